"""The FE code on problems whose answer is known."""

import math
from collections.abc import Iterator

import numpy as np

from gearstress.fem.convergence import ORDERS
from gearstress.fem.elasticity import TunedSystem
from gearstress.fem.elements import shapes_at_nodes
from gearstress.fem.field import nodal_stress
from gearstress.fem.gear_model import ToothModel
from gearstress.fem.kinematics import AXISYMMETRIC, PLANE_STRAIN, PLANE_STRESS, Kinematics
from gearstress.fem.mesh import Mesh, build_mesh
from gearstress.fem.notch import solve_notch
from gearstress.fem.revolved import solve_end_load
from gearstress.fem.sizing import Resolution, Sizing
from gearstress.fem.space import Problem, Solution, Space
from gearstress.fem.surface import relative_gradient, surface_stress
from gearstress.fem.tooth import solve_tooth
from gearstress.geometry.body import Body
from gearstress.geometry.curves import Curve, Loop, Point, arc, line
from gearstress.geometry.notch import LOADINGS, Notch, close_section, section_modulus
from gearstress.geometry.tooth import Tooth
from gearstress.selfcheck.checks import Check, Suite

_POISSON = 0.3


def _mesh(loop: Loop, length: float = math.inf, turn: float = 0.15) -> Mesh:
    return build_mesh((loop,), Sizing(lambda _: Resolution(length, turn)))


def node_at(mesh: Mesh, point: Point) -> int:
    return int(np.hypot(*(mesh.nodes.T - point).T).argmin())


def _lame() -> Iterator[Check]:
    inner, outer, pressure = 4.0, 8.0, 30_000.0
    section = close_section((line("outside", (0, outer), (1, outer)),), 2 * inner)
    space = Space(_mesh(section, length=0.5), 4, revolved=True)
    load = space.traction("bore", lambda at, _: np.array([0 * at[0], 0 * at[0] + pressure]))
    held = [(space.nodes_on("left_end"), (0,))]
    solution = TunedSystem(Problem(space, AXISYMMETRIC, _POISSON, held)).solve(load)
    stress = nodal_stress(solution)
    nodes = {radius: node_at(space.mesh, (0, radius)) for radius in (4, 6, 8)}
    mean = pressure * inner**2 / (outer**2 - inner**2)
    for radius, node in nodes.items():
        swing = mean * (outer / space.mesh.nodes[1, node]) ** 2
        yield Check(f"hoop stress at r = {radius}", stress[2, node], mean + swing, 5e-4)
        if radius < outer:
            yield Check(f"radial stress at r = {radius}", stress[1, node], mean - swing, 5e-4)
    growth = mean * inner * (1 - _POISSON + (1 + _POISSON) * (outer / inner) ** 2)
    yield Check("bore displacement times E", solution.displacement[nodes[4], 1], growth, 5e-4)


def _cavity() -> Iterator[Check]:
    far = 40.0
    section = (
        line("outside", (0, far), (far, far)),
        line("right_end", (far, far), (far, 0)),
        line("axis", (far, 0), (1, 0)),
        arc("cavity", (0, 0), 1, 0, math.pi / 2),
        line("left_end", (0, 1), (0, far)),
    )
    space = Space(_mesh(section, turn=0.1), 4, revolved=True)
    solution = solve_end_load(space, "tension", math.pi * far**2, _POISSON)
    surface, scale = surface_stress(solution, ["cavity"]), 14 - 10 * _POISSON
    yield Check("equator, axial", surface.along[-1], (27 - 15 * _POISSON) / scale, 1e-3)
    yield Check("equator, hoop", surface.across[-1], (15 * _POISSON - 3) / scale, 1e-3, False)
    gradient = relative_gradient(solution, surface, -1, 1.0)
    exact = (57 - 15 * _POISSON) / (27 - 15 * _POISSON)
    yield Check("equator, gradient (by a fit, so 0.5 %)", gradient, exact, 5e-3)
    yield Check("pole", surface.along[0], -(3 + 15 * _POISSON) / scale, 1e-3, False)


def quarter_ring(inner: Point, outer: Point) -> Loop:
    """A quarter of the ring between two ellipses, which are given by their semi-axes."""

    def ellipse(name: str, axes: Point) -> Curve:
        circle = arc(name, (0, 0), 1, 0, math.pi / 2)
        return Curve(name, lambda t: np.array(axes)[:, None] * circle.at(t))

    return (
        line("on_x", (inner[0], 0), (outer[0], 0)),
        ellipse("outer", outer),
        line("on_y", (0, outer[1]), (0, inner[1])),
        ellipse("inner", inner).reversed(),
    )


def _pulled_outwards(space: Space, kinematics: Kinematics, pull: float) -> Solution:
    load = space.traction("outer", lambda _, tangent: pull * np.array([tangent[1], -tangent[0]]))
    held = [(space.nodes_on("on_x"), (1,)), (space.nodes_on("on_y"), (0,))]
    return TunedSystem(Problem(space, kinematics, _POISSON, held)).solve(load)


def _nafems_le1() -> Iterator[Check]:
    space = Space(_mesh(quarter_ring((2000, 1000), (3250, 2750))), 4, revolved=False)
    solution = _pulled_outwards(space, PLANE_STRESS, 10.0)
    yield Check("stress at point D", surface_stress(solution, ["inner"]).along[-1], 92.7, 2e-3)


def _plain_bar() -> Iterator[Check]:
    for name, bore in (("bar", 0.0), ("tube", 1.2)):
        section = close_section((line("outside", (0, 1), (3, 1)),), bore)
        space = Space(_mesh(section, length=0.7), 4, revolved=True)
        for loading in LOADINGS:
            solution = solve_end_load(space, loading, section_modulus(loading, 2, bore), _POISSON)
            kt = surface_stress(solution, ["outside"]).max_principal
            yield Check(f"{name}, {loading}", kt[np.abs(kt - 1).argmax()], 1.0, 1e-8)


def _ring_gradient_error(solution: Solution, inner: float, outer: float) -> float:
    """The L2 norm of the error in displacement gradient, for a unit pull on the outside."""
    basis = solution.mesh.basis
    by_element = solution.displacement[solution.dofs.element_dofs]
    quartic = np.einsum("fn,fec->nec", shapes_at_nodes(solution.order)[0], by_element)
    ours = np.einsum("nec,ndeq->cdeq", quartic, [field.grad for (field,) in basis.basis])
    x = np.asarray(basis.global_coordinates())
    squared, unit = (x**2).sum(axis=0), np.eye(2)[..., None, None]
    exact = (1 - 2 * _POISSON) * unit + inner**2 * (unit - 2 * x * x[:, None] / squared) / squared
    exact *= (1 + _POISSON) * outer**2 / (outer**2 - inner**2)
    return math.sqrt(np.sum((ours - exact) ** 2 * basis.dx))


def _convergence_rate() -> Iterator[Check]:
    inner, outer = 1.0, 2.0
    ring = quarter_ring((inner, inner), (outer, outer))
    uniform = Sizing(lambda _: Resolution(length=1.0, turn=math.inf), growth=0.0)
    meshes = [build_mesh((ring,), uniform, 1 / count) for count in (4, 6, 9, 13)]
    sizes = [mesh.skfem.nelements**-0.5 for mesh in meshes]
    for order in (2, *ORDERS):
        solved = [_pulled_outwards(Space(m, order, False), PLANE_STRAIN, 1.0) for m in meshes]
        errors = [_ring_gradient_error(solution, inner, outer) for solution in solved]
        slope = np.polyfit(np.log(sizes), np.log(errors), 1)[0]
        yield Check(f"elements of order {order}", slope, order, 0.1)


def _reactions() -> Iterator[Check]:
    """The supports of the real models must carry exactly the loads."""
    tooth = Tooth(20, math.radians(20), 0.0, 11.0, 1.25, 0.38)
    model = ToothModel(tooth, Body(2.0), load_radius=10.3, poisson_ratio=0.3)
    solution = solve_tooth(model, 0.005).solution
    (x, y), (along_x, along_y) = solution.mesh.nodes, solution.reactions.T
    force = math.hypot(along_x.sum(), along_y.sum())
    yield Check("gear: force", force, 1 / math.cos(tooth.pressure_angle), 1e-6)
    yield Check("gear: torque", (y * along_x - x * along_y).sum(), tooth.reference_radius, 1e-6)

    shaft = solve_notch(Notch("shoulder", 1.5, 1.0, 0.1), 0.3, 0.005)
    for loading in LOADINGS:
        solution = shaft.loadings[loading].solution
        lever = 1.0 if loading == "tension" else solution.mesh.nodes[1]
        around = math.pi if loading == "bending" else 2 * math.pi
        reaction = -around * (solution.reactions[:, 0] * lever).sum()
        yield Check(f"shaft: {loading}", reaction, section_modulus(loading, 1.0, 0.0), 1e-6)


LAME = Suite(
    "Lamé's thick cylinder",
    "The exact solution, for the open-ended cylinder of Ansys VM25 (inches, psi). The field is "
    "smooth, so quartic elements must come within 0.05 %.",
    _lame,
)
CAVITY = Suite(
    "Spherical cavity",
    "The exact solution for an infinite body in tension. Ours ends at 40 radii, which matters by "
    "about 0.002 %; 0.1 % of the stress is left to the mesh.",
    _cavity,
)
NAFEMS_LE1 = Suite(
    "NAFEMS LE1",
    "The elliptic membrane in plane stress, as defined in github.com/seamplex/feenox. The target "
    "has three digits, hence 0.2 %.",
    _nafems_le1,
)
PLAIN_BAR = Suite(
    "Plain bar",
    "Kt = 1 along the whole surface. The exact displacement is a polynomial that the elements "
    "contain, so only rounding remains.",
    _plain_bar,
)
CONVERGENCE_RATE = Suite(
    "Rate of convergence",
    "The error in the strain of a curved ring under pressure falls as the element size to the "
    "power of the order. Unstructured meshes scatter the fitted slope by a few percent.",
    _convergence_rate,
)


REACTIONS = Suite(
    "Reactions",
    "Statics. Isoparametric elements keep it to rounding, but for the load's place on the flank.",
    _reactions,
)
