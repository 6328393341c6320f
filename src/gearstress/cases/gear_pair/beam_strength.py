"""The older rating: Lewis's beam strength and Buckingham's wear load, over his dynamic load."""

from gearstress.cases.gear_pair.design import PairDesign
from gearstress.cases.gear_pair.handbooks import lewis_factors
from gearstress.cases.gear_pair.result import Buckingham, MeshRating
from gearstress.cases.gear_pair.schema import RatingInputs
from gearstress.cases.gear_pair.strengths import Strengths
from gearstress.cases.result import Check, Warnings
from gearstress.cases.units import FORCE, LINE_LOAD, STRESS
from gearstress.cases.working import Working
from gearstress.validation import buckingham


def rate_by_buckingham(
    design: PairDesign, given: RatingInputs, mesh: MeshRating, work: Working
) -> tuple[Buckingham, list[Check]]:
    gear, width = design.pair.pinion, design.contact_width
    compliance = sum(1 / member.material.elastic_modulus for member in design.members)
    c = buckingham.deformation_factor(gear.pressure_angle, given.tooth_error, compliance)
    c = work.add("C", c, "k * tooth error / (1/E1 + 1/E2)", LINE_LOAD, given.deformation_factor)
    dynamic = buckingham.dynamic_load(
        mesh.ko * mesh.operating_force, mesh.pitch_line_velocity, width, c, gear.helix_angle
    )
    origin = "F + 21 v W cos β / (21 v + √W); F = Ko Ft, W = b C cos²β + F; in N, mm and m/s"
    work.add("Dynamic load", dynamic, origin, FORCE)
    loads: dict[str, float] = {}
    checks = []

    def check(part: str, criterion: str, load: float, required: float) -> None:
        value, advisory = load / dynamic, not given.buckingham
        checks.append(
            Check(part=part, criterion=criterion, value=value, required=required, advisory=advisory)
        )

    for role, member in zip(("pinion", "gear"), design.members, strict=True):
        y, own = lewis_factors(member, Warnings()).y, member.material.lewis_strength
        if y and (own or Strengths(member.material).lewis):
            origin = "a third of the yield strength, or for iron of the ultimate"
            strength = work.add(
                f"Allowable, {member.name}", Strengths(member.material).lewis, origin, STRESS, own
            )
            load = strength * design.effective_face_width(member) * gear.module * y
            work.add(
                f"Beam strength, {member.name}", load, f"allowable * b m Y; Y = {y:.4f}", FORCE
            )
            loads[f"{role}_beam_strength"] = load
            check(member.name, "bending, Lewis-Buckingham", load, given.required_bending_safety)
    is_ferrous = all(Strengths(member.material).family for member in design.members)
    if is_ferrous and (hardness := min(m.material.hardness or 0.0 for m in design.members)):
        k = buckingham.load_stress_factor(
            buckingham.surface_endurance(hardness), gear.pressure_angle, compliance
        )
        work.add("K", k, f"(2.8 HB - 70)² sin φ (1/E1 + 1/E2) / 1.4; HB = {hardness:g}", STRESS)
        ratio = design.pair.gear.teeth / gear.teeth
        load = buckingham.wear_load(
            design.pair.operating_diameter, width, ratio, k, gear.helix_angle
        )
        loads["wear_load"] = work.add("Wear load", load, "d1 b K * 2 z2 / (z1 + z2) / cos²β", FORCE)
        check(design.both, "wear, Buckingham", load, given.required_pitting_safety)
    return Buckingham(dynamic_load=dynamic, **loads), checks
