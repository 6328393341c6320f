"""From the keys of a gear pair to its model under load, and back."""

from collections.abc import Hashable
from dataclasses import replace
from typing import Any

from gearstress.cases.design import Design
from gearstress.cases.duty import DutyInputs, idle_time
from gearstress.cases.gear_pair.building import (
    DEFAULT_ACCURACY_GRADE,
    build_pair,
    gear_spectrum,
    torque_of,
    wants_rating,
)
from gearstress.cases.gear_pair.cutting import MODULE_KEYS
from gearstress.cases.gear_pair.drawing import STANDS_FOR
from gearstress.cases.gear_pair.rating_schema import GearFactors, RatingInputs
from gearstress.cases.gear_pair.schema import (
    Gearing,
    GearInputs,
    GearLoad,
    GearPairCase,
    MateInputs,
    PairKeys,
)
from gearstress.cases.material import default_material, material_keys
from gearstress.cases.schema import Case
from gearstress.cases.values import merged
from gearstress.model.findings import warning
from gearstress.model.gear import Member
from gearstress.model.pair import LoadedPair


class PairDesign(Design[GearPairCase, LoadedPair]):
    @property
    def shape(self) -> Hashable:
        return self.model.shape

    def inputs(self) -> GearPairCase:
        pair, case = self.model, self.given
        filled = filled_gearing(case, case, pair) | {
            role: filled_gear(getattr(case, role), member, bool(pair.rules))
            for role, member in zip(("pinion", "gear"), pair.members, strict=True)
        }
        if pair.in_3d:
            filled["driven_from"] = pair.driven_from
        return case.model_copy(update=filled)


def resolve(case: GearPairCase) -> PairDesign:
    keys, speed = PairKeys(case, case, case.pinion, case.gear), case.load.speed
    is_asked = bool(case.duty or case.pinion.rating or case.gear.rating)
    pair = build_pair(keys, wants_rating(keys, case.load, is_asked))
    diameter = pair.pinion.gear.reference_diameter
    force = 2e3 * torque_of(case.load, diameter) / diameter
    spectrum = gear_spectrum(case.duty, speed, case.rating)
    loaded = pair.under(case.load.tangential_force or force, speed, spectrum)
    notes = *pair.notes, *idle_time("mesh.idle_time", spectrum)
    is_stated = all(member.factors.reversed_bending is not None for member in loaded.members)
    if pair.rules and speed and keys.is_rack and not is_stated:
        notes += (warning("gear.rack_one_way", pair.gear.id),)
    return PairDesign(case, replace(loaded, notes=notes))


def filled_gearing(case: Case, gearing: Gearing, pair: LoadedPair) -> dict[str, Any]:
    """The keys that all its gears share, where the case leaves them to a default."""
    filled = dict.fromkeys(MODULE_KEYS) | {
        "module": pair.pinion.gear.module,
        "material": case.material or default_material(),
    }
    if pair.rules:
        grade = None if pair.rules.quality_number else DEFAULT_ACCURACY_GRADE
        usual = merged(RatingInputs, life=pair.spectrum.life, accuracy_grade=grade)
        filled["rating"] = merged(RatingInputs, usual, gearing.rating)
    if pair.in_3d:
        filled |= {"mesh_density": pair.in_3d.density, "tolerance": pair.in_3d.tolerance}
        filled |= {"misalignment": gearing.misalignment or 0.0, "reverse": bool(gearing.reverse)}
    return filled


def filled_gear(inputs: GearInputs, member: Member, is_rated: bool) -> GearInputs:
    """The keys of a gear, with every size as it was analysed."""
    gear, corrections = member.gear, member.corrections
    filled: dict[str, Any] = {
        **{key: getattr(member, key) for key in ("addendum", "face_width")},
        **dict.fromkeys(STANDS_FOR),
        **{key: getattr(gear, key) for key in STANDS_FOR.values()},
        "material": material_keys(member.material),
        "cutter_teeth": gear.cutter_teeth or None,
        "rating": _use_keys(inputs, member) if is_rated else None,
    }
    if inputs.free_root:
        filled["tool_tip_radius"] = None
    if corrections.tip_relief:
        filled["tip_relief_length"] = corrections.tip_relief_length
    if corrections.end_relief:
        filled["end_relief_length"] = corrections.end_relief_length
    if gear.is_rack:
        filled["rim_thickness"] = round(member.rim * gear.module, 6)
        return inputs.model_copy(update=filled)
    filled |= {
        "shift": gear.shift,
        "tip_diameter": abs(gear.tip_diameter),
        "outer_diameter" if gear.is_ring else "bore": member.held_diameter,
    }
    thickness = member.body.thickness * member.face_width
    if inputs.spokes:
        filled["spokes"] = inputs.spokes.model_copy(update={"thickness": thickness})
    elif inputs.rim_thickness:
        filled["web_thickness"] = thickness
    return inputs.model_copy(update=filled)


def written_back(keys: PairKeys, pair: LoadedPair, name: str, **load: Any) -> PairDesign:
    """A mesh of a larger case, with what that case decides for it as the keys of a lone pair."""
    decided = {"life": pair.spectrum.life, "gear_drives": pair.settings.gear_drives}
    decided["peak_factor"] = pair.settings.peak_factor
    rating = pair.rules and merged(RatingInputs, keys.gearing.rating, **decided)
    duty = (
        merged(DutyInputs, name=level.name, share=level.share, scale=level.mean, speed=level.speed)
        for level in (() if pair.is_steady else pair.spectrum.levels)
    )
    case = merged(
        GearPairCase,
        merged(Case, keys.case, kind="gear_pair"),
        merged(Gearing, keys.gearing),
        name=name,
        pinion=seated_keys(GearInputs, keys.pinion, pair.pinion),
        gear=seated_keys(MateInputs, keys.gear, pair.gear),
        load=merged(GearLoad, **load),
        duty=tuple(duty),
        rating=rating,
        misalignment=pair.misalignment or keys.gearing.misalignment,
        reverse=pair.reverse if pair.in_3d else keys.gearing.reverse,
    )
    return PairDesign(case, pair)


def seated_keys(kind: type[GearInputs], inputs: GearInputs, member: Member) -> GearInputs:
    """The keys of a gear, with the bore, keyway and use that a larger case gives it."""
    is_seated = member.has_stated_rim and not member.gear.is_ring and not member.body.rim_radius
    seat = {"bore": member.held_diameter} if is_seated else {}
    seat |= {"keyway_depth": member.keyway_depth} if member.keyway_depth else {}
    return merged(kind, inputs, rating=_use_keys(inputs, member), **seat)


def _use_keys(inputs: GearInputs, member: Member) -> GearFactors:
    return merged(GearFactors, inputs.rating, reversed_bending=member.factors.reversed_bending)
