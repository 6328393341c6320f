"""Warnings about the inputs of a gear pair that have no effect, or may not be meant."""

from collections.abc import Iterator

from gearstress.cases.gear_pair.design import PairDesign
from gearstress.cases.gear_pair.rating_schema import IsoInputs, RatingInputs
from gearstress.cases.unused import SOLVER_IN_3D, overridden, unused_keys
from gearstress.geometry.measuring import can_measure_span
from gearstress.rating.gears.strengths import Strengths

_OWN_FACTORS = {
    "ko": "power_source driven_machine",
    "ks": "size_factor",
    "kr": "reliability",
    "deformation_factor": "tooth_error",
}
_LOAD_FACTORS = (
    "ko kv ks kh kt required_bending_safety required_pitting_safety required_scuffing_safety"
)
_ISO_FACTORS = "ka kv kh_beta kf_beta kh_alpha kf_alpha"


def input_warnings(design: PairDesign) -> Iterator[str]:
    case, rating = design.given, design.rating
    yield from _units(design)
    in_2d = case.model == "2d" and 'it counts only with model = "3d"'
    unrated = case.model == "2d" and not rating and "in 2D it counts only in a rating"
    no_shaft = design.slender is None and "neither gear is on a shaft that winds up"
    reasons: dict[str, object] = {"mesh_density reverse": in_2d, "misalignment": unrated}
    reasons["driven_from"] = in_2d or (case.driven_from != "bore" and no_shaft)
    is_free = all(member.gear.free_root for member in design.members)
    reasons["tool_tip_radius"] = is_free and "both gears have a free_root"
    yield from unused_keys(case, "", reasons)
    if case.model == "3d" and case.solver != "tuned":
        yield SOLVER_IN_3D
    grades = [
        m.factors.accuracy_grade or (rating and rating.accuracy_grade) for m in design.members
    ]
    counts_relief = rating and (rating.fzg_stage or all((grade or 9) <= 5 for grade in grades))
    for member in design.members:
        reasons = {
            "tip_relief": in_2d and not counts_relief and f"{in_2d}, in scuffing, or from grade 5",
            "tip_relief_length tip_relief_shape": in_2d
            if member.given.tip_relief
            else "there is no tip_relief",
            "end_relief_length": in_2d if member.given.end_relief else "there is no end_relief",
            "profile_crowning end_relief": in_2d,
            "crowning helix_correction": unrated,
        }
        yield from unused_keys(member.given, f"{member.name}: ", reasons)
        teeth = member.given.span_teeth
        if teeth and not can_measure_span(member.gear, teeth, member.face_width / design.helices):
            yield f"{member.name}: its face is too narrow for a span of {teeth} teeth. Use balls."
        is_other = member.material.family != "carburised steel" or member.material.grade != 2
        reasons = {"deep_hardening": is_other and "it is for carburised steel of grade 2"}
        yield from unused_keys(member.material, f"{member.name}: ", reasons)
    if rating:
        yield from (*_without_effect(design, rating), *_flattering(design, rating))


def _without_effect(design: PairDesign, rating: RatingInputs) -> Iterator[str]:
    own, is_iso = rating.iso or IsoInputs(), rating.standard == "iso"
    yield from overridden(rating, "rating.", _OWN_FACTORS)
    has_plastic = any(Strengths(member.material).plastic for member in design.members)
    reasons = {
        "enclosure": rating.kh and "kh is given",
        "crowned adjusted offset_ratio": rating.kh and (own.kh_beta or is_iso) and "kh is given",
        "viscosity_100 lubrication required_scuffing_safety gear_drives": not rating.fzg_stage
        and "it is for scuffing, which needs the fzg_stage",
        "oil_temperature": not rating.fzg_stage
        and (rating.oil_temperature or 0) <= 120
        and "it is for scuffing, which needs the fzg_stage",
        "temperature": not has_plastic and "it is for teeth of POM or PA66",
        "peak_factor": (rating.peak_factor or 0) < (own.ka or rating.ko or 0)
        and "the application factor is greater",
    }
    yield from unused_keys(rating, "rating.", reasons)
    is_centred = not rating.offset_ratio and "with no offset_ratio, the pinion is at mid-span"
    not_by_iso = is_centred or (own.kh_beta and "kh_beta is given")
    is_helical_2019 = design.overlap_ratio and design.given.iso_edition >= 2019
    reasons = {
        "shaft_diameter": not_by_iso,
        "bearing_span": not (design.given.model == "3d" and design.driven_from != "bore")
        and not_by_iso,
        "fzca": not is_helical_2019 and "it is for helical teeth in the 2019 edition",
    }
    yield from unused_keys(own, "rating.iso.", reasons)


def _flattering(design: PairDesign, rating: RatingInputs) -> Iterator[str]:
    own = rating.iso or IsoInputs()
    factors = [(key, getattr(rating, key)) for key in _LOAD_FACTORS.split()]
    factors += [(f"iso.{key}", getattr(own, key)) for key in _ISO_FACTORS.split()]
    factors += [(key, getattr(m.factors, key)) for m in design.members for key in ("ks", "kb")]
    for key, value in factors:
        if value and value < 1:
            older = " Older books divide by Kv: give its inverse." if key == "kv" else ""
            yield f"{key} is {value:g}. Under 1, it can pass a gear that will fail.{older}"
    is_helical_2019 = design.overlap_ratio and design.given.iso_edition >= 2019
    if rating.standard != "agma" and is_helical_2019 and not own.fzca:
        yield (
            "ISO's pitting safety is for helical flanks that are well corrected, as in 2006. Give "
            "rating.iso.fzca: 1.2 for no corrections costs 9 %, and 1.07 is for usual ones."
        )
    ring = design.gear
    tools = design.given.tool_tip_radius, ring.given.tool_tip_radius, ring.given.fillet_radius
    if ring.gear.cutter_teeth and tools == (None, None, None):
        yield (
            f"{ring.name}: its cutter is taken to have a tip radius of "
            f"{ring.gear.tool_tip_radius:.2g} modules. Many have far less, and a sharp one "
            "raises the root stress by a third or more. Give its tool_tip_radius."
        )
    is_stated = all("reversed_bending" in m.factors.model_fields_set for m in design.members)
    if design.speed and design.gear.gear.is_rack and not is_stated:
        yield (
            "The rack is rated for a load in one direction. If the drive also pushes it back, "
            "set rating.reversed_bending on both parts."
        )


def _units(design: PairDesign) -> Iterator[str]:
    """A bare length is mm, even beside a diametral pitch."""
    in_inches = design.given.diametral_pitch
    for member in design.members:
        sizes = {"face_width": (member.face_width, (3 if in_inches else 1.5) * member.gear.module)}
        if member.given.bore and in_inches:
            sizes["bore"] = member.given.bore, member.gear.root_diameter / 25.4
        for key, (size, least) in sizes.items():
            if size < least:
                yield (
                    f"A {key} of {size:g} mm is only {size / member.gear.module:.2g} modules. "
                    f'Is the unit right? A bare number is mm; for inches, write "{size:g} in".'
                )
