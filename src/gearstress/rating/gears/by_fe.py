"""The checks that rest on FE: ISO 6336's chain, with the true notch stress for YF YS."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from gearstress.geometry.curves import Array
from gearstress.model.findings import Checked, Figure, Note, unrated
from gearstress.model.gear import Member
from gearstress.model.modes import Method, Mode
from gearstress.model.pair import MeshRules
from gearstress.rating.gears import iso, plastics
from gearstress.rating.gears.service import REVERSED_BENDING, Proof, Service
from gearstress.rating.gears.strengths import Strengths
from gearstress.records.gear_rating import IsoRating
from gearstress.units import STRESS
from gearstress.validation.iso6336 import life
from gearstress.validation.iso6336.bending import TEST_GEAR_NOTCH_FACTOR, as_pulsating
from gearstress.validation.iso6336.spectrum import LifeCurve


@dataclass(frozen=True)
class RootStresses:
    """In MPa, under the nominal load."""

    peak: float
    von_mises: float
    cycle_peak: float
    greatest: Array
    least: Array
    """`greatest` and `least` are the extremes of the mesh cycle, all along the loaded fillet."""
    least_opposite: float = 0.0
    in_3d: float | None = None
    in_spokes: float | None = None

    def scaled(self, factor: float) -> "RootStresses":
        stresses = {name: size * factor for name, size in vars(self).items() if size is not None}
        return replace(self, **stresses)


def curve_of(
    strengths: Strengths, rules: MeshRules, by_iso: IsoRating, has_j: bool
) -> tuple[LifeCurve, Method | None] | None:
    """The strength that the FE stress meets, and the standard that it is from, if any."""
    curves: list[tuple[LifeCurve, Method | None]] = []
    if curve := iso.curves_of(strengths, rules, by_iso).root:
        curves.append((curve, Method.ISO))
    elif vdi := plastics.curves_of(strengths, rules).get(Mode.BENDING):
        curves.append((vdi, Method.VDI_2736))
    if (allowed := strengths.material.bending_strength) and not has_j:
        knees = life.root_knees(strengths.behaviour("root"))
        curves.append((life.Woehler(knees, allowed * knees[0][1], allowed), None))
    return min(curves, key=lambda found: found[0](3e6), default=None)


def bending(service: Service, root: RootStresses, by_iso: IsoRating, has_j: bool) -> Proof:
    member, stress = service.member, _stress(service, root, by_iso)
    if not (found := curve_of(service.strengths, service.rules, by_iso, has_j)):
        return Proof(stress)
    curve, method = found
    whose = f"{method}'s" if method else "for want of J, the given"
    limit = by_iso.bending_limit if method is Method.ISO else None
    value = limit * TEST_GEAR_NOTCH_FACTOR if limit else curve(3e6)
    origin = "2 Sigma F lim" if limit else f"{whose} strength at 3e6 cycles"
    strength = Figure("Sigma FE", value, origin, STRESS)
    share, origin = 1.0, "one of its flanks loaded"
    if member.factors.reversed_bending or member.body.rim_radius:
        share = min(1.0, root.cycle_peak / as_pulsating(root.greatest, root.least).max())
        origin = "the FE stress range, with a mean stress sensitivity of 0.4"
    ym = Figure("YM", share, origin, given=member.factors.reversal_factor)
    origin = f"{whose} root strength at N * YM / (KR KT * {stress.name})"
    rated = service.safety("FE bending", curve, stress * service.iso_derating / ym, origin)
    return Proof(stress, strength, ym, None, *rated)


def _stress(service: Service, root: RootStresses, by_iso: IsoRating) -> Figure:
    factor, origin = iso.root_load_factor(service), "FE root stress * ISO's KA Kv KFβ KF alpha"
    if service.strengths.plastic and not by_iso.bending_limit:
        factor, origin = plastics.load_factor(service), "FE root stress * KA"
    if not service.member.body.rim_radius:  # FE models a rim on a web, but holds a bore rigidly
        factor, origin = factor * service.iso_rim_factor, f"{origin} YB"
    stress = root.peak * factor
    if root.in_3d:  # which has the face load in it already
        stress = max(stress, root.in_3d * max(factor / service.iso.kf_beta, service.iso.ka))
        origin += ", or if more, the 3D stress without KFβ"
    return Figure("FE bending stress", stress, origin, STRESS)


def spokes(service: Service, root: RootStresses) -> Iterator[Checked]:
    strengths = service.strengths
    if root.in_spokes and strengths.under_the_case and service.design.speed:
        long_life = life.life_factor(life.root_knees(None), service.cycles)
        allowed = strengths.under_the_case * REVERSED_BENDING * long_life / service.iso_derating
        safety = allowed / (root.in_spokes * service.iso.ka * service.iso.kv)
        required = service.rules.required_bending_safety
        yield Checked("spokes", service.member.id, Mode.BODY, safety, required, Method.FE)


def beyond_the_model(member: Member, root: RootStresses) -> Iterator[Note]:
    if member.body.spokes and root.least_opposite < -2 * root.peak:
        note = unrated("gear.rim_bends", member.id, Mode.BODY, stress=float(root.least_opposite))
        yield replace(note, severity=-root.least_opposite)
    if member.load_radius < member.highest_single_radius - 0.02:
        yield unrated("gear.loaded_too_low", member.id, Mode.BENDING)
