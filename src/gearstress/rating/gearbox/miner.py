"""The safety factors of each gear over all the speeds of a gearbox, by Miner's rule."""

from collections.abc import Iterator, Sequence

from gearstress.cases.gearbox.stages import Stage
from gearstress.rating.findings import Finding
from gearstress.rating.gears.modes import Mode, RatedGear, Use, uses_of
from gearstress.rating.gears.spectrum import combined
from gearstress.records.common import Check
from gearstress.results.common import Result, nested_results
from gearstress.results.gear_pair import GearPairResult


def over_all_speeds(stages: Sequence[Stage], results: Sequence[Result]) -> Iterator[Finding]:
    """Damage adds up on each flank of a gear, from every mesh and speed that loads that flank."""
    uses: dict[tuple[str, Mode, bool], list[Use]] = {}
    for stage, result in zip(stages, results, strict=True):
        for name, flank, use in _uses(stage, result):
            uses.setdefault((name, use.mode, flank), []).append(use)
    for (name, _, _), listed in uses.items():
        if len(listed) > 1:
            yield from combined(name, listed, "gears over all speeds").findings


def _uses(stage: Stage, result: Result) -> Iterator[tuple[str, bool, Use]]:
    """Each with its gear and its flank."""
    pairs = [one for one in (result, *nested_results(result)) if isinstance(one, GearPairResult)]
    for index, (design, pair) in enumerate(zip(stage.pairs, pairs, strict=True)):
        flank = (stage.load > 0) == (index % 2 == 0)
        for member, gear in zip(design.members, (pair.pinion, pair.gear), strict=True):
            if design.rating and gear.rating and gear.iso_rating:
                rated = RatedGear(gear.rating, gear.iso_rating, gear.plastic_rating)
                yield from (
                    (member.name, flank, use) for use in uses_of(member, design.rating, rated)
                )


def planet_bearings(stages: Sequence[Stage], results: Sequence[Result]) -> list[Check]:
    """Each speed's check is for its share of the life."""
    lives: dict[str, list[Check]] = {}
    for stage, result in zip(stages, results, strict=True):
        for check in (one for one in result.checks if one.criterion == "bearing life"):
            lives.setdefault(f"{stage.link} {check.part}", []).append(check)
    return [
        Check(**dict(checks[0]) | {"value": hours / harm, "required": hours})
        for checks in lives.values()
        for hours, harm in [
            (sum(c.required for c in checks), sum(c.required / c.value for c in checks))
        ]
    ]
