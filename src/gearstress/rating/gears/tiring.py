"""The ways in which a gear can tire, each by one method: what Miner's rule and the verdict take."""

from collections.abc import Iterator, Mapping
from typing import NamedTuple

import numpy as np

from gearstress.model.findings import Checked
from gearstress.model.gear import Member
from gearstress.model.modes import Method, Mode
from gearstress.model.pair import MeshRules
from gearstress.model.parts import PartId
from gearstress.rating.gears import by_fe, iso, plastics
from gearstress.rating.gears.strengths import Strengths
from gearstress.records.gear_rating import GearRating, IsoRating, PlasticRating
from gearstress.validation import vdi2736
from gearstress.validation.iso6336.spectrum import Band, LifeCurve


class RatedGear(NamedTuple):
    """A gear's ratings. The fields have the same names as in a gear's result."""

    rating: GearRating
    iso_rating: IsoRating
    plastic_rating: PlasticRating | None = None


class Tiring(NamedTuple):
    """One mode of fatigue, by one method."""

    mode: Mode
    method: Method
    record: str
    key: str
    """The prefix of the `_safety` and `_life` fields in that record."""
    standard: str = ""
    """If set, the check counts only when `rating.standard` is this or "both"."""


TIRINGS = (
    Tiring(Mode.BENDING, Method.AGMA, "rating", "bending", "agma"),
    Tiring(Mode.PITTING, Method.AGMA, "rating", "pitting", "agma"),
    Tiring(Mode.BENDING, Method.ISO, "iso_rating", "bending", "iso"),
    Tiring(Mode.PITTING, Method.ISO, "iso_rating", "pitting", "iso"),
    Tiring(Mode.BENDING, Method.VDI_2736, "plastic_rating", "bending"),
    Tiring(Mode.PITTING, Method.VDI_2736, "plastic_rating", "pitting"),
    Tiring(Mode.BENDING, Method.FE, "rating", "fe"),
)


class Use(NamedTuple):
    """How far one load uses a gear up, in one way of tiring."""

    tiring: Tiring
    safety: float
    """The safety factor that the gear would have if this were its only load."""
    cycles: float
    curve: LifeCurve
    required: float
    counts: bool

    @property
    def band(self) -> Band:
        """This load as one band of stress and cycles, for Miner's rule."""
        stress = self.curve(self.cycles) / self.safety
        return Band(self.curve, np.array([stress]), np.array([self.cycles]))

    def checks(self, gear: PartId, safety: float) -> Iterator[Checked]:
        mode, method = self.tiring[:2]
        if self.counts:
            yield Checked(mode.value, gear, mode, safety, self.required, method)


class FlankLoad(NamedTuple):
    """A load that tires one of a gear's two flanks."""

    gear: PartId
    is_forward: bool
    use: Use
    band: Band


def uses_of(member: Member, rules: MeshRules, gear: RatedGear) -> Iterator[Use]:
    strengths = Strengths(member.material, rules.critical_service)
    by_iso = iso.curves_of(strengths, rules, gear.iso_rating)
    by_fe_curve = by_fe.curve_of(strengths, rules, gear.iso_rating, bool(gear.rating.j))
    curves: dict[Method, Mapping[Mode, LifeCurve | None]] = {
        Method.AGMA: strengths.agma_curves,
        Method.ISO: {Mode.BENDING: by_iso.root, Mode.PITTING: by_iso.flank},
        Method.VDI_2736: plastics.curves_of(strengths, rules),
        Method.FE: {Mode.BENDING: by_fe_curve and by_fe_curve[0]},
    }
    for tiring in TIRINGS:
        safety = getattr(getattr(gear, tiring.record), f"{tiring.key}_safety", None)
        if safety and (curve := curves[tiring.method][tiring.mode]):
            is_flank = tiring.mode is Mode.PITTING
            required = rules.required_pitting_safety if is_flank else rules.required_bending_safety
            is_fe_on_vdi = tiring.method is Method.FE and gear.plastic_rating and not by_iso.root
            if tiring.method is Method.VDI_2736 or is_fe_on_vdi:
                required = max(required, vdi2736.FLANK_SAFETY if is_flank else vdi2736.ROOT_SAFETY)
            counts = rules.standard == "both" or tiring.standard in ("", rules.standard)
            yield Use(tiring, safety, gear.rating.cycles, curve, required, counts)
