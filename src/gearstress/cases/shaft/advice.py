"""Warnings about the keys of a shaft that have no effect, or may not be meant."""

from collections.abc import Iterator

from gearstress.cases.fatigue import FatigueInputs, fatigue_notes
from gearstress.cases.shaft.joints import joint_tables
from gearstress.cases.shaft.schema import ShaftParts
from gearstress.cases.unused import overridden, unused_keys
from gearstress.geometry.shaft import Shaft
from gearstress.model.findings import Note, warning
from gearstress.model.joints import InterferenceFit, Key
from gearstress.model.modes import PartKind
from gearstress.model.parts import PartId
from gearstress.model.shaft import LoadedShaft


def shaft_notes(parts: ShaftParts, shaft: LoadedShaft) -> Iterator[Note]:
    if (factor := shaft.supports[0].rules.application_factor) < 1:
        yield warning("input.factor_under_one", key="bearing_life.application_factor", value=factor)
    for cut in (cut for cut in shaft.shaft.cuts if cut.form == "cone foot"):
        near = parts.sections[shaft.shaft.index_at(cut.position) - 1 :][:2]
        if not any(cut.radius in (s.fillet, s.left_fillet, s.right_fillet) for s in near):
            foot = PartId.placed(PartKind.PLACE, cut.form, cut.position)
            yield warning("place.radius_assumed", foot, radius=cut.radius)
    yield from fatigue_notes(parts.fatigue or FatigueInputs(), shaft.material, shaft.shaft.thickest)
    is_held = sum(support.takes_thrust for support in shaft.supports) > 1
    reasons: dict[str, object] = {
        "gravity": not parts.own_weight and "no_weight",
        "back_to_back": not is_held and "for_two_thrust_bearings",
    }
    yield from unused_keys(parts, "", reasons)
    for keys, joint in zip(joint_tables(parts).values(), shaft.joints, strict=True):
        lacks_fit = isinstance(joint, InterferenceFit) and not joint.interference and "no_fit"
        is_idle = isinstance(joint, Key) and not shaft.hubs[joint] and "nothing_lies_on_it"
        reasons = {
            "hub_diameter hub_material friction roughness required_slip_safety": lacks_fit,
            "key_height key_material hub_material": is_idle,
        }
        yield from unused_keys(keys, joint.id, reasons)
    if any(seat.is_3d for seat in shaft.seats) and shaft.solving.solver != "tuned":
        yield warning("input.solver_in_3d")
    yield from _unused_fillets(parts, shaft.shaft)
    for number, bearing in enumerate(parts.bearings, 1):
        kind = shaft.supports[number - 1].bearing.type
        reasons = {"e y": kind != "taper" and "for_taper", "f0": kind != "ball" and "for_ball"}
        yield from unused_keys(bearing, f"bearings.{number}.", reasons)
    for number, gear in enumerate(getattr(parts, "gears", ()), 1):
        yield from overridden(gear, f"gears.{number}.", {"pitch_diameter": "module teeth"})
    for number, load in enumerate(parts.loads, 1):
        balances = load.balances_torque and "takes_the_balance"
        yield from unused_keys(load, f"loads.{number}.", {"torque power": balances})


def _unused_fillets(parts: ShaftParts, shaft: Shaft) -> Iterator[Note]:
    for number, (keys, section) in enumerate(zip(parts.sections, shaft.sections, strict=True), 1):
        radii = {
            ("shoulder" if cut.form == "cone foot" else cut.form, cut.position): cut.radius
            for cut in shaft.cuts
            if cut.position in (section.start, section.end)
        }
        taken = {
            "fillet": [radii.get(("shoulder", x)) for x in section[:2]],
            "left_fillet": [radii.get(("shoulder", section.start))],
            "right_fillet": [radii.get(("shoulder", section.end))],
            "bore_fillet": [radii.get(("bore step", x)) for x in section[:2]],
        }
        reasons = {
            key: "no_corner" for key, used in taken.items() if getattr(keys, key) not in used
        }
        yield from unused_keys(keys, f"sections.{number}.", reasons)
