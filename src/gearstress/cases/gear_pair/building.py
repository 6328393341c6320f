"""From the keys of a mesh to its two gears and its rules, with no load yet."""

import math
from dataclasses import replace

from gearstress.cases.duty import Duty, spectrum_of
from gearstress.cases.gear_pair.advice import input_notes
from gearstress.cases.gear_pair.bodies import body_of
from gearstress.cases.gear_pair.cutting import cut_pair
from gearstress.cases.gear_pair.rating_schema import GearFactors, IsoInputs, RatingInputs
from gearstress.cases.gear_pair.schema import GearInputs, GearLoad, PairKeys
from gearstress.cases.limits import check_memory
from gearstress.cases.material import material_of
from gearstress.cases.schema import solving_in_3d, solving_of
from gearstress.cases.values import DEFAULT_LIFE, as_model, first, stated
from gearstress.errors import InputError, under_key
from gearstress.geometry.pair import Pair
from gearstress.model.gear import Corrections, Finish, GearUse, Member
from gearstress.model.modes import PartKind
from gearstress.model.pair import GearPair, IsoRules, MeshRules
from gearstress.model.parts import LOOSEST, PartId
from gearstress.model.spectrum import Spectrum
from gearstress.rounding import down, up
from gearstress.units import torque_at

LEAST_LOAD_HEIGHT = 0.05
"""Above the fillet, in modules: any nearer, and the load's own peak spills into the fillet."""
TOLERANCE_IN_3D = 0.02
DEFAULT_ACCURACY_GRADE = 9
_RZ_PER_RA = 6
"""ISO 6336-2, clause 12.3."""
_GROUND, _CUT, _CUT_ROOT = 6.3, 20.0, 25.0
"""Rz, in um. Grade 6 and finer is taken as ground."""


def build_pair(keys: PairKeys, is_rated: bool, torque_meshes: tuple[int, int] = (1, 1)) -> GearPair:
    """Raises `InputError`, with the key as it is in a lone pair."""
    gearing, rating = keys.gearing, keys.gearing.rating or RatingInputs()
    if gearing.iso_edition not in (2006, 2019):
        raise InputError(f"is {gearing.iso_edition}. Use 2019 or 2006.", "iso_edition")
    cut = cut_pair(keys)
    with under_key("pinion"):
        pinion = _member(keys.names[0], keys, keys.pinion, cut)
    with under_key("gear"):
        gear = _member(keys.names[1], keys, keys.gear, cut.swapped)
    usual = LOOSEST if (gearing.mesh_density or 1) < 1 else TOLERANCE_IN_3D
    in_3d = solving_in_3d(keys.case, gearing.mesh_density, usual) if gearing.model == "3d" else None
    pair = GearPair(
        pinion=pinion,
        gear=gear,
        hand=gearing.hand,
        double_helical=gearing.double_helical,
        iso_edition=gearing.iso_edition,
        settings=rules_of(rating),
        is_rated=is_rated,
        solving=solving_of(keys.case),
        in_3d=in_3d,
        misalignment=gearing.misalignment or 0.0,
        reverse=bool(gearing.reverse),
        driven_end=gearing.driven_from,
        torque_meshes=torque_meshes,
    )
    if pair.in_3d:
        _check_solid(pair, pair.in_3d.density)
    return replace(pair, notes=tuple(input_notes(keys, pair)))


def wants_rating(keys: PairKeys, load: GearLoad, is_asked: bool) -> bool:
    """A pair is rated on request, or whenever its speed and a strength are known."""
    gears, is_asked = (keys.pinion, keys.gear), is_asked or bool(keys.gearing.rating)
    if is_asked and load.speed is None:
        raise InputError(
            "is missing. A rating needs the speed in rpm, or 0 for teeth at rest.", "load.speed"
        )
    materials = (material_of(gear.material or keys.case.material) for gear in gears)
    return is_asked or (load.speed is not None and any(m.has_strength for m in materials))


def rules_of(rating: RatingInputs) -> MeshRules:
    for key in ("viscosity_40", "oil_temperature") if rating.fzg_stage else ():
        if getattr(rating, key) is None:
            raise InputError("is missing. Scuffing needs it beside the fzg_stage.", f"rating.{key}")
    if rating.viscosity_40 and (rating.viscosity_100 or 0.0) >= rating.viscosity_40:
        raise InputError("is not under the viscosity_40. Check both.", "rating.viscosity_100")
    for key, other in (("life", "pinion_cycles"), ("accuracy_grade", "quality_number")):
        if getattr(rating, key) and getattr(rating, other):
            raise InputError(f"conflicts with {key}. Give one of the two.", f"rating.{other}")
    return as_model(MeshRules, rating, iso=as_model(IsoRules, rating.iso or IsoInputs()))


def gear_spectrum(duty: Duty, speed: float | None, rating: RatingInputs | None) -> Spectrum:
    if duty and not any(level.scale for level in duty):
        raise InputError("has no level with a load. Give one a scale other than 0.", "duty")
    life, cycles = (rating.life, rating.pinion_cycles) if rating else (None, None)
    return spectrum_of(duty, speed, None if cycles else life or DEFAULT_LIFE, cycles)


def torque_of(load: GearLoad, diameter: float) -> float:
    """The load's torque in N m. A tangential force acts at `diameter`."""
    keys = [key for key in ("torque", "power", "tangential_force") if getattr(load, key)]
    if len(keys) != 1:
        problem = f"has both {keys[0]} and {keys[1]}" if keys else "has no load in it"
        raise InputError(
            f"{problem}. Give torque, or power and speed, or tangential_force.", "load"
        )
    if load.power:
        if load.speed == 0:
            raise InputError("at a speed of 0 there is no power. Give the torque.", "load.power")
        if not load.speed:
            raise InputError("is missing. Power needs the speed, in rpm.", "load.speed")
        return torque_at(load.power, load.speed)
    return load.torque or (load.tangential_force or 0.0) * diameter / 2e3


def _member(name: str, keys: PairKeys, inputs: GearInputs, pair: Pair) -> Member:
    gearing, factors = keys.gearing, inputs.rating or GearFactors()
    face_width = first(inputs.face_width, gearing.face_width)
    if face_width is None:
        raise InputError("is missing. Give it at the top for all gears, or for each.", "face_width")
    # A disc hardens as a bar of twice its thickness does.
    section = min(abs(pair.pinion.tip_diameter), 2 * face_width)
    reverses = stated(factors).get("reversed_bending")
    member = as_model(
        Member,
        inputs,
        id=PartId(PartKind.GEAR, name),
        pair=pair,
        addendum=first(inputs.addendum, gearing.addendum),
        face_width=face_width,
        body=body_of(inputs, pair.pinion, face_width),
        material=material_of(inputs.material or keys.case.material).at_size(section),
        corrections=_corrections(inputs, pair, face_width),
        finish=_finish(factors, gearing.rating or RatingInputs()),
        factors=as_model(GearUse, factors, reversed_bending=reverses),
        has_stated_rim=bool(pair.pinion.is_ring or inputs.bore or inputs.rim_thickness),
        keyway_depth=inputs.keyway_depth or 0.0,
        stroke=getattr(inputs, "stroke", None),
    )
    _check_load_place(member)
    if member.corrections.end_relief_length > face_width / (4 if gearing.double_helical else 2):
        raise InputError("reaches past the middle of the face. Shorten it.", "end_relief_length")
    return member


def _corrections(inputs: GearInputs, pair: Pair, face_width: float) -> Corrections:
    """By default, tip relief starts at the highest point of single contact."""
    gear = pair.pinion
    to_tip = gear.roll_at(gear.tip_diameter) - pair.highest_single_contact
    depths = ("crowning", "profile_crowning", "helix_correction", "tip_relief", "end_relief")
    return Corrections(
        **{key: getattr(inputs, key) or 0.0 for key in depths},
        tip_relief_length=inputs.tip_relief_length or max(to_tip, 0.1 * gear.base_pitch),
        tip_relief_power=2 if inputs.tip_relief_shape == "parabolic" else 1,
        end_relief_length=inputs.end_relief_length or 0.1 * face_width,
    )


def _finish(gear: GearFactors, mesh: RatingInputs) -> Finish:
    """A gear's keys come before those of its mesh. The rest is assumed on the safe side."""
    usual = 17 - mesh.quality_number if mesh.quality_number else DEFAULT_ACCURACY_GRADE
    grade = gear.accuracy_grade or mesh.accuracy_grade or usual
    flanks = gear if gear.flank_roughness or gear.flank_ra else mesh
    rz, ra = (1e3 * (size or 0.0) for size in (flanks.flank_roughness, flanks.flank_ra))
    rz = rz or ra * _RZ_PER_RA or (_GROUND if grade <= 6 else _CUT)
    root = 1e3 * (gear.root_roughness or mesh.root_roughness or 0.0)
    return Finish(grade, rz, ra or rz / _RZ_PER_RA, root or _CUT_ROOT)


def _check_load_place(member: Member) -> None:
    gear, growth = member.gear, member.virtual_growth
    lowest = 2 * gear.module * (gear.virtual_tooth.form_radius + LEAST_LOAD_HEIGHT - growth)
    diameter = 2 * gear.module * (member.load_radius - growth)
    diameter = math.copysign(member.load_diameter or diameter, gear.teeth)
    if not lowest <= diameter <= gear.tip_diameter + 1e-3 * gear.module:
        raise InputError(
            f"a load at {abs(diameter):.6g} mm is off the working flank, which runs from "
            f"{abs(up(lowest)):g} to {abs(down(gear.tip_diameter)):g} mm. "
            "Give a diameter in that range.",
            "load_diameter",
        )


def _check_solid(pair: GearPair, density: float) -> None:
    from gearstress.analysis.gear_pair.solid_pair import memory_for

    if pair.pair.contact_ratio + pair.pair.overlap_ratio(pair.helix_width) <= 1.001:
        raise InputError(
            "3D contact needs a contact ratio over 1. Use longer teeth, or 2d.", "model"
        )
    if not 0.2 <= (modules := pair.helix_width / pair.pinion.gear.module) <= 1000:
        raise InputError(
            f"3D needs a face of 0.2 to 1000 modules, and this is {modules:.3g}.", "face_width"
        )
    check_memory(memory_for(pair), density)
