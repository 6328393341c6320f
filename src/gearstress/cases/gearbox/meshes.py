"""From the keys of a gearbox to its gear pairs."""

import math
from collections.abc import Mapping

from gearstress.cases.gear_pair.building import build_pair
from gearstress.cases.gear_pair.cutting import normal_module
from gearstress.cases.gear_pair.rating_schema import RatingInputs
from gearstress.cases.gear_pair.schema import Gearing, GearInputs, PairKeys
from gearstress.cases.gearbox.parts import Parts
from gearstress.cases.gearbox.schema import BoxGear, GearboxCase
from gearstress.cases.values import merged
from gearstress.errors import InputError, renaming
from gearstress.model.pair import OTHER_HAND, GearPair

_OF_BOTH_GEARS = (
    "module", "diametral_pitch", "circular_pitch", "pressure_angle", "helix_angle", "double_helical"
)  # fmt: skip


def meshes_of(parts: Parts, hands: Mapping[str, str]) -> dict[str, tuple[GearPair, PairKeys]]:
    """A shift that a centre distance sets in one mesh holds in the gear's other meshes too."""
    case, meshes, shifts = parts.case, {}, dict[str, float]()
    for name, mesh in sorted(parts.meshes.items(), key=lambda item: not item[1].centre_distance):
        pinion, gear = parts.gears_of(name)
        _check_match(pinion, gear, parts)
        teeth = {key: getattr(pinion, key) for key in _OF_BOTH_GEARS}
        rating = rating_in(case, mesh.rating)
        changes = {"hand": hands[pinion.name], "iso_edition": case.iso_edition, "rating": rating}
        tables = (merged(GearInputs, g, shift=shifts.get(g.name, g.shift)) for g in (pinion, gear))
        gearing = merged(Gearing, mesh, **teeth, **changes)
        keys = PairKeys(case, gearing, next(tables), next(tables), (pinion.name, gear.name))
        places = {"": f"{parts.keys['links', name]}.", "pinion": parts.keys["gears", pinion.name]}
        places["gear"] = parts.keys["gears", gear.name]
        shared = ("addendum", "dedendum", "tool_tip_radius", "helix_angle")
        with renaming(places | {key: f"{places['pinion']}.{key}" for key in shared}):
            pair = build_pair(keys, is_rated=True)
        meshes[name] = pair, keys
        shifts |= {member.name: member.gear.shift for member in pair.members}
    return {name: meshes[name] for name in parts.meshes}


def rating_in(case: GearboxCase, of_link: RatingInputs | None) -> RatingInputs:
    """The rating keys of one mesh or set, over those of its gearbox."""
    rating = merged(RatingInputs, case.rating, of_link)
    if rating.life or rating.pinion_cycles:
        raise InputError(
            "a gearbox has one life for all its parts. Give life at the top.", "rating.life"
        )
    return rating


def _module_of(gear: BoxGear, parts: Parts) -> float:
    try:
        return normal_module(merged(Gearing, gear))
    except InputError:
        raise InputError(
            f"{gear.name!r} needs a module, or else a diametral_pitch or a circular_pitch.",
            f"{parts.keys['gears', gear.name]}.module",
        ) from None


def hands_of(parts: Parts) -> dict[str, str]:
    """External gears mesh with the other hand, and a ring with the same."""
    hands = {g.name: str(g.hand) for g in parts.case.gears if g.hand and g.helix_angle}
    waiting = list(parts.meshes)
    while waiting:
        name = next((n for n in waiting if set(parts.meshes[n].gears) & set(hands)), waiting[0])
        waiting.remove(name)
        a, b = sorted(parts.gears_of(name), key=lambda gear: gear.name not in hands)
        hand = hands.setdefault(a.name, "right")
        needed = hand if a.internal or b.internal else OTHER_HAND[hand]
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
    values = {"module": (_module_of(a, parts), _module_of(b, parts))}
    values |= {key: (getattr(a, key), getattr(b, key)) for key in ("pressure_angle", "helix_angle")}
    for key, (first, second) in values.items():
        if not math.isclose(first, second, rel_tol=1e-4):
            raise InputError(
                f"{a.name!r} has {first:.5g} and {b.name!r} has {second:.5g}, "
                f"so they cannot mesh. Make them equal.",
                f"{parts.keys['gears', b.name]}.{key}",
            )
