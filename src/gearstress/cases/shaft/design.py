"""From the keys of a shaft to its model under load, and back."""

import math
from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from gearstress.assembly.shaft import load_shaft
from gearstress.cases.design import Design
from gearstress.cases.duty import DutyInputs, idle_time, spectrum_of
from gearstress.cases.fatigue import FatigueInputs
from gearstress.cases.material import material_keys
from gearstress.cases.schema import Case
from gearstress.cases.shaft.advice import shaft_notes
from gearstress.cases.shaft.building import attachment_of, build_shaft
from gearstress.cases.shaft.joints import FORMS, joint_tables, with_hub, with_joint
from gearstress.cases.shaft.outline import shaft_of
from gearstress.cases.shaft.schema import (
    Applied,
    AsmeInputs,
    BearingInputs,
    BearingLifeInputs,
    ListedBearing,
    LoadInputs,
    ShaftCase,
    ShaftGearInputs,
    ShaftParts,
)
from gearstress.cases.values import merged
from gearstress.errors import InputError, under_key
from gearstress.model.bearing import Support
from gearstress.model.joints import Joint
from gearstress.model.shaft import Attachment, LoadedShaft, MountedShaft


@dataclass(frozen=True)
class ShaftDesign(Design[ShaftCase, LoadedShaft]):
    joined: ShaftCase
    """The case with a table for each joint that it only names."""

    @property
    def shape(self) -> Hashable:
        return self.model.shaft, self.model.material.poisson_ratio, self.model.solving

    def inputs(self) -> ShaftCase:
        case, shaft = self.joined, self.model
        bearings = tuple(map(_filled_bearing, case.bearings, shaft.supports))
        keyseats = tuple(
            keys.model_copy(update={k: getattr(seat.bar, k) for k in ("radius", "width", "depth")})
            for keys, seat in zip(case.keyseats, shaft.seats, strict=False)
        )
        shock = shaft.supports[0].rules.application_factor
        shocks = {key: getattr(shaft.asme, key) for key in ("bending_shock", "torsion_shock")}
        filled = {
            "material": material_keys(shaft.material),
            "fatigue": case.fatigue or FatigueInputs(),
            "bearing_life": merged(BearingLifeInputs, case.bearing_life, application_factor=shock),
            "asme": case.asme and merged(AsmeInputs, case.asme, **shocks),
        }
        return case.model_copy(update=filled | {"bearings": bearings, "keyseats": keyseats})


def resolve(case: ShaftCase) -> ShaftDesign:
    places: dict[str, float] = {}
    joined = _with_joints(case, places)
    part = build_shaft(joined, case, case.catalogue, places)
    if part.rules.starts and not case.life:
        raise InputError("is missing. The starts are counted over it: give it in hours.", "life")
    spectrum = spectrum_of(case.duty, case.speed, case.life)
    is_unknown = np.isnan(spectrum.speed)
    if is_unknown.any() and (case.life or not is_unknown.all()):
        raise InputError("is missing. A life, or a duty with speeds, needs it in rpm.", "speed")
    levels = dict.fromkeys(spectrum.name)
    attachments = [
        attachment_of(keys, f"{table}.{number}", part, levels)
        for table in ("gears", "loads")
        for number, keys in enumerate(getattr(joined, table), 1)
    ]
    part = replace(part, joints=tuple(_with_hubs(joined, part, attachments)))
    loaded = load_shaft(part, attachments, spectrum, case.speed)
    notes = *idle_time("shaft.idle_time", spectrum), *loaded.notes, *shaft_notes(joined, loaded)
    return ShaftDesign(case, replace(loaded, notes=notes), joined)


def shaft_written_back(
    parts: ShaftParts, box: Case, catalogue: Sequence[ListedBearing], shaft: LoadedShaft
) -> ShaftDesign:
    """A shaft of a gearbox, with what the gearbox puts on it as the keys of a lone shaft."""
    hubs: dict[str, list[Any]] = {table: [] for table in FORMS}
    for (key, keys), joint in zip(joint_tables(parts).items(), shaft.joints, strict=True):
        hub = {}
        if material := getattr(joint, "hub_material", None):
            hub["hub_material"] = material_keys(material)
        if diameter := getattr(joint, "hub_diameter", None):
            hub["hub_diameter"] = diameter
        hubs[key.partition(".")[0]].append(keys.model_copy(update=hub))
    levels = shaft.spectrum.levels
    case = merged(
        ShaftCase,
        merged(Case, box, kind="shaft"),
        parts,
        life=shaft.spectrum.life,
        catalogue=catalogue,
        duty=tuple(merged(DutyInputs, name=d.name, share=d.share, speed=d.speed) for d in levels),
        bearings=tuple(merged(BearingInputs, keys) for keys in parts.bearings),
        gears=tuple(_applied_keys(gear) for gear in shaft.attachments if gear.teeth),
        loads=tuple(_applied_keys(load) for load in shaft.attachments if not load.teeth),
        **{table: tuple(rows) for table, rows in hubs.items()},
    )
    return ShaftDesign(case, shaft, case)


def _filled_bearing(keys: BearingInputs, support: Support) -> BearingInputs:
    bearing = support.bearing
    filled = {"type": bearing.type, "takes_thrust": support.takes_thrust}
    taper = {"e": bearing.e, "y": bearing.y} if bearing.type == "taper" else {}
    return keys.model_copy(update=filled | taper)


def _applied_keys(attachment: Attachment) -> Applied:
    load = attachment.load
    keys: dict[str, Any] = {k: getattr(attachment, k) for k in ("position", "slope_limit", "joint")}
    keys |= {"name": None if attachment.id.form else attachment.id.name, "duty": attachment.levels}
    keys |= {"torque": load.torque / 1e3 or None, "mass": attachment.mass}
    if teeth := attachment.teeth:
        angles = ("pressure_angle", "helix_angle", "mesh_angle")
        keys |= teeth._asdict() | {key: math.degrees(getattr(teeth, key)) for key in angles}
        return merged(ShaftGearInputs, **keys, integral=attachment.is_integral)
    keys |= {"force_y": load.force.real, "force_z": load.force.imag, "axial_force": load.thrust}
    keys |= {"moment_y": -load.couple.imag / 1e3, "moment_z": load.couple.real / 1e3}
    return merged(LoadInputs, **{k: value for k, value in keys.items() if value or k == "position"})


def _with_joints(case: ShaftCase, places: dict[str, float]) -> ShaftCase:
    for table in ("gears", "loads"):
        items = list(getattr(case, table))
        for index, item in enumerate(items):
            if item.joint:
                shaft_of(case)  # its own faults have other keys
                with under_key(f"{table}.{index + 1}.joint"):
                    if getattr(item, "integral", False):
                        raise InputError("an integral gear has none. Remove one of the two.")
                    has_hub = bool(getattr(item, "teeth", None))
                    case, name = with_joint(case, item.joint, item.position, None, has_hub, places)
                items[index] = item.model_copy(update={"joint": name})
                case = case.model_copy(update={table: tuple(items)})
    return case


def _with_hubs(
    case: ShaftCase, part: MountedShaft, attachments: Sequence[Attachment]
) -> Iterator[Joint]:
    """By default, a hub reaches to the root circle of its gear."""
    gears = [
        (gear.module * (gear.teeth - 2.5), part.joints_of(attachment))
        for gear, attachment in zip(case.gears, attachments, strict=False)
        if gear.module and gear.teeth and not gear.internal
    ]
    for key, joint in zip(joint_tables(case), part.joints, strict=True):
        roots = [root for root, joints in gears if joint in joints]
        with under_key(key):
            yield with_hub(joint, None, min(roots, default=None))
