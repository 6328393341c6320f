"""The checks that rest on FE: true notch stresses, against ISO's strengths."""

from collections.abc import Iterator
from dataclasses import dataclass

from gearstress.cases.gear_pair.member import Member
from gearstress.cases.units import STRESS
from gearstress.geometry.curves import Array
from gearstress.rating.findings import Figure, Unrated
from gearstress.rating.gears.service import REVERSED_BENDING, Outcome, Service
from gearstress.rating.gears.strengths import Strengths
from gearstress.records.common import Check
from gearstress.validation import iso6336_strength


@dataclass(frozen=True)
class RootStresses:
    """In MPa, under the nominal load."""

    peak: float
    von_mises: float
    cycle_peak: float
    greatest: Array
    least: Array
    """These two are at each place along the loaded fillet, over the mesh cycle."""
    least_opposite: float = 0.0
    in_3d: float | None = None
    in_spokes: float | None = None


def bending(service: Service, root: RootStresses, has_j: bool) -> Outcome:
    member, material, stress = service.member, service.member.material, _stress(service, root)
    origin = f"ISO 6336-5: {service.strengths.origin}"
    limit = Figure("Sigma F lim", service.strengths.iso, origin, STRESS, material.iso_bending_limit)
    if limit:
        value, origin = limit * iso6336_strength.TEST_GEAR_NOTCH_FACTOR, "2 Sigma F lim"
    elif material.bending_strength and not has_j:
        value, origin = material.bending_strength, "for want of J, the given St"
    else:
        return Outcome(stress)
    strength = Figure("Sigma FE", value, origin, STRESS)
    share = 1.0
    origin = "one of its flanks loaded"
    if member.factors.reversed_bending or member.body.rim_radius:
        pulsating = iso6336_strength.as_pulsating(root.greatest, root.least).max()
        share = min(1.0, root.cycle_peak / pulsating)
        origin = "the FE stress range, with a mean stress sensitivity of 0.4"
    ym = Figure("YM", share, origin, given=member.factors.reversal_factor)
    return Outcome(
        stress, limit or None, strength, ym, *service.over_life("fe", stress, strength, ym, None)
    )


def _stress(service: Service, root: RootStresses) -> Figure:
    factor, origin = service.load_factor, "FE root stress * Ko Kv Ks KH"
    if not service.member.body.rim_radius:  # FE models a rim on a web, but holds a bore rigidly
        factor, origin = factor * service.rim_factor, f"{origin} KB"
    stress = root.peak * factor
    if root.in_3d:  # which has the face load in it already
        stress = max(stress, root.in_3d * factor / service.mesh.kh)
        origin += ", or if more, the 3D stress without KH"
    return Figure("FE bending stress", stress, origin, STRESS)


def static(member: Member, root: RootStresses, ko: float, is_rated: bool) -> Iterator[Check]:
    """Only if it fails: to bear the load once is no ground to pass."""
    criterion, limit = "root yield", Strengths(member.material).static
    if is_rated:  # the life curves allow some yielding
        criterion, limit = "root fracture", max(limit, member.material.ultimate_strength or 0.0)
    if 0 < (safety := limit / (root.von_mises * ko)) < 1:
        yield Check(part=member.name, criterion=criterion, value=safety, required=1)


def spokes(service: Service, root: RootStresses) -> Iterator[Check]:
    mesh, strengths = service.mesh, service.strengths
    if root.in_spokes and strengths.under_the_case:
        life = min(strengths.curves["fe"](service.cycles), 1.0)
        allowed = strengths.under_the_case * REVERSED_BENDING * life / (mesh.kr * mesh.kt)
        safety = allowed / (root.in_spokes * mesh.ko * mesh.kv)
        required = service.given.required_bending_safety
        yield Check(
            part=service.member.name, criterion="spokes, FE", value=safety, required=required
        )


def beyond_the_model(member: Member, root: RootStresses) -> Iterator[Unrated]:
    if member.body.spokes and root.least_opposite < -2 * root.peak:
        yield Unrated(
            f"{member.name}: rim",
            f"{member.name}: the rim bends between the spokes, to {root.least_opposite:.4g} MPa. "
            "Fillets away from the load may then govern, and are not rated. Thicken the rim.",
        )
    if member.load_radius < member.highest_single_radius - 0.02:
        yield Unrated(
            f"{member.name}: bending at the highest contact",
            f"{member.name}: its load_diameter is below where one tooth carries the whole load, so "
            "in service its root has more stress. Leave the key out for a verdict.",
        )
