"""The 3D models, against benchmarks, the 2D models and each other."""

import math
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import numpy as np

from gearstress.analysis.gear_pair.solid_pair import solid_gears
from gearstress.api import GearPairCase, GearPairResult, ShaftNotchCase, run
from gearstress.cases.gear_pair.design import resolve
from gearstress.fem.elements import shapes_at_nodes
from gearstress.fem.lapack import one_thread
from gearstress.fem.mesh import build_mesh
from gearstress.fem.sizing import Resolution, Sizing
from gearstress.fem.solid.influence import influence_of
from gearstress.fem.solid.swept import Sweep, SweptSpace
from gearstress.fem.surface import principal
from gearstress.geometry.curves import Array
from gearstress.geometry.cycle import Path
from gearstress.selfcheck.checks import Check, Suite, example, reference_rows
from gearstress.selfcheck.exact import node_at, quarter_ring
from gearstress.selfcheck.reference_fe import notch_case, tooth_case


def small_pair(**changes: Any) -> GearPairCase:
    """A 3D pair that is narrow and coarsely meshed, and so quick to solve."""
    gears = {"pinion": {"teeth": 20}, "gear": {"teeth": 30}, "load": {"torque": 60}}
    coarse = {"model": "3d", "mesh_density": 0.6}
    return GearPairCase(**{"module": 3, "face_width": 15, **coarse, **gears, **changes})


def _nafems_le10() -> Iterator[Check]:
    sizing = Sizing(lambda _: Resolution(500, 0.3), spots=(((2000.0, 0.0), 50.0),))
    mesh = build_mesh((quarter_ring((2000, 1000), (3250, 2750)),), sizing)
    breaks = np.linspace(-300, 300, 7)
    space = SweptSpace(Sweep(mesh, breaks, 0.0, np.ones((mesh.skfem.nelements, 6), dtype=bool)), 3)
    plane, held, forces = space.plane, np.zeros(space.shape, dtype=bool), np.zeros(space.shape)
    held[plane.nodes_on("on_y"), :, 0] = held[plane.nodes_on("on_x"), :, 1] = True
    outer = plane.nodes_on("outer")
    held[outer, :, :2] = held[outer, space.shape[1] // 2, 2] = True
    areas = [np.sum(np.asarray(field) * mesh.basis.dx, axis=1) for (field,) in mesh.basis.basis]
    shares = shapes_at_nodes(3)[0] @ np.array(areas)
    forces[:, -1, 2] = -np.bincount(plane.dofs.element_dofs.ravel(), shares.ravel())
    with one_thread():
        moved = space.factorise(0.3, held, float).solve(forces.reshape(-1, 1)).reshape(space.shape)
    node = node_at(mesh, (2000, 0))
    yield Check("stress yy at D, MPa", space.at_height(moved, 300, 0.3)[1][1, node], -5.38, 0.01)


def _plane_strain() -> Iterator[Check]:
    row = reference_rows("fe_tooth")[0]
    design = resolve(GearPairCase(**tooth_case(row) | {"face_width": 3})).model
    gear = solid_gears(design)[0]
    roll = gear.tooth.roll_at(design.pinion.load_radius)
    gear = replace(gear, path=Path(roll - 2.4, roll + 1.2, gear.path.pitch))  # puts a station there
    with one_thread():
        influence = influence_of(gear, gear.sweep(), 3, keep_factors=False, ends_held=True)
    along = influence.space.line_mass.sum(axis=1) / math.cos(gear.tooth.pressure_angle)
    load = np.outer(influence.patches.shares(np.array([roll])), along).reshape(-1, 1)
    along_z = influence.space.along_z(np.array([0.0, 0.5]))
    stress = principal(influence.fillet_stress(0, load, along_z))[0].max(axis=0)
    for place, value in zip(("mid-face", "the end"), stress.ravel(), strict=True):
        yield Check(f"root stress at {place}", value, float(row["tension"]), 0.01)


def _contact() -> Iterator[Check]:
    spur = run(small_pair())
    assert spur.contact.grid
    grid, width = spur.contact.grid, 15 / len(spur.contact.grid.positions)
    loads, pressures = np.array(grid.line_load), np.array(grid.pressure)
    totals = np.bincount(grid.steps, loads.sum(axis=1)) * width
    worst = totals[np.abs(totals - spur.normal_force).argmax()]
    yield Check("sum of the contact loads", worst, spur.normal_force, 1e-5)
    yield Check("spur: asymmetry about mid-face", _off_mirror(loads, loads), 0, 1e-4, False)
    pitch_point, middle = 30 * math.sin(math.radians(20)), loads.shape[1] // 2
    load = np.interp(pitch_point, grid.rolls, loads[:, middle])
    pressure = np.interp(pitch_point, grid.rolls, pressures[:, middle])
    hertz = spur.contact.hertz_pitch * math.sqrt(load / (spur.normal_force / 15))
    yield Check("spur: pressure at the pitch point", pressure, hertz, 1e-3)

    right, left = (run(small_pair(helix_angle=25, hand=hand)) for hand in ("right", "left"))
    for role in ("pinion", "gear"):
        a, b = (np.array(getattr(result, role).solid.grid.stress) for result in (right, left))
        yield Check(f"other hand, mirrored: {role}", _off_mirror(a, b), 0, 1e-3, False)


def _off_mirror(first: Array, second: Array) -> float:
    """How far two grids are from mirror images about mid-face, as a share of the peak."""
    return float(np.abs(first - second[:, ::-1]).max() / first.max())


def _shoulders() -> Iterator[Check]:
    for row in reference_rows("fe_notch"):
        if [row[key] for key in "Ddr"] == ["30", "20", "2"]:
            for loading, kt in run(ShaftNotchCase(**notch_case(row), model="3d")).kt:
                label = f"{row['feature']} 30/20 r 2: {loading}"
                yield Check(label, kt.fe, float(row[loading]), 0.015)


def _peaks(result: GearPairResult) -> dict[str, float]:
    return {gear.name: gear.root_stress.fe_3d or math.nan for gear in (result.pinion, result.gear)}


def _density() -> Iterator[Check]:
    usual = _peaks(run(small_pair(helix_angle=25, mesh_density=1, tolerance=0.02)))
    refined = _peaks(run(small_pair(helix_angle=25, mesh_density=1, tolerance=0.005)))
    for name, peak in usual.items():
        yield Check(f"helical {name}", peak, refined[name], 0.02)


def _beside_iso() -> Iterator[Check]:
    for name, stiffness in (("iso_example_1", 17.465), ("nrel_stage_3", 18.632)):
        table, printed, _ = example(name)
        for gear in (table["pinion"], table["gear"]):
            del gear["tip_relief"]
            gear.pop("rim_thickness", None)
        result = run(GearPairCase(**table, model="3d"))
        for role, peak in _peaks(result).items():
            by_iso = float(printed[f"{role}.root_stress.iso"])
            yield Check(f"{result.name}: {role}, MPa", peak, by_iso, 0.3)
        yield Check(f"{result.name}: N/(mm um)", result.contact.mesh_stiffness or 0, stiffness, 0.3)


NAFEMS_LE10 = Suite(
    "NAFEMS LE10",
    "The thick plate under pressure, as defined in github.com/seamplex/feenox, on the gears' swept "
    "elements. Its line support is singular, so meshes differ by some tenths of a percent.",
    _nafems_le10,
)
PLANE_STRAIN = Suite(
    "3D tooth in plane strain",
    "A spur tooth with its end faces held axially, against NGSolve's plane-strain value. Cubic "
    "elements and a load spread over a strip leave some tenths of a percent.",
    _plane_strain,
)
CONTACT = Suite(
    "3D contact",
    "Equilibrium, symmetry and Hertz, on coarse models. Allowed: the digits that a result stores.",
    _contact,
)
SHOULDER = Suite(
    "Notches in 3D",
    "The tetrahedra of keyseats and holes, against NGSolve on the meridian section. They are "
    "coarser than the 2D model, hence 1.5 %.",
    _shoulders,
    is_slow=True,
)
DENSITY = Suite(
    "3D refinement",
    "A peak at the end of a face, at the default tolerance, against that at a quarter of it.",
    _density,
    is_slow=True,
)
BESIDE_ISO = Suite(
    "3D beside ISO 6336",
    "Root stress and mesh stiffness beside the published values, on solid gears with no tip "
    "relief: ISO's nominal stress knows no relief, nor its stiffness the wind-up of a web. These "
    "are different models, so 30 % only guards against a gross fault: 3d.md explains the "
    "differences.",
    _beside_iso,
    is_slow=True,
)
