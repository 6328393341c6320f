"""The safety factors of gears under several loads, by ISO 6336-6 and Miner's rule."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from operator import attrgetter
from typing import NamedTuple

from gearstress.geometry.curves import Array
from gearstress.model.findings import Checked, Found, Note, Said
from gearstress.model.modes import Method, Mode
from gearstress.model.pair import LoadedPair
from gearstress.model.spectrum import Level
from gearstress.rating.gears.in_3d import BySize, at_scale
from gearstress.rating.gears.miner import by_flank, combined
from gearstress.rating.gears.one_load import GearNumbers, PairRating, rate_load
from gearstress.rating.gears.tiring import FlankLoad, RatedGear, Tiring
from gearstress.rating.verdict import worst_checks
from gearstress.records.common import Step
from gearstress.validation.iso6336.spectrum import Band, damage

MOST_RATED = 200
"""Up to this many levels each get their own factors. Beyond it, the levels of a band share them."""
_LOAD_BANDS, _SPEED_BANDS = 12, 12
_AT_THE_PEAK = Mode.ROOT_OVERLOAD, Mode.FLANK_OVERLOAD, Mode.SCUFFING
_STATIC = (
    ("rating", "static_safety"),
    ("iso_rating", "static_bending_safety"),
    ("iso_rating", "static_pitting_safety"),
)


class _RatedBand(NamedTuple):
    """Levels of a spectrum, rated at the greatest speed and the extreme loads among them."""

    level: Level
    heaviest: Found[PairRating]
    lightest: PairRating
    places: Array
    """Where each level's load lies in the band, from 0 at the lightest to 1 at the heaviest."""
    turns: Array
    """Each level's share of the band's turns."""

    def flank_loads(self) -> Iterator[FlankLoad]:
        """A lighter load has greater factors, so its stress is not in proportion."""
        ends = zip(self.heaviest.value.flank_loads, self.lightest.flank_loads, strict=True)
        for (gear, _, use, (curve, stress, cycles)), light in ends:
            power = 0.5 if use.tiring.mode is Mode.PITTING else 1.0
            least = (use.safety / light.use.safety) ** (1 / power)
            stresses = stress * (least + (1 - least) * self.places) ** power
            band = Band(curve, stresses, cycles * self.turns)
            yield FlankLoad(gear, self.level.mean > 0, use, band)


def rate_duty(design: LoadedPair, gears: Sequence[GearNumbers], in_3d: BySize) -> Found[PairRating]:
    """The factors and the working are those of the heaviest level that runs."""
    bands = list(_rated_bands(design, gears, in_3d))
    bands.sort(key=lambda band: (band.level.speed == 0, -abs(band.level.mean)))
    peaks = list(_peaks(design, gears, in_3d, bands))
    ratings = [band.heaviest.value for band in bands] + [peak.value for peak in peaks]
    loads = [load for band in bands for load in band.flank_loads()]
    cycles = (sum(band.heaviest.value.gears[n].rating.cycles for band in bands) for n in (0, 1))
    over_all = [_over_all(design, ratings, loads, *gear) for gear in enumerate(cycles)]
    every = [finding for band in bands for finding in band.heaviest.findings]
    every += [finding for gear in over_all for finding in gear.findings]
    every += [finding for peak in peaks for finding in peak.findings]
    findings: tuple[Said, ...] = (
        *(step for step in bands[0].heaviest.findings if isinstance(step, Step)),
        *(step for gear in over_all for step in gear.findings if isinstance(step, Step)),
        *worst_checks(check for check in every if isinstance(check, Checked)),
        *(note for note in every if isinstance(note, Note)),
    )
    heats = (rating.scuffing for rating in ratings if rating.scuffing)
    hottest = min(heats, key=lambda heat: heat.safety, default=None)
    rated = [gear.value for gear in over_all]
    return Found(ratings[0]._replace(gears=rated, scuffing=hottest, flank_loads=loads), findings)


def _peaks(
    design: LoadedPair, gears: Sequence[GearNumbers], in_3d: BySize, bands: Sequence[_RatedBand]
) -> Iterator[Found[PairRating]]:
    """At each speed, with the nominal load's factors: a light load's would overstate it."""
    speeds = dict.fromkeys(band.level.speed for band in bands)
    for speed in speeds if design.settings.peak_factor else ():
        rating, findings = rate_load(design.at_level(Level(speed=speed)), gears, in_3d.get(1))
        checks = (check for check in findings if isinstance(check, Checked))
        of_peak = (c for c in checks if c.mode in _AT_THE_PEAK or c.code == "spokes_yield")
        yield Found(rating, tuple(of_peak))


def _rated_bands(
    design: LoadedPair, gears: Sequence[GearNumbers], in_3d: BySize
) -> Iterator[_RatedBand]:
    def rate(level: Level, slowest: float) -> Found[PairRating]:
        scaled = [gear._replace(root=gear.root.scaled(abs(level.mean))) for gear in gears]
        at_level = replace(design.at_level(level), slowest=slowest)
        return rate_load(at_level, scaled, at_scale(in_3d, level.mean))

    spectrum = design.spectrum
    bands = spectrum.bands(MOST_RATED, _LOAD_BANDS, _SPEED_BANDS)
    turns = spectrum.share if spectrum.cycles else spectrum.turns_per_hour
    for number, level in enumerate(spectrum.merged(bands).levels):
        if not level.mean:
            continue
        inside = bands == number
        means, slowest = spectrum.mean[inside], float(spectrum.speed[inside].min())
        loads, light = means / level.mean, level._replace(mean=float(means[abs(means).argmin()]))
        least, heaviest = light.mean / level.mean, rate(level, slowest)
        lightest = rate(light, slowest) if least < 1 else heaviest
        places = (loads - least) / (1 - least or 1.0)
        shares = turns[inside] / (turns[inside].sum() or 1.0)
        yield _RatedBand(level, heaviest, lightest.value, places, shares)


def _over_all(
    design: LoadedPair,
    ratings: Sequence[PairRating],
    loads: Sequence[FlankLoad],
    index: int,
    cycles: float,
) -> Found[RatedGear]:
    """Damage adds up on each flank, and the worse flank counts."""
    member, rated = design.members[index], [rating.gears[index] for rating in ratings]
    sides: dict[Tiring, list[list[FlankLoad]]] = {}
    for flank in by_flank(load for load in loads if load.gear == member.id):
        sides.setdefault(flank[0].use.tiring, []).append(flank)
    changes: dict[str, dict[str, float | None]] = {name: {} for name in RatedGear._fields}
    changes["rating"]["cycles"] = cycles
    for record, key in _STATIC:
        safeties = (getattr(getattr(gear, record), key) for gear in rated)
        changes[record][key] = min(filter(None, safeties), default=None)
    findings: list[Said] = []
    hours = float(design.spectrum.hours[design.spectrum.mean != 0].sum())
    for tiring, flanks in sides.items():
        worst = min((combined(flank, "over the duty") for flank in flanks), key=attrgetter("value"))
        findings += worst.findings
        changes[tiring.record][f"{tiring.key}_safety"] = worst.value
        if tiring.method is not Method.VDI_2736:
            harm = max(damage([load.band for load in flank]) for flank in flanks)
            changes[tiring.record][f"{tiring.key}_life"] = hours / harm if harm > 1e-6 else None
    heaviest = rated[0]._asdict().items()
    records = (record and record.model_copy(update=changes[key]) for key, record in heaviest)
    return Found(RatedGear(*records), tuple(findings))
