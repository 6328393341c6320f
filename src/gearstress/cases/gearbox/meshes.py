"""The gear pairs of a gearbox, as cases of their own."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from gearstress.cases.gear_pair import design as pairs
from gearstress.cases.gear_pair.schema import GearInputs, GearPairCase, MeshModel
from gearstress.cases.gearbox.parts import Parts, stated
from gearstress.cases.gearbox.schema import BoxGear
from gearstress.cases.shaft.outline import shaft_of
from gearstress.errors import InputError, renaming, under_key

_OTHER_HAND = {"right": "left", "left": "right"}
_LEAST_RIM = 4.0
"""In modules, from the reference circle. With less, a gear is taken as cut on its shaft."""


@dataclass(frozen=True)
class BoxMesh:
    name: str
    gears: tuple[BoxGear, BoxGear]
    table: Mapping[str, Any]
    """Its case, but for the load."""
    places: Mapping[str, str]
    """The gearbox's keys for those of that case."""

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
        table |= case.model_dump(include={"material", "tolerance", "iso_edition"})
        table |= {"name": name, "module": module_of(pinion, parts), "hand": hands[pinion.name]}
        table |= pinion.model_dump(include={"pressure_angle", "helix_angle"})
        table["rating"] = stated(case.rating, given.rating)
        places = {"": f"{key}."}
        for role, one in (("pinion", pinion), ("gear", gear)):
            table[role] = _seat(one, parts) | one.model_dump(
                exclude_unset=True, include=set(GearInputs.model_fields)
            )
            table[role] |= {"shift": shifts[one.name]} if one.name in shifts else {}
            places[role] = parts.keys["gears", one.name]
        places |= {
            shared: f"{places['pinion']}.{shared}"
            for shared in ("addendum", "dedendum", "tool_tip_radius")
        }
        meshes[name] = BoxMesh(name, gears, table, places)
        shifts |= {member.name: member.gear.shift for member in meshes[name].resolve().members}
    return {name: meshes[name] for name in parts.meshes}


def module_of(gear: BoxGear, parts: Parts) -> float:
    if bool(gear.module) == bool(gear.diametral_pitch):
        key = parts.keys["gears", gear.name]
        raise InputError(
            f"{gear.name!r} needs a module, or else a diametral_pitch.", f"{key}.module"
        )
    return gear.module or 25.4 / (gear.diametral_pitch or 1)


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


def seat_diameter(gear: BoxGear, parts: Parts) -> float:
    if not parts.length(gear.shaft):
        return 0.0
    with under_key(parts.keys["shafts", gear.shaft]):
        return shaft_of(parts.shafts[gear.shaft])[0].section_at(gear.position or 0.0).diameter


def _seat(gear: BoxGear, parts: Parts) -> dict[str, float]:
    """A gear's bore is its shaft's diameter, where that leaves it a rim."""
    seat, module = seat_diameter(gear, parts), module_of(gear, parts)
    inside = gear.teeth * module - 2 * (_LEAST_RIM * module + (gear.rim_thickness or 0.0))
    return {"bore": seat} if 0 < seat < inside and not gear.internal else {}


def _check_match(a: BoxGear, b: BoxGear, parts: Parts) -> None:
    values = {"module": (module_of(a, parts), module_of(b, parts))}
    values |= {key: (getattr(a, key), getattr(b, key)) for key in ("pressure_angle", "helix_angle")}
    for key, (first, second) in values.items():
        if not math.isclose(first, second, rel_tol=1e-4):
            raise InputError(
                f"{a.name!r} has {first:.5g} and {b.name!r} has {second:.5g}, "
                f"so they cannot mesh. Make them equal.",
                f"{parts.keys['gears', b.name]}.{key}",
            )
