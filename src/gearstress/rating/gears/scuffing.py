"""Scuffing of a steel pair, by its flash temperature."""

from statistics import fmean

from gearstress.model.findings import (
    Checked,
    Figure,
    Found,
    not_checked,
    of_part,
    ruled_out,
    unrated,
)
from gearstress.model.modes import Method, Mode
from gearstress.model.pair import LoadedPair, MeshRules
from gearstress.rating.gears.strengths import Strengths
from gearstress.records.gear_rating import IsoMeshRating, MeshRating, Scuffing
from gearstress.units import LINE_LOAD, TEMPERATURE
from gearstress.validation.iso6336 import scuffing


def rate(
    design: LoadedPair, rules: MeshRules, mesh: MeshRating, iso: IsoMeshRating
) -> Found[Scuffing | None]:
    if not design.speed:
        return Found(None, (ruled_out("mesh.no_sliding", design.id, Mode.SCUFFING),))
    if not (rules.fzg_stage and rules.viscosity_40) or rules.oil_temperature is None:
        return Found(None, (not_checked("mesh.scuffing", design.id, Mode.SCUFFING),))
    strengths = [Strengths(member.material) for member in design.members]
    if not all("steel" in (gear.family or "") for gear in strengths):
        return Found(None, (unrated("mesh.scuffing_not_steel", design.id, Mode.SCUFFING),))
    pair, oil, velocity = design.pair, rules.oil_temperature, mesh.pitch_line_velocity
    finishes = [member.finish for member in design.members]
    hot = rules.viscosity_100 or scuffing.usual_viscosity_100(rules.viscosity_40)
    viscosity = scuffing.dynamic_viscosity(rules.viscosity_40, hot, oil)
    xl = Figure("XL", scuffing.lubricant_factor(viscosity), f"mineral oil of {viscosity:.3g} mPa s")
    factors = max(iso.ka, rules.peak_factor or 0.0) * iso.kv * iso.kh_beta * iso.kh_alpha
    value = design.tangential_force / design.contact_width * factors
    load = Figure("wBt", value, "Ft Kv KHβ KH alpha / b, times KA or the peak_factor", LINE_LOAD)
    ra = fmean(finish.flank_ra for finish in finishes)
    value = scuffing.friction(pair, load, velocity, xl, ra)
    friction = Figure("Friction", value, f"method C, run in from an Ra of {ra:.3g} µm")

    gamma, driven = scuffing.places(pair), design.pinion if rules.gear_drives else design.gear
    grade = max(finish.accuracy_grade for finish in finishes)
    shared = load * scuffing.load_sharing(pair, gamma, design.overlap_ratio, grade)
    best_relief = iso.ka * design.tangential_force / design.contact_width / iso.mesh_stiffness
    lacking = best_relief - 1e3 * (driven.corrections.tip_relief)
    flashes = friction * scuffing.approach_factor(gamma, lacking, not rules.gear_drives)
    flashes *= scuffing.flash_temperature(pair, gamma, shared, velocity, design.contact_modulus)

    origin = f"Blok's, at its greatest; {driven.name} is driven"
    flash = Figure("Flash temperature", flashes.max(), origin, TEMPERATURE)
    meshes = max(member.factors.contacts_per_turn for member in design.members)
    value = scuffing.bulk_temperature(oil, flashes.mean(), rules.lubrication, meshes)
    origin = f"oil + 0.47 XS Xmp * a mean flash of {flashes.mean():.3g}; {rules.lubrication}"
    bulk = Figure("Bulk temperature", value, origin, TEMPERATURE)
    contact = Figure("Contact temperature", bulk + flash, "bulk + flash", TEMPERATURE)
    is_nitrided = all(gear.behaviour("flank") == "nitrided" for gear in strengths)
    value = scuffing.scuffing_temperature(rules.fzg_stage, xl, is_nitrided)
    limit = Figure("Scuffing temperature", value, f"FZG stage {rules.fzg_stage:g}", TEMPERATURE)
    value = max(limit - oil, 0.0) / (contact - oil)
    safety = Figure("Scuffing safety", value, "(scuffing - oil) / (contact - oil)")
    record = Scuffing(
        friction=friction,
        flash_temperature=flash,
        bulk_temperature=bulk,
        contact_temperature=contact,
        scuffing_temperature=limit,
        safety=safety,
    )
    required = rules.required_scuffing_safety
    check = Checked("scuffing", design.id, Mode.SCUFFING, safety, required, Method.ISO)
    working = xl, load, friction, flash, bulk, contact, limit, safety
    return Found(record, of_part("scuffing", *working, check))
