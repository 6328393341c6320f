"""Warnings about a shaft: what was assumed, and inputs that may not be meant."""

from collections.abc import Iterator, Sequence

from gearstress.cases.shaft.design import ShaftDesign
from gearstress.cases.shaft.supports import FIT
from gearstress.cases.unused import SOLVER_IN_3D, overridden, unused_keys
from gearstress.drivetrain.fatigue import LARGEST_DIAMETER
from gearstress.rating.shafts.checks import bare_hubs
from gearstress.records.shaft import Place


def warnings_of(design: ShaftDesign, places: Sequence[Place]) -> Iterator[str]:
    given = design.fatigue
    if (total := sum(duty.share for duty in design.given.duty)) and total < 0.995:
        yield f"It turns for only {total:.0%} of the life, by its shares; the rest is idle."
    if gears := [f"{x:g}" for x, is_gear in bare_hubs(design).items() if is_gear]:
        yield (
            f"The gear seat at {' and '.join(gears)} mm is rated as plain, since its hub joint is "
            "not given. A press fit or a key has a notch factor of 2 to 3: add a keyseat, give the "
            "section its kt_bending and kt_torsion, or set integral = true on the gear."
        )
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
        if given.kt_source == "handbook" and place.peak.peterson is None and place.form != "plain":
            yield f"{place.name}: it is outside Peterson's fits, so FE's Kt stands in."
        if place.fatigue and place.fatigue.cycle == "reversals" and not given.starts:
            yield (
                "The load reverses between duties, and is taken to do so as often as it could: "
                "each turn. Give fatigue.starts, the number of reversals in the life."
            )
    factors = {
        f"fatigue.{key}": getattr(given, key)
        for key in ("application_factor", "required_safety", "required_yield_safety")
    }
    factors["bearing_life.application_factor"] = design.bearing_life.application_factor
    for key, value in factors.items():
        if value < 1:
            yield f"{key} is {value:g}. Under 1, it can pass a part that will fail."
    yield from _unused(design)


def _unused(design: ShaftDesign) -> Iterator[str]:
    case = design.given
    own = {
        "endurance_limit": "finish reliability shigley_edition ka kb kd",
        "ka": "finish shigley_edition",
    }
    yield from overridden(case.fatigue, "fatigue.", own)
    models = {cut.model for cuts in (case.keyseats, case.cross_holes) for cut in cuts}
    if "3d" in models and case.solver != "tuned":
        yield SOLVER_IN_3D
    for number, (given, section) in enumerate(
        zip(case.sections, design.shaft.sections, strict=True), 1
    ):
        radii = {
            (cut.form, cut.position): cut.radius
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
