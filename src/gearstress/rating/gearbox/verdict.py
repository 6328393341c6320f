"""A gearbox's whole verdict: those of its parts, and what its layout and duty add."""

from collections.abc import Iterator, Sequence

from gearstress.cases.gearbox.design import GearboxDesign
from gearstress.cases.unused import unused_keys
from gearstress.rating.findings import Fault, Finding, NotChecked
from gearstress.rating.gearbox.clearance import collisions
from gearstress.rating.gearbox.miner import over_all_speeds, planet_bearings
from gearstress.rating.gears import running
from gearstress.rating.gears.verdict import SURROUNDINGS
from gearstress.rating.parts import remarks_of, worst_checks
from gearstress.records.common import Check
from gearstress.results.common import Result


def rate_gearbox(
    design: GearboxDesign, gears: Sequence[Result], shafts: Sequence[Result]
) -> Iterator[Finding]:
    """`gears` has the result of each stage."""
    faults, over_life = list(_faults(design)), list(over_all_speeds(design.stages, gears))
    checks = [*(fault.check for fault in faults), *(c for one in gears for c in one.checks)]
    checks += planet_bearings(design.stages, gears)
    checks += [one for one in over_life if isinstance(one, Check)]
    yield from worst_checks([*checks, *(c for shaft in shafts for c in _noteworthy(shaft))])
    yield from (one for one in over_life if not isinstance(one, Check))
    yield from (f"Assumed: {line}" for line in design.given.assumptions)
    yield from (*(fault.warning for fault in faults), *_warnings(design))
    yield from (remark for one in gears for remark in remarks_of(one))
    yield from (remark for one in shafts for remark in remarks_of(one, f"{one.name}: "))
    yield from map(NotChecked, _not_checked(design, gears, shafts))


def _noteworthy(shaft: Result) -> Iterator[Check]:
    """Each bearing, the worst of each other criterion, and all that fail."""
    seen = set()
    for check in sorted(shaft.checks, key=lambda check: check.margin):
        is_worst = check.criterion not in seen and not check.advisory
        if is_worst or check.criterion == "bearing life" or not check.passed:
            yield Check(**dict(check) | {"part": f"{shaft.name}: {check.part}"})
        seen.add(check.criterion)


def _faults(design: GearboxDesign) -> Iterator[Fault]:
    """A mesh that carries no load must run all the same."""
    yield from (fault for fault, is_certain in collisions(design) if is_certain)
    for name, seat in design.seats.items():
        if seat.misfit:
            yield Fault(name, "fits its shaft", seat.misfit)
    for name in _idle(design):
        for pair in design.sets[name].meshes if name in design.sets else [design.pairs[name]]:
            yield from running.faults(pair)


def _not_checked(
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


def _warnings(design: GearboxDesign) -> Iterator[str]:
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
