"""The older rating: Lewis's beam strength and Buckingham's wear load, over his dynamic load."""

from collections.abc import Sequence
from functools import partial

from gearstress.model.findings import Checked, Figure, Found, of_part, warning
from gearstress.model.gear import Member
from gearstress.model.modes import Method, Mode
from gearstress.model.pair import LoadedPair, MeshRules
from gearstress.rating.gears.strengths import Strengths
from gearstress.records.gear_rating import Buckingham, MeshRating
from gearstress.units import FORCE, LINE_LOAD, STRESS
from gearstress.validation import buckingham


def rate(
    design: LoadedPair, rules: MeshRules, mesh: MeshRating, lewis_factors: Sequence[float | None]
) -> Found[Buckingham]:
    gear = design.pair.pinion
    compliance = sum(1 / member.material.elastic_modulus for member in design.members)
    value = buckingham.deformation_factor(gear.pressure_angle, rules.tooth_error, compliance)
    c = Figure("C", value, "k * tooth error / (1/E1 + 1/E2)", LINE_LOAD, rules.deformation_factor)
    force, velocity = mesh.ko * mesh.operating_force, mesh.pitch_line_velocity
    value = buckingham.dynamic_load(force, velocity, design.contact_width, c, gear.helix_angle)
    origin = "F + 21 v W cos β / (21 v + √W); F = Ko Ft, W = b C cos²β + F; in N, mm and m/s"
    dynamic = Figure("Dynamic load", value, origin, FORCE)
    first, second = map(partial(_beam_strength, design), design.members, lewis_factors)
    wear = _wear_load(design, compliance)
    beam = Mode.BENDING, rules.required_bending_safety, Method.LEWIS_BUCKINGHAM
    loads = (
        (design.pinion.id, first.value, *beam),
        (design.gear.id, second.value, *beam),
        (design.id, wear.value, Mode.WEAR, rules.required_pitting_safety, Method.BUCKINGHAM),
    )
    checks = [
        Checked(mode.value, part, mode, load / dynamic, required, method, not rules.buckingham)
        for part, load, mode, required, method in loads
        if load
    ]
    lacking = warning("mesh.buckingham_lacks_data", design.id, method=Method.BUCKINGHAM)
    figures = c, dynamic, *first.findings, *second.findings, *wear.findings
    record = Buckingham(
        dynamic_load=dynamic,
        pinion_beam_strength=first.value,
        gear_beam_strength=second.value,
        wear_load=wear.value,
    )
    note = lacking if rules.buckingham and len(checks) < len(loads) else None
    return Found(record, (*of_part("Lewis and Buckingham", *figures), *checks, note))


def _beam_strength(design: LoadedPair, member: Member, y: float | None) -> Found[float | None]:
    origin = "a third of the yield strength, or for iron of the ultimate"
    usual, fixed = Strengths(member.material).lewis, member.material.lewis_strength
    allowable = Figure(f"Allowable, {member.name}", usual, origin, STRESS, fixed)
    if not (y and allowable):
        return Found(None)
    value = allowable * design.effective_face_width(member) * member.gear.module * y
    load = Figure(f"Beam strength, {member.name}", value, f"allowable * b m Y; Y = {y:.4f}", FORCE)
    return Found(load, (allowable, load))


def _wear_load(design: LoadedPair, compliance: float) -> Found[float | None]:
    pair, materials = design.pair, [member.material for member in design.members]
    hardness = min(material.hardness or 0.0 for material in materials)
    if not (hardness and all(Strengths(material).family for material in materials)):
        return Found(None)
    endurance, ratio = buckingham.surface_endurance(hardness), pair.gear.teeth / pair.pinion.teeth
    value = buckingham.load_stress_factor(endurance, pair.pinion.pressure_angle, compliance)
    k = Figure("K", value, f"(2.8 HB - 70)² sin φ (1/E1 + 1/E2) / 1.4; HB = {hardness:g}", STRESS)
    diameter, helix = pair.operating_diameter, pair.pinion.helix_angle
    value = buckingham.wear_load(diameter, design.contact_width, ratio, k, helix)
    load = Figure("Wear load", value, "d1 b K * 2 z2 / (z1 + z2) / cos²β", FORCE)
    return Found(load, (k, load))
