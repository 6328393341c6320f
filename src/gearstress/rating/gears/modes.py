"""The ways in which a gear can tire, each by one method: what Miner's rule and the verdict take."""

from collections.abc import Iterator
from typing import NamedTuple

from gearstress.cases.gear_pair.member import Member
from gearstress.cases.gear_pair.rating_schema import RatingInputs
from gearstress.rating.gears import by_fe, iso, plastics
from gearstress.rating.gears.strengths import Strengths
from gearstress.records.common import Check
from gearstress.records.gear_rating import GearRating, IsoRating, PlasticRating
from gearstress.validation import vdi2736
from gearstress.validation.iso6336.spectrum import Level, LifeCurve


class RatedGear(NamedTuple):
    """Its keys are those of a gear's result."""

    rating: GearRating
    iso_rating: IsoRating
    plastic_rating: PlasticRating | None = None


class Mode(NamedTuple):
    criterion: str
    record: str
    key: str
    """In that record, before `_safety` and `_life`."""
    standard: str = ""
    """If any, it counts only under this `rating.standard`, and under "both"."""


MODES = (
    Mode("bending, AGMA", "rating", "bending", "agma"),
    Mode("pitting, AGMA", "rating", "pitting", "agma"),
    Mode("bending, ISO", "iso_rating", "bending", "iso"),
    Mode("pitting, ISO", "iso_rating", "pitting", "iso"),
    Mode("bending, VDI 2736", "plastic_rating", "bending"),
    Mode("pitting, VDI 2736", "plastic_rating", "pitting"),
    Mode("bending, FE", "rating", "fe"),
)


class Use(NamedTuple):
    """One mode under one load."""

    mode: Mode
    level: Level
    required: float
    counts: bool

    def checks(self, part: str, safety: float) -> Iterator[Check]:
        if self.counts:
            yield Check(
                part=part, criterion=self.mode.criterion, value=safety, required=self.required
            )


def uses_of(member: Member, given: RatingInputs, gear: RatedGear) -> Iterator[Use]:
    strengths = Strengths(member.material, given.critical_service)
    by_iso = iso.curves_of(strengths, given, gear.iso_rating)
    fe, _ = by_fe.curve_of(strengths, given, gear.iso_rating, bool(gear.rating.j)) or (None, "")
    curves: dict[str, dict[str, LifeCurve | None]] = {
        "rating": {**strengths.agma_curves, "fe": fe},
        "iso_rating": {"bending": by_iso.root, "pitting": by_iso.flank},
        "plastic_rating": {**plastics.curves_of(strengths, given)},
    }
    for mode in MODES:
        safety = getattr(getattr(gear, mode.record), f"{mode.key}_safety", None)
        if safety and (curve := curves[mode.record][mode.key]):
            is_flank = mode.key == "pitting"
            required = given.required_pitting_safety if is_flank else given.required_bending_safety
            is_fe_on_vdi = mode.key == "fe" and gear.plastic_rating and not by_iso.root
            if mode.record == "plastic_rating" or is_fe_on_vdi:
                required = max(required, vdi2736.FLANK_SAFETY if is_flank else vdi2736.ROOT_SAFETY)
            counts = given.standard == "both" or mode.standard in ("", given.standard)
            yield Use(mode, Level(safety, gear.rating.cycles, curve), required, counts)
