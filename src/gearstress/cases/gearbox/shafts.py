"""From the keys of a gearbox to its shafts, with no load yet but those from outside."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from functools import partial
from typing import Any

from gearstress.cases.fatigue import FatigueInputs
from gearstress.cases.gearbox.drive import speeds_of
from gearstress.cases.gearbox.parts import Parts, find, is_at_right
from gearstress.cases.gearbox.schema import BoxGear, BoxShaft, Coupling, GearboxCase, SunCoupling
from gearstress.cases.shaft.building import attachment_of, build_shaft
from gearstress.cases.shaft.joints import check_reach, joint_tables, with_hub, with_joint
from gearstress.cases.shaft.outline import shaft_of
from gearstress.cases.shaft.schema import AsmeInputs, BearingLifeInputs
from gearstress.cases.shaft.supports import with_shocks
from gearstress.cases.values import first, merged
from gearstress.drivetrain.planetary import MEMBERS
from gearstress.errors import InputError, under_key
from gearstress.model.gear import Member
from gearstress.model.gearbox import Axis, Mount
from gearstress.model.joints import Joint
from gearstress.model.pair import MeshRules

_SIDES = {"planetaries": [f"{member}_shaft" for member in MEMBERS], "clutches": ["first", "second"]}


def with_joints(parts: Parts, places: dict[str, float]) -> GearboxCase:
    """The case with a table for each joint that it only names. `places` is for `with_joint`."""
    case, shafts = parts.case, dict(parts.shafts)

    def joined(user: BoxGear | Coupling, key: str) -> Any:
        if not user.joint:
            return user
        shaft = shafts[user.shaft]
        if not shaft.sections or getattr(user, "integral", None):
            raise InputError(
                "needs a shaft with sections, and no integral gear. Remove it.", f"{key}.joint"
            )
        with under_key(parts.keys["shafts", user.shaft]):
            shaft_of(shaft)
        x = first(user.position, parts.length(user.shaft) * is_at_right(key))
        length, has_hub = getattr(user, "face_width", None), isinstance(user, BoxGear | SunCoupling)
        with under_key(f"{key}.joint"):
            shafts[user.shaft], name = with_joint(shaft, user.joint, x, length, has_hub, places)
        return user.model_copy(update={"joint": name})

    def joined_item(table: str, number: int, item: Any) -> Any:
        if table not in _SIDES:
            return joined(item, f"{table}.{number}")
        sides = {side: on for side in _SIDES[table] if (on := getattr(item, side))}
        update = {side: joined(on, f"{table}.{number}.{side}") for side, on in sides.items()}
        return item.model_copy(update=update)

    changes = {end: joined(getattr(case, end), end) for end in ("input", "output")}
    for table in (*_SIDES, "gears", "take_offs"):
        if items := getattr(case, table):
            changes[table] = tuple(joined_item(table, n, item) for n, item in enumerate(items, 1))
    if shafts == parts.shafts:
        return case
    return case.model_copy(update=changes | {"shafts": tuple(shafts.values())})


def shaft_keys(shaft: BoxShaft, case: GearboxCase, meshes: Sequence[MeshRules]) -> BoxShaft:
    """A shaft's keys, with the gearbox's shared tables and the shocks of these meshes."""
    fatigue, bearing_life = with_shocks(
        merged(FatigueInputs, case.fatigue, shaft.fatigue),
        merged(BearingLifeInputs, case.bearing_life, shaft.bearing_life),
        meshes,
    )
    asme = (case.asme or shaft.asme) and merged(AsmeInputs, case.asme, shaft.asme)
    return merged(BoxShaft, shaft, fatigue=fatigue, bearing_life=bearing_life, asme=asme)


def axis_of(
    keys: BoxShaft, parts: Parts, hubs: Iterable[tuple[Member, Mount]], places: Mapping[str, float]
) -> Axis:
    """Build one shaft of a gearbox, with its loads from outside.

    `hubs` has the gears that may lie on its joints. `places` is from `with_joint`.
    """
    case, key = parts.case, parts.keys["shafts", keys.name]
    if not keys.sections:
        return Axis(keys.name, key, None, ())
    on_it = [(m, mount) for m, mount in hubs if mount.shaft == keys.name and not m.gear.is_ring]
    speeds, loads = [speed.name for speed in speeds_of(case)], []
    with under_key(key):
        part = build_shaft(keys, case, case.catalogue, places)
        joints = map(partial(_with_gear, on_it), joint_tables(keys), part.joints)
        part = replace(part, joints=tuple(joints))
        for number, load in enumerate(keys.loads, 1):
            if load.torque or load.power or load.balances_torque:
                raise InputError(
                    "an outside load has only forces and moments. Power leaves by [output], "
                    "and by any [[take_offs]].",
                    f"loads.{number}",
                )
            for name in load.duty:
                find(name, speeds, "speed of this shaft", "this load", f"loads.{number}.duty")
            loads.append(attachment_of(load, f"loads.{number}", part, speeds))
    for user_key, _, user in parts.users():
        if user.shaft == keys.name:
            with under_key(user_key):
                check_reach(part, user.joint, parts.mount(user, is_at_right(user_key)).position)
    return Axis(keys.name, key, part, tuple(loads))


def _with_gear(gears: Sequence[tuple[Member, Mount]], key: str, joint: Joint) -> Joint:
    """A hub reaches to its gear's root circle, or to its spokes. A webbed gear's is not known."""
    material = diameter = None
    for member in (member for member, mount in gears if not joint.gap_to(mount.position)):
        material, spokes = member.material, member.body.spokes
        if spokes:
            diameter = round(2 * spokes.hub_radius * member.gear.module, 6)
        elif not member.body.rim_radius:
            diameter = member.gear.root_diameter
    with under_key(key):
        return with_hub(joint, material, diameter)
