"""The tooth and the shoulder in NGSolve: its own mesher, all cores, orders 3 and 4 on one mesh."""

from collections.abc import Iterator
from typing import Any

import ngsolve as ng
import numpy as np
from netgen.geom2d import SplineGeometry

from gearstress.fem.gear_model import ToothModel
from gearstress.geometry.curves import Curve, Loop
from gearstress.geometry.gear_outline import circle, gear_outline
from gearstress.geometry.notch import Notch

NU = 0.3
MU, LAME = 1 / (2 * (1 + NU)), NU / ((1 + NU) * (1 - 2 * NU))
ORDERS = (3, 4)
_PATCH = 0.02
"""Half the share of the flank over which the force is spread."""


def _add_loop(
    geometry: Any, loop: Loop, pieces: dict[str, int], sizes: dict[str, float], inside_left: bool
) -> None:
    """As Netgen's rational splines, which are exact on circles."""
    arcs = []
    for curve in loop:
        count = pieces.get(curve.name, pieces[""])
        arcs += [(curve, index / count, (index + 1) / count) for index in range(count)]
    corners = [geometry.AppendPoint(*curve.point(start)) for curve, start, _ in arcs]
    for (curve, start, end), a, b in zip(arcs, corners, corners[1:] + corners[:1], strict=True):
        p, p_on, q_before, q = curve.at(np.array([start, start + 1e-6, end - 1e-6, end])).T
        tangents = np.column_stack([p_on - p, q - q_before])
        tangents /= np.hypot(*tangents)
        if abs(np.linalg.det(tangents)) < 1e-4:
            segment = ["line", a, b]
        else:
            apex = p + tangents[:, 0] * np.linalg.solve(tangents, q - p)[0]
            segment = ["spline3", a, geometry.AppendPoint(*apex), b]
        sides = {"leftdomain": int(inside_left), "rightdomain": int(not inside_left)}
        geometry.Append(segment, bc=curve.name, maxh=sizes.get(curve.name, 1e9), **sides)


def _stress(strain: Any) -> Any:
    return 2 * MU * strain + LAME * ng.Trace(strain) * ng.Id(strain.dims[0])


def _solved(space: Any, energy: Any, load: Any) -> Any:
    stiffness = ng.BilinearForm(energy, symmetric=True, condense=True).Assemble()
    forces, solution = ng.LinearForm(load).Assemble(), ng.GridFunction(space)
    inverse = stiffness.mat.Inverse(space.FreeDofs(True), inverse="sparsecholesky")
    solution.vec.data = inverse * forces.vec
    solution.vec.data += stiffness.harmonic_extension * solution.vec
    return solution


def _on(mesh: Any, name: str, value: Any) -> Any:
    rule = ng.IntegrationRule([(t,) for t in np.linspace(0, 1, 9)], [0] * 9)
    points = mesh.MapToAllElements({ng.SEGM: rule}, mesh.Boundaries(name))
    return ng.BoundaryFromVolumeCF(value)(points)


def tooth(model: ToothModel, neighbours: int | None, fillet_pieces: int) -> float:
    at = model.tooth.flank_parameter(model.load_radius)

    def outline() -> Iterator[Curve]:
        for curve in gear_outline(model.tooth, neighbours):
            if curve.name == "right_flank 0":
                yield curve.part(0, at - _PATCH).named("below")
                yield curve.part(at - _PATCH, at + _PATCH).named("load")
                yield curve.part(at + _PATCH, 1).named("above")
            else:
                yield curve

    fillets = ("right_fillet 0", "left_fillet 0")
    pieces = {"": 1, "bore": 4, "body": 6} | dict.fromkeys(fillets, fillet_pieces)
    geometry = SplineGeometry()
    _add_loop(geometry, tuple(outline()), pieces, {}, inside_left=True)
    _add_loop(geometry, circle("bore", model.body.held_radius), pieces, {}, inside_left=False)
    with ng.TaskManager():
        mesh = ng.Mesh(geometry.GenerateMesh(grading=0.7, curvaturesafety=1, segmentsperedge=0.3))
        mesh.Curve(4)
        angle = model.tooth.load_line(model.load_radius).angle
        force = -ng.CF((ng.cos(angle), ng.sin(angle))) / ng.cos(model.tooth.pressure_angle)
        pull = force / ng.Integrate(1, mesh, definedon=mesh.Boundaries("load"))
        for order in ORDERS:
            space = ng.VectorH1(mesh, order=order, dirichlet="bore")
            u, v = space.TnT()
            energy = ng.InnerProduct(_stress(ng.Sym(ng.Grad(u))), ng.Sym(ng.Grad(v)))
            solution = _solved(space, energy.Compile() * ng.dx, pull * v * ng.ds("load"))
            peak = _on(mesh, fillets[0], ng.Trace(_stress(ng.Sym(ng.Grad(solution))))).max()
    return float(peak)


def _strain(loading: str, u: Any) -> Any:
    """On the meridian section: x is the axis, y the radius."""
    grad, r = ng.Grad(u), ng.y
    if loading == "torsion":  # u is the angle of twist
        xz, yz = r * grad[0] / 2, r * grad[1] / 2
        return ng.CF((0, 0, xz, 0, 0, yz, xz, yz, 0), dims=(3, 3))
    xy = (grad[0, 1] + grad[1, 0]) / 2
    if loading == "tension":
        return ng.CF((grad[0, 0], xy, 0, xy, grad[1, 1], 0, 0, 0, u[1] / r), dims=(3, 3))
    yz = (grad[2, 1] - grad[1, 1] - u[2] / r) / 2
    xz = (grad[2, 0] - grad[1, 0] - u[0] / r) / 2
    return ng.CF((grad[0, 0], xy, xz, xy, grad[1, 1], yz, xz, yz, u[2] / r), dims=(3, 3))


def shoulder(notch: Notch, fillet_size: float) -> list[float]:
    geometry, radius = SplineGeometry(), notch.small_diameter / 2
    sizes = {"left_fillet": fillet_size}
    _add_loop(geometry, notch.section(), {"": 1}, sizes, inside_left=False)
    held = {
        "tension": {"dim": 2, "dirichlet": "left_end"},
        "bending": {"dim": 3, "dirichlet": "left_end"},
        "torsion": {"dirichlet": "left_end"},
    }
    kt = []
    with ng.TaskManager():
        mesh = ng.Mesh(geometry.GenerateMesh(grading=0.6, curvaturesafety=1))
        mesh.Curve(4)
        for loading, options in held.items():
            for order in ORDERS:
                scalar = ng.H1(mesh, order=order, dirichlet=options["dirichlet"])
                space = ng.VectorValued(scalar, options["dim"]) if "dim" in options else scalar
                u, v = space.TnT()
                energy = ng.InnerProduct(_stress(_strain(loading, u)), _strain(loading, v)) * ng.y
                if loading == "torsion":
                    work = ng.y / radius * ng.y * v
                else:
                    work = (ng.y / radius if loading == "bending" else 1) * v[0]
                load = work * ng.y * ng.ds("right_end", bonus_intorder=2)
                stress = _stress(_strain(loading, _solved(space, energy.Compile() * ng.dx, load)))
                shear = ng.sqrt(stress[0, 2] ** 2 + stress[1, 2] ** 2)
                value = shear if loading == "torsion" else stress[0, 0] + stress[1, 1]
                peak = _on(mesh, "left_fillet", value).max()
            kt.append(float(peak))
    return kt
