"""What a gearbox's layout and duty add to the verdicts of its parts."""

from collections.abc import Iterator, Sequence

from gearstress.cases.gear_pair import running
from gearstress.cases.gear_pair.verdict import SURROUNDINGS
from gearstress.cases.gearbox.clearance import collisions
from gearstress.cases.gearbox.design import GearboxDesign
from gearstress.cases.result import Fault, Result
from gearstress.cases.unused import unused_keys


def faults(design: GearboxDesign) -> Iterator[Fault]:
    """A mesh that carries no load must run all the same."""
    yield from (fault for fault, is_certain in collisions(design) if is_certain)
    yield from (seat.fault for seat in design.seats.values() if seat.fault)
    for name in _idle(design):
        for pair in design.sets[name].meshes if name in design.sets else [design.pairs[name]]:
            yield from running.faults(pair)


def not_checked(
    design: GearboxDesign, gears: Sequence[Result], shafts: Sequence[Result]
) -> Iterator[str]:
    if bare := [name for name, shaft in design.parts.shafts.items() if not shaft.sections]:
        yield (
            f"shafts with no sections, their bearings and hubs, and their slopes: {', '.join(bare)}"
        )
    yield from (line for one in gears for line in one.not_checked if line != SURROUNDINGS)
    for shaft in shafts:
        for line in shaft.not_checked:
            is_common = all(line in other.not_checked for other in shafts) and "joint" not in line
            yield line if is_common else f"{shaft.name}: {line}"
    if design.given.clutches:
        yield "clutches and brakes"
    if any(not s.bearing.width for one in design.shafts.values() for s in one.supports):
        yield "room for the bearings that have no designation"
    yield "the housing, the seals and the oil's temperature"


def _idle(design: GearboxDesign) -> list[str]:
    loaded = {stage.link for stage in design.stages}
    return [name for name in (*design.pairs, *design.sets) if name not in loaded]


def design_warnings(design: GearboxDesign) -> Iterator[str]:
    for fault, is_certain in collisions(design):
        if not is_certain:
            yield (
                f"{fault.warning} This rests on a position that is not given: give it for a "
                "verdict."
            )
    yield from (line for seat in design.seats.values() for line in seat.warnings)
    if speeds := design.given.speeds:
        reasons = {
            "power torque": all(one.power or one.torque for one in speeds)
            and "each speed has its own",
            "speed": all(one.speed for one in speeds) and "each speed has its own",
        }
        yield from unused_keys(design.given.input, "input.", reasons)
    for one in design.given.planetaries:
        if (on := one.sun_shaft) and on.position is not None:
            reach = design.sets[one.name].meshes[0].pinion.face_width / 2
            if any(
                abs(b.position - on.position) < reach
                for b in design.parts.shafts[on.shaft].bearings
            ):
                yield (
                    f"{one.name}: the sun lies over a bearing of its shaft, unless a coupling "
                    "drives it."
                )
    for number, mesh in enumerate(design.given.meshes, 1):
        yield from unused_keys(mesh, f"meshes.{number}.", {"reverse": "the power flow sets it"})
    if oil := design.given.oil:
        yield from unused_keys(
            oil, "oil.", {"dip": not oil.viscosity and "churning needs the viscosity"}
        )
    if (total := sum(case.share for case in design.load_cases)) < 0.995:
        yield f"The speeds' shares add up to {total:.0%} of the life; the rest is idle."
    if skipped := [name for name in design.parts.shafts if name not in design.shafts]:
        yield (f"Shafts with no sections, or no load, are not analysed: {', '.join(skipped)}.")
    if idle := _idle(design):
        yield f"These carry no load, and are not rated: {', '.join(idle)}."
    if any(case.flow.is_split for case in design.load_cases):
        yield (
            "The power has parallel paths, which are taken to share it evenly. "
            "Real ones need a floating member for that."
        )
