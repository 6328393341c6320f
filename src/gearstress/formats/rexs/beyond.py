"""The keys of a case that go beyond REXS."""

from collections.abc import Iterable, Iterator
from typing import Any

from gearstress.cases.gear_pair.cutting import MODULE_KEYS
from gearstress.cases.gear_pair.drawing import STANDS_FOR
from gearstress.cases.gearbox.design import GearboxDesign, resolve
from gearstress.cases.gearbox.schema import GearboxCase
from gearstress.cases.keys import flatten
from gearstress.model.gear import Member

_UNSEEN = (
    "keyseats", "cross_holes", "press_fits", "splines", "kt_bending", "kt_torsion", "bore_fillet",
    "rim_thickness", "keyway_depth", "thinning", "tooth_thickness", "span_teeth", "over_pins",
    "protuberance", "crowning", "tip_relief", "misalignment", "overhung", "peak_factor", "mass",
    "profile_crowning", "end_relief", "helix_correction", "free_root", "left_blend", "right_blend",
)  # fmt: skip


def keys_of_case(case: GearboxCase) -> dict[str, Any]:
    return case.model_dump(mode="json", exclude_unset=True) | {"kind": "gearbox"}


def plain_keys(design: GearboxDesign) -> dict[str, Any]:
    """The case with one key for each size and load, so that an edit of the model has no rival."""
    keys, box = keys_of_case(design.joined), design.model.box

    def replaced(table: dict[str, Any], rivals: Iterable[str], **values: Any) -> None:
        for key in rivals:
            table.pop(key, None)
        table |= values

    def as_cut(table: dict[str, Any], member: Member) -> None:
        sizes = {key: getattr(member.gear, key) for key in STANDS_FOR.values()}
        if table.keys() & STANDS_FOR.keys():
            replaced(table, STANDS_FOR, shift=member.gear.shift, **sizes)

    for table in keys.get("gears", ()):
        replaced(table, MODULE_KEYS, module=box.gears[table["name"]].member.gear.module)
        as_cut(table, box.gears[table["name"]].member)
    for table in keys.get("planetaries", ()):
        meshes = box.sets[table["name"]].gears.meshes
        replaced(table, MODULE_KEYS, module=meshes[0].pinion.gear.module)
        roles = [role for role in ("sun", "planet", "outer_planet", "ring") if role in table]
        members = meshes[0].pinion, *(mesh.gear for mesh in meshes)
        for role, member in zip(roles, members, strict=True):
            as_cut(table[role], member)
    replaced(keys["input"], ("power", "torque", "speed", "reverse"))
    keys.setdefault("speeds", [{"name": box.spectrum.levels[0].name, "share": 1.0}])
    for table, level in zip(keys["speeds"], box.spectrum.levels, strict=True):
        replaced(table, ("power", "reverse"), speed=abs(level.speed or 0), torque=abs(level.mean))
        table |= {"reverse": True} if (level.speed or 0) < 0 else {}
    return keys


def unseen(case: GearboxCase) -> Iterator[str]:
    """What other programs will not find in the model, though it changes the design."""
    design = resolve(case)
    links = {*design.model.box.meshes, *design.model.box.sets}
    if links & {name for speed in case.speeds for name in speed.engaged}:
        yield "that meshes are switched: they will see all of them engaged"
    if any(gears.double_helical for group in (case.gears, case.planetaries) for gears in group):
        yield "that gears are double helical: they will see one helix"
    dotted = flatten(keys_of_case(design.joined))
    keys = {part for key, value in dotted.items() if value for part in key.split(".")}
    if hidden := [key for key in _UNSEEN if key in keys]:
        yield f"these keys: {', '.join(hidden)}"
