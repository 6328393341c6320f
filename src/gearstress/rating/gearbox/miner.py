"""The safety factors of each gear over all the speeds of a gearbox, by Miner's rule."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from gearstress.cases.gearbox.stages import Stage
from gearstress.rating.findings import Figure, Finding, of_part
from gearstress.rating.gears.strengths import Strengths
from gearstress.rating.gears.verdict import CRITERIA, required_safety
from gearstress.records.common import Check, Result, nested_results
from gearstress.records.gear_pair import GearPairResult
from gearstress.validation.agma2001 import LifeCurve, miner_safety


class _Use(NamedTuple):
    safety: float
    cycles: float
    required: float
    curve: LifeCurve


def over_all_speeds(stages: Sequence[Stage], results: Sequence[Result]) -> Iterator[Finding]:
    """Damage adds up on each flank of a gear, from every mesh and speed that loads that flank."""
    uses: dict[tuple[str, str, bool], list[_Use]] = {}
    for stage, result in zip(stages, results, strict=True):
        for key, use in _uses(stage, result):
            uses.setdefault(key, []).append(use)
    for (name, mode, _), listed in uses.items():
        if len(listed) > 1:
            value = miner_safety(listed[0].curve, [(use.safety, use.cycles) for use in listed])
            each = ", ".join(f"{use.safety:.3f} at {use.cycles:.3g} cycles" for use in listed)
            figure = Figure(f"{name}: {CRITERIA[mode]}", value, f"Miner's rule over {each}")
            yield from of_part("gears over all speeds", figure)
            required = max(use.required for use in listed)
            yield Check(part=name, criterion=CRITERIA[mode], value=value, required=required)


def _uses(stage: Stage, result: Result) -> Iterator[tuple[tuple[str, str, bool], _Use]]:
    """Each by its gear, its mode of failure and its flank."""
    pairs = [one for one in (result, *nested_results(result)) if isinstance(one, GearPairResult)]
    for index, (design, pair) in enumerate(zip(stage.pairs, pairs, strict=True)):
        flank, given = (stage.load > 0) == (index % 2 == 0), design.rating
        for member, gear in zip(design.members, (pair.pinion, pair.gear), strict=True):
            if not (given and gear.rating):
                continue
            for mode, curve in Strengths(member.material, given.critical_service).curves.items():
                if safety := getattr(gear.rating, f"{mode}_safety"):
                    use = _Use(safety, gear.rating.cycles, required_safety(given, mode), curve)
                    yield (member.name, mode, flank), use
