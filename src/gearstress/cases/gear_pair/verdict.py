"""What a pair's verdict counts besides the teeth's fatigue, and what it leaves out."""

from collections.abc import Iterator

from gearstress.cases.gear_pair.design import PairDesign
from gearstress.cases.gear_pair.member import Member
from gearstress.cases.gear_pair.rating import REVERSED_BENDING, is_fully_rated
from gearstress.cases.gear_pair.result import GearResult, MeshRating
from gearstress.cases.gear_pair.root_fe import RootFe
from gearstress.cases.gear_pair.strengths import Strengths
from gearstress.cases.result import Check

SURROUNDINGS = "shafts, bearings and hub joints, and any misalignment that is not given"
"""A gearbox knows more of these."""


def body_checks(
    design: PairDesign, member: Member, gear: GearResult, mesh: MeshRating | None
) -> Iterator[Check]:
    strengths = Strengths(member.material)
    criterion, limit = "root yield", strengths.static
    if gear.rating and is_fully_rated(member, gear.rating):  # whose life curves allow some yielding
        criterion, limit = "root fracture", max(limit, member.material.ultimate_strength or 0.0)
    safety = limit / (gear.root_stress.fe_von_mises * (mesh.ko if mesh else 1.0))
    if 0 < safety < 1:  # to bear the load once is no ground to pass
        yield Check(part=member.name, criterion=criterion, value=safety, required=1)
    if design.rating and mesh and gear.rating and gear.spoke_stress and strengths.under_the_case:
        life = min(strengths.curves["fe"](gear.rating.cycles), 1.0)
        allowed = strengths.under_the_case * REVERSED_BENDING * life / (mesh.kr * mesh.kt)
        yield Check(
            part=member.name,
            criterion="spokes, FE",
            value=allowed / (gear.spoke_stress.fe * mesh.ko * mesh.kv),
            required=design.rating.required_bending_safety,
        )


def beyond_the_model(fe: RootFe) -> Iterator[tuple[str, str]]:
    """Each part that the rating does not reach, and why."""
    member, least = fe.member, fe.cycle.opposite.min()
    if member.body.spokes and least < -2 * fe.peak:
        yield (
            f"{member.name}: rim",
            f"{member.name}: the rim bends between the spokes, to {least:.4g} MPa. Fillets away "
            "from the load may then govern, and are not rated. Thicken the rim.",
        )
    if member.load_radius < member.highest_single_radius - 0.02:
        yield (
            f"{member.name}: bending at the highest contact",
            f"{member.name}: its load_diameter is below where one tooth carries the whole load, so "
            "in service its root has more stress. Leave the key out for a verdict.",
        )


def not_checked(design: PairDesign) -> Iterator[str]:
    if not design.rating:
        yield "bending and pitting, which need load.speed and a material with a strength"
    yield "scuffing, micropitting and flank fracture"
    yield "peak loads from starting, stalling or braking"
    yield SURROUNDINGS
    if design.pair.backlash < 0.005 * design.pair.pinion.module:
        yield "backlash, which these nominal teeth must get from their tolerances"
    for member in design.members:
        if not Strengths(member.material).family:
            yield f"wear, creep and heating of {member.material.name}".replace(";", ",")
        if member.body.rim_radius and not member.body.spokes:
            yield f"the web of {member.name}"
        if member.gear.is_ring:
            yield f"the bending and fixing of the rim of {member.name}"
