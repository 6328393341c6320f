"""The older rating: Lewis's beam strength and Buckingham's wear load, over his dynamic load."""

from collections.abc import Sequence
from functools import partial

from gearstress.cases.gear_pair.design import PairDesign
from gearstress.cases.gear_pair.member import Member
from gearstress.cases.gear_pair.rating_schema import RatingInputs
from gearstress.rating.findings import Figure, Found, of_part
from gearstress.rating.gears.strengths import Strengths
from gearstress.records.common import Check
from gearstress.records.gear_rating import Buckingham, MeshRating
from gearstress.units import FORCE, LINE_LOAD, STRESS
from gearstress.validation import buckingham


def rate(
    design: PairDesign, given: RatingInputs, mesh: MeshRating, lewis_factors: Sequence[float | None]
) -> Found[Buckingham]:
    gear = design.pair.pinion
    compliance = sum(1 / member.material.elastic_modulus for member in design.members)
    value = buckingham.deformation_factor(gear.pressure_angle, given.tooth_error, compliance)
    c = Figure("C", value, "k * tooth error / (1/E1 + 1/E2)", LINE_LOAD, given.deformation_factor)
    force, velocity = mesh.ko * mesh.operating_force, mesh.pitch_line_velocity
    value = buckingham.dynamic_load(force, velocity, design.contact_width, c, gear.helix_angle)
    origin = "F + 21 v W cos β / (21 v + √W); F = Ko Ft, W = b C cos²β + F; in N, mm and m/s"
    dynamic = Figure("Dynamic load", value, origin, FORCE)
    first, second = map(partial(_beam_strength, design), design.members, lewis_factors)
    wear = _wear_load(design, compliance)
    loads = (
        (
            design.pinion.name,
            "bending, Lewis-Buckingham",
            first.value,
            given.required_bending_safety,
        ),
        (
            design.gear.name,
            "bending, Lewis-Buckingham",
            second.value,
            given.required_bending_safety,
        ),
        (design.both, "wear, Buckingham", wear.value, given.required_pitting_safety),
    )
    is_advice = not given.buckingham
    checks = [
        Check(part=part, criterion=name, value=load / dynamic, required=least, advisory=is_advice)
        for part, name, load, least in loads
        if load
    ]
    warning = (
        f"{design.both}: Lewis needs a yield_strength or lewis_strength and an external, "
        "standard tooth, and Buckingham's wear load the hardness of steel or iron. What "
        "lacks them is rated by AGMA and FE alone."
    )
    working = of_part(
        "Lewis and Buckingham", c, dynamic, *first.findings, *second.findings, *wear.findings
    )
    return Found(
        Buckingham(
            dynamic_load=dynamic,
            pinion_beam_strength=first.value,
            gear_beam_strength=second.value,
            wear_load=wear.value,
        ),
        (*working, *checks, None if is_advice or len(checks) == len(loads) else warning),
    )


def _beam_strength(design: PairDesign, member: Member, y: float | None) -> Found[float | None]:
    origin = "a third of the yield strength, or for iron of the ultimate"
    own = member.material.lewis_strength
    allowable = Figure(
        f"Allowable, {member.name}", Strengths(member.material).lewis, origin, STRESS, own
    )
    if not (y and allowable):
        return Found(None)
    value = allowable * design.effective_face_width(member) * member.gear.module * y
    load = Figure(f"Beam strength, {member.name}", value, f"allowable * b m Y; Y = {y:.4f}", FORCE)
    return Found(load, (allowable, load))


def _wear_load(design: PairDesign, compliance: float) -> Found[float | None]:
    pair, materials = design.pair, [member.material for member in design.members]
    hardness = min(material.hardness or 0.0 for material in materials)
    if not (hardness and all(Strengths(material).family for material in materials)):
        return Found(None)
    endurance, ratio = buckingham.surface_endurance(hardness), pair.gear.teeth / pair.pinion.teeth
    value = buckingham.load_stress_factor(endurance, pair.pinion.pressure_angle, compliance)
    k = Figure("K", value, f"(2.8 HB - 70)² sin φ (1/E1 + 1/E2) / 1.4; HB = {hardness:g}", STRESS)
    value = buckingham.wear_load(
        pair.operating_diameter, design.contact_width, ratio, k, pair.pinion.helix_angle
    )
    load = Figure("Wear load", value, "d1 b K * 2 z2 / (z1 + z2) / cos²β", FORCE)
    return Found(load, (k, load))
