"""A planetary set: each of its meshes is analysed as a gear pair."""

from collections.abc import Iterator, Sequence
from typing import cast

from gearstress.analysis.gear_pair import recipe as pairs
from gearstress.analysis.gear_pair.root_fe import solve_root
from gearstress.analysis.outcome import Analysis, Files, common_keys
from gearstress.cases.planetary.assembly import neighbour_clearance
from gearstress.cases.planetary.design import PlanetaryDesign
from gearstress.drivetrain.planetary import Epicyclic
from gearstress.rating import planets
from gearstress.rating.findings import Finding, NotChecked
from gearstress.rating.parts import remarks_of, worst_checks
from gearstress.records.gear_pair import RootStress
from gearstress.records.planetary import CentralMember, Planet, PlanetPin
from gearstress.results.gear_pair import GearPairResult
from gearstress.results.planetary import PlanetaryResult

_FIELDS = {
    2: (("sun", "planet_on_sun"), ("planet_on_ring", "ring")),
    3: (
        ("sun", "planet_on_sun"),
        ("planet_on_outer_planet", "outer_planet_on_planet"),
        ("outer_planet_on_ring", "ring"),
    ),
}


def analyse(design: PlanetaryDesign, prefix: str | None = "") -> Analysis:
    """`prefix` starts the names of its files, if it is to have any."""
    case, force = design.given, design.meshes[0].tangential_force
    train = Epicyclic(case.sun.teeth, case.ring.teeth, case.outer_planet is not None)
    parts = [_mesh(design, index, prefix) for index in range(len(design.meshes))]
    meshes = [cast(GearPairResult, part.result) for part in parts]
    files = sum((part.files for part in parts), Files())
    clearance = neighbour_clearance(train, case.planets, design.meshes)
    pins = [planets.rate(design, index) for index in range(len(meshes) - 1)]
    findings = [
        *_verdict(meshes, train.places % case.planets > 0),
        *(f for pin in pins for f in pin.findings),
    ]
    result = PlanetaryResult(
        **common_keys(design, "Planetary set", findings, files),
        driven=design.driven,
        ratio=design.speeds[design.driving] / design.speeds[design.driven],
        total_tangential_force=force * case.planets / design.load_sharing,
        tangential_force=force,
        neighbour_clearance=clearance if case.planets > 1 else None,
        sun=_central(design, "sun", meshes[0].pinion.root_stress),
        planet=_planet(design, meshes, 0, pins[0].value),
        outer_planet=_planet(design, meshes, 1, pins[1].value) if case.outer_planet else None,
        ring=_central(design, "ring", meshes[-1].gear.root_stress),
        carrier=_central(design, "carrier", None),
        sun_mesh=meshes[0],
        planet_mesh=meshes[1] if case.outer_planet else None,
        ring_mesh=meshes[-1],
    )
    return Analysis(result, files)


def _mesh(design: PlanetaryDesign, index: int, prefix: str | None) -> Analysis:
    """A planet's other flanks are loaded by the mesh before, or the mesh after."""
    meshes, (inner, outer) = design.meshes, _FIELDS[len(design.meshes)][index]
    before = solve_root(meshes[index - 1], meshes[index - 1].gear) if index else None
    after = solve_root(meshes[index + 1], meshes[index + 1].pinion) if outer != "ring" else None
    names = None if prefix is None else (prefix + inner, prefix + outer)
    return pairs.analyse(meshes[index], names, (before, after))


def _verdict(meshes: Sequence[GearPairResult], is_uneven: bool) -> Iterator[Finding]:
    yield from worst_checks(check for mesh in meshes for check in mesh.checks)
    for mesh in meshes:
        yield from (*remarks_of(mesh), *map(NotChecked, mesh.not_checked))
    if is_uneven:
        yield "The planets are unevenly spaced, which puts a side load on the sun."


def _central(design: PlanetaryDesign, name: str, stress: RootStress | None) -> CentralMember:
    speed = design.given.load.speed and design.speeds[name]
    return CentralMember(speed=speed, torque=design.torques[name], root_stress=stress)


def _planet(
    design: PlanetaryDesign, meshes: Sequence[GearPairResult], index: int, pin: PlanetPin
) -> Planet:
    sides = meshes[index].gear, meshes[index + 1].pinion
    relative = (design.speeds["sun"] - design.speeds["carrier"]) * (-1) ** (index + 1)
    speed = relative * design.given.sun.teeth / design.meshes[index].gear.gear.teeth
    return Planet(
        speed=design.given.load.speed and speed,
        root_stress=max((side.root_stress for side in sides), key=lambda stress: stress.fe),
        stress_range=max(side.cycle.stress_range for side in sides),
        pin=pin,
    )
