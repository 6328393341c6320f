"""A planetary set: each of its meshes is analysed as a gear pair."""

from typing import cast

from gearstress.cases.composition import merged, worst_checks
from gearstress.cases.gear_pair import analysis as pairs
from gearstress.cases.gear_pair.result import GearPairResult
from gearstress.cases.gear_pair.root_fe import solve_root
from gearstress.cases.planetary.assembly import neighbour_clearance
from gearstress.cases.planetary.design import PlanetaryDesign
from gearstress.cases.planetary.result import CentralMember, Planet, PlanetaryResult
from gearstress.cases.result import Analysis
from gearstress.drivetrain.planetary import Epicyclic

_FIELDS = {
    2: (("sun", "planet_on_sun"), ("planet_on_ring", "ring")),
    3: (
        ("sun", "planet_on_sun"),
        ("planet_on_outer_planet", "outer_planet_on_planet"),
        ("outer_planet_on_ring", "ring"),
    ),
}


def analyse(design: PlanetaryDesign, prefix: str = "") -> Analysis:
    case, meshes = design.given, design.meshes
    parts = []
    for index, (mesh, (inner, outer)) in enumerate(zip(meshes, _FIELDS[len(meshes)], strict=True)):
        before = solve_root(meshes[index - 1], meshes[index - 1].gear) if index else None
        after = solve_root(meshes[index + 1], meshes[index + 1].pinion) if outer != "ring" else None
        parts.append(pairs.analyse(mesh, (prefix + inner, prefix + outer), (before, after)))
    results = [cast(GearPairResult, part.result) for part in parts]

    def central(name: str) -> CentralMember:
        gear = {"sun": results[0].pinion, "ring": results[-1].gear}.get(name)
        return CentralMember(
            speed=design.speeds[name] if case.load.speed else None,
            torque=design.torques[name],
            root_stress=gear.root_stress if gear else None,
        )

    def planet(index: int) -> Planet:
        sides = results[index].gear, results[index + 1].pinion
        relative = (design.speeds["sun"] - design.speeds["carrier"]) * (-1) ** (index + 1)
        speed = relative * case.sun.teeth / meshes[index].gear.gear.teeth
        return Planet(
            speed=speed if case.load.speed else None,
            root_stress=max((side.root_stress for side in sides), key=lambda stress: stress.fe),
            stress_range=max(side.cycle.stress_range for side in sides),
        )

    train, force = (
        Epicyclic(case.sun.teeth, case.ring.teeth, len(meshes) == 3),
        meshes[0].tangential_force,
    )
    warnings = [warning for result in results for warning in result.warnings]
    if train.places % case.planets:
        warnings.append("The planets are unevenly spaced, which puts a side load on the sun.")
    fields, exports = merged(parts)
    result = PlanetaryResult(
        name=case.name or "Planetary set",
        inputs=design.inputs(),
        defaults=design.defaults(),
        warnings=tuple(dict.fromkeys(warnings)),
        fields=tuple(fields),
        views=tuple(view for result in results for view in result.views),
        checks=worst_checks(check for result in results for check in result.checks),
        unrated=tuple(dict.fromkeys(name for result in results for name in result.unrated)),
        not_checked=(
            *dict.fromkeys(line for result in results for line in result.not_checked),
            "planet bearings, pins and the carrier",
        ),
        driven=design.driven,
        ratio=design.speeds[design.driving] / design.speeds[design.driven],
        total_tangential_force=force * case.planets / design.load_sharing,
        tangential_force=force,
        neighbour_clearance=neighbour_clearance(train, case.planets, meshes)
        if case.planets > 1
        else None,
        sun=central("sun"),
        planet=planet(0),
        outer_planet=planet(1) if case.outer_planet else None,
        ring=central("ring"),
        carrier=central("carrier"),
        sun_mesh=results[0],
        planet_mesh=results[1] if case.outer_planet else None,
        ring_mesh=results[-1],
    )
    return Analysis(result, fields, exports)
