"""The gear pairs of a gearbox, as cases of their own."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any

from gearstress.cases.gear_pair import design as pairs
from gearstress.cases.gear_pair.cutting import MODULE_KEYS
from gearstress.cases.gear_pair.schema import GearInputs, GearPairCase, MeshModel
from gearstress.cases.gearbox.parts import Parts, stated
from gearstress.cases.gearbox.schema import BoxGear
from gearstress.cases.gearbox.seats import GearSeat
from gearstress.errors import InputError, renaming

_OTHER_HAND = {"right": "left", "left": "right"}


@dataclass(frozen=True)
class BoxMesh:
    name: str
    gears: tuple[BoxGear, BoxGear]
    table: Mapping[str, Any]
    """Its case, but for the load."""
    places: Mapping[str, str]
    """The gearbox's keys for those of that case."""

    def seated(self, seats: Mapping[str, GearSeat]) -> "BoxMesh":
        roles = zip(("pinion", "gear"), self.gears, strict=True)
        return replace(
            self, table={**self.table, **{r: self.table[r] | seats[g.name].keys for r, g in roles}}
        )

    def resolve(self, **changes: Any) -> pairs.PairDesign:
        with renaming(self.places):
            case = GearPairCase(**{"load": {"torque": 1, "speed": 1}, **self.table, **changes})
            return pairs.resolve(case, (self.gears[0].name, self.gears[1].name))


def meshes_of(parts: Parts, hands: Mapping[str, str]) -> dict[str, BoxMesh]:
    """A shift that a centre distance sets in one mesh holds in the gear's other meshes too."""
    case, meshes, shifts = parts.case, {}, dict[str, float]()
    for name, given in sorted(parts.meshes.items(), key=lambda item: not item[1].centre_distance):
        pinion, gear = gears = parts.gears_of(name)
        key = parts.keys["links", name]
        _check_match(pinion, gear, parts)
        table = given.model_dump(
            exclude_unset=True, include={*MeshModel.model_fields, "centre_distance"}
        )
        table |= case.model_dump(include={"material", "solver", "iso_edition"})
        # 3D has a default of its own.
        table |= case.model_dump(include={"tolerance"}, exclude_unset=True)
        table |= {"name": name, "hand": hands[pinion.name]}
        table |= pinion.model_dump(
            include={"pressure_angle", "helix_angle", "double_helical", *MODULE_KEYS}
        )
        table["rating"] = stated(case.rating, given.rating)
        places = {"": f"{key}."}
        for role, one in (("pinion", pinion), ("gear", gear)):
            table[role] = one.model_dump(exclude_unset=True, include=set(GearInputs.model_fields))
            table[role] |= {"shift": shifts[one.name]} if one.name in shifts else {}
            places[role] = parts.keys["gears", one.name]
        places |= {
            shared: f"{places['pinion']}.{shared}"
            for shared in ("addendum", "dedendum", "tool_tip_radius", "helix_angle")
        }
        meshes[name] = BoxMesh(name, gears, table, places)
        shifts |= {member.name: member.gear.shift for member in meshes[name].resolve().members}
    return {name: meshes[name] for name in parts.meshes}


def module_of(gear: BoxGear, parts: Parts) -> float:
    sizes = (
        gear.module,
        gear.diametral_pitch and 25.4 / gear.diametral_pitch,
        gear.circular_pitch and gear.circular_pitch / math.pi,
    )
    if len(given := [size for size in sizes if size]) != 1:
        key = parts.keys["gears", gear.name]
        raise InputError(
            f"{gear.name!r} needs a module, or else a diametral_pitch or a circular_pitch.",
            f"{key}.module",
        )
    return given[0]


def hands_of(parts: Parts) -> dict[str, str]:
    """External gears mesh with the other hand, and a ring with the same."""
    hands = {g.name: str(g.hand) for g in parts.case.gears if g.hand and g.helix_angle}
    waiting = list(parts.meshes)
    while waiting:
        name = next((n for n in waiting if set(parts.meshes[n].gears) & set(hands)), waiting[0])
        waiting.remove(name)
        a, b = sorted(parts.gears_of(name), key=lambda gear: gear.name not in hands)
        hand = hands.setdefault(a.name, "right")
        needed = hand if a.internal or b.internal else _OTHER_HAND[hand]
        if hands.setdefault(b.name, needed) != needed and a.helix_angle:
            raise InputError(
                f"{b.name!r} must be {needed}-handed to mesh with {a.name!r}. Change it, "
                f"or leave it out.",
                f"{parts.keys['gears', b.name]}.hand",
            )
    return hands


def _check_match(a: BoxGear, b: BoxGear, parts: Parts) -> None:
    if a.double_helical != b.double_helical:
        raise InputError(
            f"only one of {a.name!r} and {b.name!r} is double helical. Set it on both.",
            f"{parts.keys['gears', (b if a.double_helical else a).name]}.double_helical",
        )
    values = {"module": (module_of(a, parts), module_of(b, parts))}
    values |= {key: (getattr(a, key), getattr(b, key)) for key in ("pressure_angle", "helix_angle")}
    for key, (first, second) in values.items():
        if not math.isclose(first, second, rel_tol=1e-4):
            raise InputError(
                f"{a.name!r} has {first:.5g} and {b.name!r} has {second:.5g}, "
                f"so they cannot mesh. Make them equal.",
                f"{parts.keys['gears', b.name]}.{key}",
            )
