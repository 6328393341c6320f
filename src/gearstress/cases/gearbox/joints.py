"""The joints that the parts of a gearbox name, as tables of their shafts."""

from typing import Any, TypeVar

from gearstress.cases.gearbox.parts import Parts
from gearstress.cases.gearbox.schema import BoxGear, Coupling, GearboxCase, SunCoupling
from gearstress.cases.shaft.joints import with_joint
from gearstress.cases.shaft.outline import shaft_of
from gearstress.drivetrain.planetary import MEMBERS
from gearstress.errors import InputError, under_key

_User = TypeVar("_User", bound=BoxGear | Coupling)


def with_joints(parts: Parts, places: dict[str, float]) -> GearboxCase:
    """The case with a table for each joint that it only names. `places` is for `with_joint`."""
    case, shafts = parts.case, dict(parts.shafts)

    def joined(user: _User, key: str, at_right: bool = False) -> Any:
        if not user.joint:
            return user
        if not shafts[user.shaft].sections or getattr(user, "integral", None):
            raise InputError(
                "needs a shaft with sections, and no integral gear. Remove it.", f"{key}.joint"
            )
        with under_key(parts.keys["shafts", user.shaft]):
            shaft_of(shafts[user.shaft])
        x = parts.length(user.shaft) * at_right if user.position is None else user.position
        with under_key(f"{key}.joint"):
            length = getattr(user, "face_width", None)
            has_hub = isinstance(user, BoxGear | SunCoupling)
            shafts[user.shaft], name = with_joint(
                shafts[user.shaft], user.joint, x, length, has_hub, places
            )
        return user.model_copy(update={"joint": name})

    def each(table: str, sides: dict[str, bool]) -> tuple[Any, ...]:
        return tuple(
            item.model_copy(
                update={
                    side: joined(getattr(item, side), f"{table}.{number}.{side}", at_right)
                    for side, at_right in sides.items()
                    if getattr(item, side)
                }
            )
            for number, item in enumerate(getattr(case, table), 1)
        )

    if not any(user.joint for _, user in parts.users()):
        return case
    changes = {
        "input": joined(case.input, "input"),
        "output": joined(case.output, "output", at_right=True),
        "planetaries": each("planetaries", {f"{member}_shaft": False for member in MEMBERS}),
        "clutches": each("clutches", {"first": True, "second": False}),
    }
    for table in ("gears", "take_offs"):
        items = enumerate(getattr(case, table), 1)
        changes[table] = tuple(joined(item, f"{table}.{number}") for number, item in items)
    if shafts == parts.shafts:
        return case
    changes["shafts"] = tuple(shafts.values())
    return case.model_copy(update={key: value for key, value in changes.items() if value})
