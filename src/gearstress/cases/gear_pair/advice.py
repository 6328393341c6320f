"""Warnings about the keys of a mesh that have no effect, or may not be meant."""

from collections.abc import Iterator, Sequence

from gearstress.cases.gear_pair.rating_schema import IsoInputs, RatingInputs
from gearstress.cases.gear_pair.schema import Gearing, GearInputs, PairKeys
from gearstress.cases.material import material_keys
from gearstress.cases.unused import overridden, unused_keys
from gearstress.cases.values import stated
from gearstress.geometry.measuring import can_measure_span
from gearstress.model.findings import Note, warning
from gearstress.model.gear import Member
from gearstress.model.modes import Method
from gearstress.model.pair import GearPair
from gearstress.rating.gears.load_factors import HOT_OIL
from gearstress.rating.gears.strengths import Strengths
from gearstress.units import INCH
from gearstress.validation.iso6336.pitting import THINNEST_OIL

_OWN_FACTORS = {
    "ko": "power_source driven_machine",
    "ks": "size_factor",
    "kr": "reliability",
    "deformation_factor": "tooth_error",
}
_LOAD_FACTORS = (
    "ko ks kh kt required_bending_safety required_pitting_safety required_scuffing_safety"
)
_ISO_FACTORS = "ka kv kh_beta kf_beta kh_alpha kf_alpha"


def input_notes(keys: PairKeys, pair: GearPair) -> Iterator[Note]:
    gearing, rules = keys.gearing, pair.rules
    gears = list(zip((keys.pinion, keys.gear), pair.members, strict=True))
    for inputs, member in gears:
        yield from _units(gearing, inputs, member)
    in_2d = not pair.in_3d and "only_in_3d"
    in_rating = in_2d and not rules and "only_in_a_rating"
    no_shaft = pair.slender is None and "nothing_winds_up"
    reasons: dict[str, object] = {"mesh_density reverse": in_2d, "misalignment": in_rating}
    reasons["driven_from"] = in_2d or (gearing.driven_from != "bore" and no_shaft)
    reasons["tool_tip_radius"] = all(m.gear.free_root for m in pair.members) and "free_roots"
    yield from unused_keys(gearing, "", reasons)
    if pair.in_3d and pair.solving.solver != "tuned":
        yield warning("input.solver_in_3d")
    is_fine = all(member.finish.accuracy_grade <= 5 for member in pair.members)
    counts_relief = rules and (rules.fzg_stage or is_fine)
    for inputs, member in gears:
        reasons = {
            "tip_relief": in_2d and not counts_relief and "relief_in_2d",
            "tip_relief_length tip_relief_shape": in_2d if inputs.tip_relief else "no_tip_relief",
            "end_relief_length": in_2d if inputs.end_relief else "no_end_relief",
            "profile_crowning end_relief": in_2d,
            "crowning helix_correction": in_rating,
        }
        yield from unused_keys(inputs, member.id, reasons)
        teeth = inputs.span_teeth
        if teeth and not can_measure_span(member.gear, teeth, member.face_width / pair.helices):
            yield warning("gear.too_narrow_for_span", member.id, teeth=teeth)
        is_other = member.material.family != "carburised steel" or member.material.grade != 2
        reasons = {"deep_hardening": is_other and "for_grade_2"}
        yield from unused_keys(material_keys(member.material), member.id, reasons)
    if rules:
        rating = gearing.rating or RatingInputs()
        yield from (*_without_effect(pair, rating), *_flattering(keys, pair, rating))
        if rating.standard != "agma" and any(m.material.has_strength for m in pair.members):
            yield from _assumed(gears, rating)


def _without_effect(pair: GearPair, rating: RatingInputs) -> Iterator[Note]:
    iso = rating.iso or IsoInputs()
    yield from overridden(rating, "rating.", _OWN_FACTORS)
    is_all_given = iso.kh_beta or rating.standard == "iso"
    keys = "enclosure crowned adjusted offset_ratio" if is_all_given else "enclosure"
    yield from overridden(rating, "rating.", {"kh": keys})
    for_scuffing = not rating.fzg_stage and "for_scuffing"
    has_plastic = any(Strengths(member.material).plastic for member in pair.members)
    reasons: dict[str, object] = {
        "viscosity_100 lubrication required_scuffing_safety gear_drives": for_scuffing,
        "oil_temperature": (rating.oil_temperature or 0) <= HOT_OIL and for_scuffing,
        "temperature": not has_plastic and "for_plastics",
        "peak_factor": (rating.peak_factor or 0) < (iso.ka or rating.ko or 0)
        and "shock_is_greater",
    }
    yield from unused_keys(rating, "rating.", reasons)
    not_by_iso = "at_mid_span" if not rating.offset_ratio else iso.kh_beta and "kh_beta_is_given"
    reasons = {
        "shaft_diameter": not_by_iso,
        "bearing_span": not (pair.in_3d and pair.driven_from != "bore") and not_by_iso,
        "fzca": not _takes_fzca(pair) and "for_helical_2019",
    }
    yield from unused_keys(iso, "rating.iso.", reasons)


def _takes_fzca(pair: GearPair) -> bool:
    return bool(pair.overlap_ratio) and pair.iso_edition >= 2019


def _flattering(keys: PairKeys, pair: GearPair, rating: RatingInputs) -> Iterator[Note]:
    iso = rating.iso or IsoInputs()
    factors = [(key, getattr(rating, key)) for key in _LOAD_FACTORS.split()]
    factors += [(f"iso.{key}", getattr(iso, key)) for key in _ISO_FACTORS.split()]
    factors += [(key, getattr(m.factors, key)) for m in pair.members for key in ("ks", "kb")]
    for key, value in factors:
        if value and value < 1:
            yield warning("input.gear_factor_under_one", key=key, value=value)
    if rating.kv and rating.kv < 1:
        yield warning("input.kv_under_one", value=rating.kv)
    if rating.standard != "agma" and _takes_fzca(pair) and not iso.fzca:
        yield warning("mesh.fzca_assumed", method=Method.ISO)
    ring = pair.gear
    tools = keys.gearing.tool_tip_radius, keys.gear.tool_tip_radius, keys.gear.fillet_radius
    if ring.gear.cutter_teeth and tools == (None, None, None):
        yield warning("gear.cutter_assumed", ring.id, radius=ring.gear.tool_tip_radius)


def _assumed(gears: Sequence[tuple[GearInputs, Member]], rating: RatingInputs) -> Iterator[Note]:
    """The keys that ISO's rating lacks, as they would be written."""
    lines = []
    for inputs, member in gears:
        keys, finish = stated(rating, inputs.rating), member.finish
        if not keys.keys() & {"flank_roughness", "flank_ra"}:
            lines.append(f'flank_roughness = "{finish.flank_rz:g} um"')
        if "root_roughness" not in keys:
            lines.append(f'root_roughness = "{finish.root_rz:g} um"')
    lines += [] if rating.viscosity_40 else [f"viscosity_40 = {THINNEST_OIL:g}"]
    if lines:
        yield warning("mesh.finish_assumed", method=Method.ISO, keys=tuple(dict.fromkeys(lines)))


def _units(gearing: Gearing, inputs: GearInputs, member: Member) -> Iterator[Note]:
    """A bare length is mm, even beside a diametral pitch."""
    in_inches, module = gearing.diametral_pitch, member.gear.module
    sizes = {"face_width": (member.face_width, (3 if in_inches else 1.5) * module)}
    if inputs.bore and in_inches:
        sizes["bore"] = inputs.bore, member.gear.root_diameter / INCH
    for key, (size, least) in sizes.items():
        if size < least:
            yield warning("input.inches_as_mm", key=key, size=size, modules=size / module)
