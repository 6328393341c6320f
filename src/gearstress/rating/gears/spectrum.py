"""The safety factors of gears under several loads, by ISO 6336-6 and Miner's rule."""

import re
from collections.abc import Iterator, Sequence

from gearstress.cases.gear_pair.design import PairDesign
from gearstress.rating.findings import Figure, Finding, Found, of_part
from gearstress.rating.gears.in_3d import BySize, at_scale
from gearstress.rating.gears.modes import Mode, RatedGear, Use, uses_of
from gearstress.rating.gears.one_load import GearNumbers, PairRating, rate_load
from gearstress.rating.parts import worst_checks
from gearstress.records.common import Check, Step
from gearstress.validation.iso6336.spectrum import damage, miner_safety

_MOST_LISTED = 8
_STATIC = (
    ("rating", "static_safety"),
    ("iso_rating", "static_bending_safety"),
    ("iso_rating", "static_pitting_safety"),
)


def combined(name: str, uses: Sequence[Use], part: str) -> Found[float]:
    """Of one mode on one flank."""
    levels = [use.level for use in uses]
    value = miner_safety(levels)
    each = [f"{level.safety:.3f} at {level.cycles:.3g} cycles" for level in levels[:_MOST_LISTED]]
    more = f", and {len(levels) - len(each)} more" if len(levels) > len(each) else ""
    origin = f"Miner's rule over {', '.join(each)}{more}"
    figure = Figure(f"{name}: {uses[0].mode.criterion}", value, origin)
    strictest = max(uses, key=lambda use: (use.counts, use.required))
    return Found(value, of_part(part, figure, *strictest.checks(name, value)))


def rate_duty(design: PairDesign, gears: Sequence[GearNumbers], in_3d: BySize) -> Found[PairRating]:
    """The factors and the working are those of the heaviest level that runs."""
    levels = sorted(
        (level for level in design.given.duty if level.scale),
        key=lambda level: (level.speed == 0, -abs(level.scale)),
    )
    loads = [design.at_level(level) for level in levels]
    found = [
        rate_load(
            load,
            [g._replace(root=g.root.scaled(abs(level.scale))) for g in gears],
            at_scale(in_3d, level.scale),
        )
        for load, level in zip(loads, levels, strict=True)
    ]
    ratings, flanks = [one.value for one in found], [level.scale > 0 for level in levels]
    over_all = [
        _over_all(loads, [r.gears[index] for r in ratings], flanks, index) for index in (0, 1)
    ]
    every = [finding for _, findings in found for finding in findings]
    every += [finding for _, findings in over_all for finding in findings]
    findings = [
        *(one for one in found[0].findings if isinstance(one, Step)),
        *(one for gear in over_all for one in gear.findings if isinstance(one, Step)),
        *worst_checks(one for one in every if isinstance(one, Check)),
        *_said_once([one for one in every if not isinstance(one, Step | Check)]),
    ]
    if (total := sum(level.share for level in design.given.duty)) < 0.995:
        findings.append(f"The duty's shares add up to {total:.3g} of the life; the rest is idle.")
    heats = (rating.scuffing for rating in ratings if rating.scuffing)
    hottest = min(heats, key=lambda heat: heat.safety, default=None)
    rating = ratings[0]._replace(gears=[gear.value for gear in over_all], scuffing=hottest)
    return Found(rating, tuple(findings))


def _over_all(
    loads: Sequence[PairDesign], rated: Sequence[RatedGear], flanks: Sequence[bool], index: int
) -> Found[RatedGear]:
    """Damage adds up on each flank, and the worse flank counts."""
    uses: dict[Mode, dict[bool, list[Use]]] = {}
    for load, gear, flank in zip(loads, rated, flanks, strict=True):
        assert load.rating
        for use in uses_of(load.members[index], load.rating, gear):
            uses.setdefault(use.mode, {}).setdefault(flank, []).append(use)
    changes: dict[str, dict[str, float | None]] = {name: {} for name in RatedGear._fields}
    changes["rating"]["cycles"] = sum(gear.rating.cycles for gear in rated)
    for record, key in _STATIC:
        safeties = (getattr(getattr(gear, record), key) for gear in rated)
        changes[record][key] = min(filter(None, safeties), default=None)
    findings: list[Finding] = []
    name, hours = loads[0].members[index].name, _hours(loads)
    for mode, sides in uses.items():
        worst = min(
            (combined(name, side, "over the duty") for side in sides.values()),
            key=lambda one: one.value,
        )
        findings += worst.findings
        changes[mode.record][f"{mode.key}_safety"] = worst.value
        if mode.record != "plastic_rating":
            harm = max(damage([use.level for use in side]) for side in sides.values())
            changes[mode.record][f"{mode.key}_life"] = hours / harm if harm > 1e-6 else None
    records = (
        record and record.model_copy(update=changes[key])
        for key, record in rated[0]._asdict().items()
    )
    return Found(RatedGear(*records), tuple(findings))


def _hours(loads: Sequence[PairDesign]) -> float:
    """Under load."""
    return sum(
        load.rating.life or (load.speed and (load.rating.pinion_cycles or 0) / (60 * load.speed))
        for load in loads
        if load.rating
    )


def _said_once(findings: Sequence[Finding]) -> Iterator[Finding]:
    """Of warnings that differ only in their figures, the first stands for all."""
    seen = set()
    for one in findings:
        key = re.sub(r"(?<= )[\d.e+]+(?=[ .,])", "", one) if isinstance(one, str) else one
        if key not in seen:
            yield one
        seen.add(key)
