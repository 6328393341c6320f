"""The safety factors of gears under several loads, by ISO 6336-6 and Miner's rule."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from gearstress.geometry.curves import Array
from gearstress.model.findings import Checked, Figure, Found, Note, Said, of_part
from gearstress.model.modes import Method, Mode
from gearstress.model.pair import LoadedPair
from gearstress.model.parts import PartId
from gearstress.model.spectrum import Level
from gearstress.rating.gears.in_3d import BySize, at_scale
from gearstress.rating.gears.one_load import GearNumbers, PairRating, rate_load
from gearstress.rating.gears.tiring import RatedGear, Tiring, Use, uses_of
from gearstress.rating.verdict import worst_checks
from gearstress.records.common import Step
from gearstress.validation.iso6336.spectrum import Band, damage, miner_safety

MOST_RATED = 200
"""Levels that each get their own factors. More share those of their band."""
_LOAD_BANDS, _SPEED_BANDS = 16, 3
_MOST_LISTED = 8
_STATIC = (
    ("rating", "static_safety"),
    ("iso_rating", "static_bending_safety"),
    ("iso_rating", "static_pitting_safety"),
)


class _RatedBand(NamedTuple):
    """Levels of a spectrum, rated at the greatest load and speed among them."""

    level: Level
    found: Found[PairRating]
    loads: Array
    """Of each level, over that greatest."""
    turns: Array
    """Each level's share of the band's."""


def band_of(use: Use, loads: Array | float = 1.0, turns: Array | float = 1.0) -> Band:
    """What Miner's rule takes of a use, which may stand for lighter loads too."""
    power = 0.5 if use.tiring.mode is Mode.PITTING else 1.0
    stresses = use.curve(use.cycles) / use.safety * np.atleast_1d(loads) ** power
    return Band(use.curve, stresses, use.cycles * np.atleast_1d(turns))


def combined(
    gear: PartId, uses: Sequence[Use], bands: Sequence[Band], heading: str
) -> Found[float]:
    """The safety factor of one flank in one way of tiring, under all these loads."""
    value, (mode, method, *_) = miner_safety(bands), uses[0].tiring
    each = [f"{use.safety:.3f} at {use.cycles:.3g} cycles" for use in uses[:_MOST_LISTED]]
    more = f", and {len(uses) - len(each)} more" if len(uses) > len(each) else ""
    figure = Figure(
        f"{gear.name}: {mode}, {method}", value, f"Miner's rule over {', '.join(each)}{more}"
    )
    strictest = max(uses, key=lambda use: (use.counts, use.required))
    return Found(value, of_part(heading, figure, *strictest.checks(gear, value)))


def rate_duty(design: LoadedPair, gears: Sequence[GearNumbers], in_3d: BySize) -> Found[PairRating]:
    """The factors and the working are those of the heaviest level that runs."""
    bands = sorted(
        _rated_bands(design, gears, in_3d),
        key=lambda band: (band.level.speed == 0, -abs(band.level.mean)),
    )
    ratings = [band.found.value for band in bands]
    over_all = [_over_all(design, bands, index) for index in (0, 1)]
    every = [finding for band in bands for finding in band.found.findings]
    every += [finding for gear in over_all for finding in gear.findings]
    findings: tuple[Said, ...] = (
        *(step for step in bands[0].found.findings if isinstance(step, Step)),
        *(step for gear in over_all for step in gear.findings if isinstance(step, Step)),
        *worst_checks(check for check in every if isinstance(check, Checked)),
        *(note for note in every if isinstance(note, Note)),
    )
    heats = (rating.scuffing for rating in ratings if rating.scuffing)
    hottest = min(heats, key=lambda heat: heat.safety, default=None)
    rating = ratings[0]._replace(gears=[gear.value for gear in over_all], scuffing=hottest)
    return Found(rating, findings)


def _rated_bands(
    design: LoadedPair, gears: Sequence[GearNumbers], in_3d: BySize
) -> Iterator[_RatedBand]:
    spectrum = design.spectrum
    bands = spectrum.bands(MOST_RATED, _LOAD_BANDS, _SPEED_BANDS)
    turns = spectrum.share if spectrum.cycles else spectrum.turns_per_hour
    for number, level in enumerate(spectrum.merged(bands).levels):
        if size := abs(level.mean):
            scaled = [gear._replace(root=gear.root.scaled(size)) for gear in gears]
            found = rate_load(design.at_level(level), scaled, at_scale(in_3d, level.mean))
            inside = bands == number
            shares = turns[inside] / (turns[inside].sum() or 1.0)
            yield _RatedBand(level, found, np.abs(spectrum.mean[inside]) / size, shares)


def _over_all(design: LoadedPair, bands: Sequence[_RatedBand], index: int) -> Found[RatedGear]:
    """Damage adds up on each flank, and the worse flank counts."""
    assert design.rules
    member, rated = design.members[index], [band.found.value.gears[index] for band in bands]
    flanks: dict[Tiring, dict[bool, list[tuple[Use, Band]]]] = {}
    for band, gear in zip(bands, rated, strict=True):
        for use in uses_of(member, design.rules, gear):
            flank = flanks.setdefault(use.tiring, {}).setdefault(band.level.mean > 0, [])
            flank.append((use, band_of(use, band.loads, band.turns)))
    changes: dict[str, dict[str, float | None]] = {name: {} for name in RatedGear._fields}
    changes["rating"]["cycles"] = sum(gear.rating.cycles for gear in rated)
    for record, key in _STATIC:
        safeties = (getattr(getattr(gear, record), key) for gear in rated)
        changes[record][key] = min(filter(None, safeties), default=None)
    findings: list[Said] = []
    hours = float(design.spectrum.hours[design.spectrum.mean != 0].sum())
    for tiring, both in flanks.items():
        sides = [tuple(zip(*flank, strict=True)) for flank in both.values()]
        safeties = (combined(member.id, uses, loads, "over the duty") for uses, loads in sides)
        worst = min(safeties, key=lambda found: found.value)
        findings += worst.findings
        changes[tiring.record][f"{tiring.key}_safety"] = worst.value
        if tiring.method is not Method.VDI_2736:
            harm = max(damage(loads) for _, loads in sides)
            changes[tiring.record][f"{tiring.key}_life"] = hours / harm if harm > 1e-6 else None
    records = (
        record and record.model_copy(update=changes[key])
        for key, record in rated[0]._asdict().items()
    )
    return Found(RatedGear(*records), tuple(findings))
