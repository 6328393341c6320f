"""Warnings about a shaft: what was assumed, and inputs that may not be meant."""

from collections.abc import Iterator, Sequence

from gearstress.cases.shaft.design import ShaftDesign
from gearstress.cases.shaft.supports import FIT
from gearstress.cases.unused import SOLVER_IN_3D, overridden, unused_keys
from gearstress.drivetrain.fatigue import LARGEST_DIAMETER
from gearstress.geometry.notch import LOADINGS
from gearstress.rating.findings import Finding, Unrated
from gearstress.rating.shafts import din743
from gearstress.rating.shafts.checks import bare_hubs
from gearstress.rating.shafts.service import Service
from gearstress.rating.shafts.site import Site
from gearstress.records.shaft import Concentration, Place

_UNDER_ONE = "Under 1, it can pass a part that will fail."


def warnings_of(design: ShaftDesign, places: Sequence[Place]) -> Iterator[Finding]:
    given = design.fatigue
    if (total := sum(duty.share for duty in design.given.duty)) and total < 0.995:
        yield f"It turns for only {total:.0%} of the life, by its shares; the rest is idle."
    yield from _bare_seats(design)
    for support in design.supports:
        (start, end), bore = support.span, support.bearing.bore
        is_off = start < -FIT or end > design.shaft.ends[1] + FIT
        steps = [
            s
            for s in design.shaft.sections
            if s.diameter > bore + FIT and s.start < end - FIT and start + FIT < s.end
        ]
        is_cut = any(
            cut.form == "groove" and start < cut.position < end for cut in design.shaft.cuts
        )
        if (
            support.bearing.width
            and abs(bore - support.seat) <= FIT
            and (is_off or steps or is_cut)
        ):
            yield (
                f"{support.name}: its width of {end - start:g} mm does not lie on a plain seat. "
                "Its position is its middle."
            )
    for place in places:
        if place.fatigue and place.diameter > LARGEST_DIAMETER and not given.kb:
            yield f"The size factor ends at {LARGEST_DIAMETER:g} mm, and is extrapolated."
        if given.kt_source == "handbook" and place.peak.peterson is None and place.kt.bending.fe:
            yield f"{place.name}: it is outside Peterson's fits, so FE's Kt stands in."
        if place.fatigue and place.fatigue.cycle == "reversals" and not given.starts:
            yield (
                "The load reverses between duties, and is taken to do so as often as it could: "
                "each turn. Give fatigue.starts, the number of reversals in the life."
            )
    if (factor := design.bearing_life.application_factor) < 1:
        yield f"bearing_life.application_factor is {factor:g}. {_UNDER_ONE}"
    for cut in design.shaft.cuts:
        near = design.given.sections[design.shaft.index_at(cut.position) - 1 :][:2]
        if cut.form == "cone foot" and not any(
            cut.radius in (s.fillet, s.left_fillet, s.right_fillet) for s in near
        ):
            yield (
                f"The {cut.name} is taken to have a radius of {cut.radius:g} mm. Give the cone's "
                "fillet."
            )
    yield from (*fatigue_warnings(Service.of(design)), *_unused(design))


def fatigue_warnings(service: Service) -> Iterator[str]:
    given = service.given
    for key in ("application_factor", "required_safety", "required_yield_safety"):
        if (value := getattr(given, key)) < 1:
            yield f"fatigue.{key} is {value:g}. {_UNDER_ONE}"
    own = {"endurance_limit": "shigley_edition ka kb", "ka": "shigley_edition"}
    yield from overridden(given, "fatigue.", own)
    reasons = {
        "criterion shigley_edition ka kb endurance_limit": given.standard == "din743"
        and "it is Shigley's, and DIN 743 alone counts",
        "overload_case hardened_layer hardening_factor": given.standard == "shigley"
        and "it is DIN 743's, which does not count here",
        "finish": given.standard == "shigley"
        and (given.ka or given.endurance_limit)
        and f"{'endurance_limit' if given.endurance_limit else 'ka'} is given",
        "reliability kd": given.standard == "shigley"
        and given.endurance_limit
        and "endurance_limit is given",
    }
    yield from unused_keys(given, "fatigue.", reasons)
    if (given.peak_factor or 1e9) < given.application_factor:
        yield "peak_factor has no effect: the application_factor is greater."
    if given.blank_diameter and given.blank_diameter < service.thickest:
        yield (
            f"fatigue.blank_diameter is under the part's {service.thickest:g} mm, so its strengths "
            "are taken as those of a thinner bar."
        )
    if service.counts("din743") and din743.is_rated(service) and not given.roughness:
        yield (
            f"DIN 743 assumes an Rz of {din743.USUAL_ROUGHNESS[given.finish]:g} µm. Give "
            "fatigue.roughness."
        )


def _bare_seats(design: ShaftDesign) -> Iterator[Finding]:
    """With no joint, a gear's seat is plain. It is not passed if a press fit would break it."""
    service = Service.of(design)
    for x in (x for x, is_gear in bare_hubs(design).items() if is_gear):
        section, plain = design.shaft.section_at(x), dict.fromkeys(LOADINGS, Concentration(used=1))
        loads, senses = [s.at(x) for s in design.statics], [s.sense_at(x) for s in design.statics]
        site = Site("", "press fit", x, section.diameter, section.bore, None, loads, senses, plain)
        safety = (
            din743.rate(service, site).value.fatigue_safety if din743.is_rated(service) else None
        )
        pressed = (
            f"Under a press fit, its safety factor by DIN 743 would be {safety:.3g}. "
            if safety
            else ""
        )
        warning = (
            f"The gear seat at {x:g} mm is rated as plain, since its hub joint is not given. "
            f'{pressed}Give the gear a joint, such as "key" or "H7/s6", or set integral = true.'
        )
        yield Unrated(f"gear seat at {x:g} mm", warning) if safety and safety < 1 else warning


def _unused(design: ShaftDesign) -> Iterator[str]:
    case = design.given
    is_held = sum(support.takes_thrust for support in design.supports) > 1
    reasons: dict[str, object] = {
        "gravity": not case.own_weight and "own_weight is not set",
        "back_to_back": not is_held and "it is for two bearings that take thrust",
    }
    yield from unused_keys(case, "", reasons)
    for joint in design.joints:
        lacks_fit = joint.form == "press fit" and not joint.interference and "it has no fit"
        is_idle = joint.form == "keyseat" and not joint.loads and "no gear or load lies on it"
        reasons = {
            "hub_diameter hub_material friction roughness required_slip_safety": lacks_fit,
            "key_height key_material hub_material": is_idle,
        }
        yield from unused_keys(joint.given, f"{joint.name}: ", reasons)
    models = {cut.model for cuts in (case.keyseats, case.cross_holes) for cut in cuts}
    if "3d" in models and case.solver != "tuned":
        yield SOLVER_IN_3D
    for number, (given, section) in enumerate(
        zip(case.sections, design.shaft.sections, strict=True), 1
    ):
        radii = {
            ("shoulder" if cut.form == "cone foot" else cut.form, cut.position): cut.radius
            for cut in design.shaft.cuts
            if cut.position in (section.start, section.end)
        }
        taken = {
            "fillet": [radii.get(("shoulder", x)) for x in section[:2]],
            "left_fillet": [radii.get(("shoulder", section.start))],
            "right_fillet": [radii.get(("shoulder", section.end))],
            "bore_fillet": [radii.get(("bore step", x)) for x in section[:2]],
        }
        reasons = {
            key: getattr(given, key) not in found and "no inside corner of this section takes it"
            for key, found in taken.items()
        }
        yield from unused_keys(given, f"sections.{number}.", reasons)
    for number, support in enumerate(design.supports, 1):
        kind = support.bearing.type
        reasons = {
            "e y": kind != "taper" and "it is for a taper bearing",
            "f0": kind != "ball" and "it is for a ball bearing",
        }
        yield from unused_keys(support.given, f"bearings.{number}.", reasons)
    for number, gear in enumerate(case.gears, 1):
        yield from overridden(gear, f"gears.{number}.", {"pitch_diameter": "module teeth"})
    for number, load in enumerate(case.loads, 1):
        balances = load.balances_torque and "this load takes the balance"
        yield from unused_keys(load, f"loads.{number}.", {"torque power": balances})
