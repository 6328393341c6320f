"""The safety of each gear and planet bearing over all the speeds of a gearbox, by Miner's rule."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from gearstress.model.findings import Checked, Said
from gearstress.model.gearbox import Stage
from gearstress.model.modes import Mode
from gearstress.model.parts import PartId
from gearstress.rating.gears.duty import band_of, combined
from gearstress.rating.gears.one_load import PairRating
from gearstress.rating.gears.tiring import Tiring, Use, uses_of
from gearstress.rating.verdict import Verdict


def over_all_speeds(
    stages: Sequence[Stage], ratings: Sequence[Sequence[PairRating]]
) -> Iterator[Said]:
    """Damage adds up on each flank of a gear, from every mesh and speed that loads that flank.

    `ratings` has those of each stage's meshes.
    """
    flanks: dict[tuple[PartId, Tiring, bool], list[Use]] = {}
    for stage, of_meshes in zip(stages, ratings, strict=True):
        for index, (pair, rating) in enumerate(zip(stage.pairs, of_meshes, strict=True)):
            assert pair.rules
            flank = (stage.load > 0) == (index % 2 == 0)
            for member, gear in zip(pair.members, rating.gears, strict=True):
                for use in uses_of(member, pair.rules, gear):
                    flanks.setdefault((member.id, use.tiring, flank), []).append(use)
    for (part, _, _), uses in flanks.items():
        if len(uses) > 1:
            yield from combined(part, uses, [*map(band_of, uses)], "gears over all speeds").findings


def planet_bearings(verdicts: Sequence[Verdict]) -> Iterator[Checked]:
    """Each speed's check is for its share of the life."""
    lives: dict[PartId, list[Checked]] = {}
    for check in (check for verdict in verdicts for check in verdict.checks):
        if check.mode is Mode.BEARING_LIFE:
            lives.setdefault(check.part, []).append(check)
    for checks in lives.values():
        hours = sum(check.required for check in checks)
        harm = sum(check.required / check.value for check in checks)
        yield replace(checks[0], value=hours / harm, required=hours)
