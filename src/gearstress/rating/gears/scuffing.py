"""Scuffing of a steel pair, by its flash temperature."""

from statistics import fmean

from gearstress.cases.gear_pair.design import PairDesign
from gearstress.cases.gear_pair.rating_schema import RatingInputs
from gearstress.rating.findings import Figure, Found, NotChecked, Unrated, of_part
from gearstress.rating.gears.finish import finish_of
from gearstress.rating.gears.strengths import Strengths
from gearstress.records.common import Check
from gearstress.records.gear_rating import IsoMeshRating, MeshRating, Scuffing
from gearstress.units import LINE_LOAD, TEMPERATURE
from gearstress.validation.iso6336 import scuffing

NOT_RATED = NotChecked("scuffing, which needs rating.fzg_stage")


def rate(
    design: PairDesign, given: RatingInputs, mesh: MeshRating, iso: IsoMeshRating
) -> Found[Scuffing | None]:
    if not design.speed:
        return Found(None)
    if not (given.fzg_stage and given.viscosity_40) or given.oil_temperature is None:
        return Found(None, (NOT_RATED,))
    strengths = [Strengths(member.material) for member in design.members]
    if not all("steel" in (one.family or "") for one in strengths):
        warning = (
            "Scuffing is rated only where both gears are of gear steel. Remove rating.fzg_stage."
        )
        return Found(None, (Unrated(f"{design.both}: scuffing", warning),))
    pair, oil, velocity = design.pair, given.oil_temperature, mesh.pitch_line_velocity
    finishes = [finish_of(member, given) for member in design.members]
    hot = given.viscosity_100 or scuffing.usual_viscosity_100(given.viscosity_40)
    viscosity = scuffing.dynamic_viscosity(given.viscosity_40, hot, oil)
    xl = Figure("XL", scuffing.lubricant_factor(viscosity), f"mineral oil of {viscosity:.3g} mPa s")
    factors = max(iso.ka, given.peak_factor or 0.0) * iso.kv * iso.kh_beta * iso.kh_alpha
    value = design.tangential_force / design.contact_width * factors
    load = Figure("wBt", value, "Ft Kv KHβ KH alpha / b, times KA or the peak_factor", LINE_LOAD)
    ra = fmean(finish.flank_ra for finish in finishes)
    value = scuffing.friction(pair, load, velocity, xl, ra)
    friction = Figure("Friction", value, f"method C, run in from an Ra of {ra:.3g} µm")

    gamma, driven = scuffing.places(pair), design.pinion if given.gear_drives else design.gear
    grade = max(finish.accuracy_grade for finish in finishes)
    shared = load * scuffing.load_sharing(pair, gamma, design.overlap_ratio, grade)
    best_relief = iso.ka * design.tangential_force / design.contact_width / iso.mesh_stiffness
    lacking = best_relief - 1e3 * (driven.given.tip_relief or 0.0)
    flashes = friction * scuffing.approach_factor(gamma, lacking, not given.gear_drives)
    flashes *= scuffing.flash_temperature(pair, gamma, shared, velocity, design.contact_modulus)

    origin = f"Blok's, at its greatest; {driven.name} is driven"
    flash = Figure("Flash temperature", flashes.max(), origin, TEMPERATURE)
    meshes = max(member.factors.contacts_per_turn for member in design.members)
    value = scuffing.bulk_temperature(oil, flashes.mean(), given.lubrication, meshes)
    origin = f"oil + 0.47 XS Xmp * a mean flash of {flashes.mean():.3g}; {given.lubrication}"
    bulk = Figure("Bulk temperature", value, origin, TEMPERATURE)
    contact = Figure("Contact temperature", bulk + flash, "bulk + flash", TEMPERATURE)
    is_nitrided = all(one.behaviour("flank") == "nitrided" for one in strengths)
    value = scuffing.scuffing_temperature(given.fzg_stage, xl, is_nitrided)
    limit = Figure("Scuffing temperature", value, f"FZG stage {given.fzg_stage:g}", TEMPERATURE)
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
    required = given.required_scuffing_safety
    check = Check(part=design.both, criterion="scuffing", value=safety, required=required)
    return Found(
        record, of_part("scuffing", xl, load, friction, flash, bulk, contact, limit, safety, check)
    )
