"""The joints between a shaft and its hubs, and the loads that pass through each."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from itertools import takewhile
from typing import Any, TypeVar

from gearstress.cases.shaft.loading import applied
from gearstress.cases.shaft.outline import label, on_shaft, shaft_of, span_of
from gearstress.cases.shaft.schema import (
    Applied,
    KeyseatInputs,
    PressFitInputs,
    ShaftCase,
    ShaftGearInputs,
    ShaftParts,
    SplineInputs,
)
from gearstress.cases.values import as_word
from gearstress.drivetrain import iso286
from gearstress.errors import InputError, under_key
from gearstress.geometry.shaft import Shaft

JointInputs = KeyseatInputs | PressFitInputs | SplineInputs
FORMS = {"keyseats": "keyseat", "press_fits": "press fit", "splines": "spline"}
_USUAL_HUB = 1.2
"""Its length, in diameters."""
_PLAY = 0.05
_Parts = TypeVar("_Parts", bound=ShaftParts)


@dataclass(frozen=True)
class Joint:
    name: str
    form: str
    given: JointInputs
    diameter: float
    bore: float
    loads: tuple[str, ...]
    """Their keys, such as gears.1."""
    reach: tuple[float, float]
    """Its span, and on to any of its loads that lie beside that."""
    interference: tuple[float, float] | None = None
    """A press fit's least and greatest."""
    hub_diameter: float | None = None

    @property
    def span(self) -> tuple[float, float]:
        return span_of(self.given)


def with_joint(
    parts: _Parts, joint: str, x: float, length: float | None, has_hub: bool
) -> tuple[_Parts, str]:
    """With the table that "key", "press fit" or a fit stands for, and the joint's name."""
    names = [one.name for table in FORMS for one in getattr(parts, table) if one.name]
    if joint in names:
        return parts, joint
    is_key, is_fit = as_word(joint) in ("key", "din 6885"), iso286.FIT.fullmatch(joint)
    if not (is_key or is_fit or as_word(joint) == "press fit"):
        raise InputError(
            f'is {joint[:40]!r}. Use "key", "press fit", a tight fit such as "H7/s6", or the name '
            "of one "
            f"of the shaft's keyseats, press_fits or splines: {', '.join(names) or 'it has none'}."
        )
    if is_fit and not has_hub:
        raise InputError(
            "a fit needs the size of its hub. Give the shaft a [[press_fits]] table here, with the "
            'fit and the hub_diameter; or write "press fit".'
        )
    shaft = shaft_of(parts)[0]
    x, table = min(max(x, 0.0), shaft.ends[1]), "keyseats" if is_key else "press_fits"
    start, end = shaft.plain_around(x)
    start = max([start, *(one.position for one in parts.bearings if one.position < x)])
    end = min([end, *(one.position for one in parts.bearings if one.position > x)])
    if end - start < 0.1 * shaft.section_at(x).diameter:
        raise InputError(f"finds no plain seat at {x:g} mm. Move it, or give the joint a table.")
    length = min(length or _USUAL_HUB * shaft.section_at(x).diameter, end - start)
    middle = min(max(x, start + length / 2), end - length / 2)
    keys: dict[str, Any] = {
        "name": label(FORMS[table], None, x),
        "position": middle,
        "length": length,
    }
    if keys["name"] in names:
        return parts, keys["name"]
    added = (
        KeyseatInputs(**keys, standard="DIN 6885")
        if is_key
        else PressFitInputs(**keys, fit=joint if is_fit else None)
    )
    return parts.model_copy(update={table: (*getattr(parts, table), added)}), keys["name"]


def with_joints(case: ShaftCase) -> ShaftCase:
    for table in ("gears", "loads"):
        items = list(getattr(case, table))
        for index, item in enumerate(items):
            if item.joint:
                shaft_of(case)  # its own faults have other keys
                with under_key(f"{table}.{index + 1}.joint"):
                    if getattr(item, "integral", False):
                        raise InputError("an integral gear has none. Remove one of the two.")
                    has_hub = bool(getattr(item, "teeth", None))
                    case, name = with_joint(case, item.joint, item.position, None, has_hub)
                items[index] = item.model_copy(update={"joint": name})
                case = case.model_copy(update={table: tuple(items)})
    return case


def joints_of(case: ShaftCase, shaft: Shaft) -> Iterator[Joint]:
    tables: dict[str, JointInputs] = {
        f"{table}.{number}": given
        for table in FORMS
        for number, given in enumerate(getattr(case, table), 1)
    }
    items = applied(case)
    used = {key: _joints_under(item, key, tables, shaft) for key, item in items.items()}
    for key, given in tables.items():
        form, section = (
            FORMS[key.partition(".")[0]],
            shaft.section_at(on_shaft(given.position, shaft, key)),
        )
        loads = tuple(one for one, under in used.items() if key in under)
        joint = label(form, given.name, given.position), form, given, section.diameter, section.bore
        places = [*span_of(given), *(items[one].position for one in loads)]
        reach = max(min(places), 0.0), min(max(places), shaft.ends[1])
        with under_key(key):
            _check_clear(key, tables)
            if form != "keyseat":
                _check_seat(given, joint[0], shaft)
            if isinstance(given, PressFitInputs):
                fit = _interference(given, section.diameter)
                hub = _hub_diameter(
                    given, section.diameter, [items[one] for one in loads], bool(fit)
                )
                yield Joint(*joint, loads, reach, fit, hub)
            else:
                yield Joint(*joint, loads, reach)


def _joints_under(
    item: Applied, key: str, tables: Mapping[str, JointInputs], shaft: Shaft
) -> list[str]:
    """The one that it names, or else the nearest. A key may lie in a press fit."""
    gaps = {
        k: max(abs(one.position - item.position) - one.length / 2, 0.0) for k, one in tables.items()
    }
    diameter = shaft.section_at(item.position).diameter
    named = [k for k, one in tables.items() if item.joint and one.name == item.joint]
    if named and (gap := min(gaps[k] for k in named)) > diameter / 2:
        raise InputError(f"{item.joint!r} lies {gap:.4g} mm away. Move one.", f"{key}.joint")
    if getattr(item, "integral", False):
        return []
    nearest = min((gaps[k] for k in named or gaps), default=0.0)
    is_near = named or nearest <= diameter / 2
    return [
        k
        for k, gap in gaps.items()
        if is_near and gap == nearest and (k in named or not named or not gap)
    ]


def _check_clear(key: str, tables: Mapping[str, JointInputs]) -> None:
    """Of the hubs before it. A keyseat may lie in a press fit."""
    own = tables[key]
    for other in takewhile(lambda one: one != key, tables):
        is_apart = (
            abs(own.position - tables[other].position)
            > (own.length + tables[other].length) / 2 - _PLAY
        )
        if not (is_apart or (other.startswith("keyseats") and not key.startswith("splines"))):
            raise InputError(
                f"overlaps {other}. Move one; or if a joint stands for it, remove that."
            )


def _check_seat(given: JointInputs, name: str, shaft: Shaft) -> None:
    (start, end), own = span_of(given), shaft.section_at(given.position)
    under = [s for s in shaft.sections if s.start < end - _PLAY and start + _PLAY < s.end]
    if start < -_PLAY or end > shaft.ends[1] + _PLAY:
        raise InputError(f"the {name} runs off the shaft. Its position is its middle.")
    if any(section.growth for section in under):
        raise InputError(
            f"the {name} lies on a cone, which is not covered. Its position is its middle; for a "
            "taper fit, give the section its kt_bending and kt_torsion."
        )
    if any(section.diameter != own.diameter for section in under):
        raise InputError(f"the {name} runs over a shoulder. Its position is its middle.")
    least = max(own.bore, 0.5 * own.diameter)
    if isinstance(given, SplineInputs) and not least < given.minor_diameter < own.diameter:
        raise InputError(
            f"must lie between {least:g} mm and the section's {own.diameter:g} mm, which is the "
            "major diameter.",
            "minor_diameter",
        )


def _interference(given: PressFitInputs, diameter: float) -> tuple[float, float] | None:
    least, most = given.interference, given.greatest_interference
    if given.fit:
        if least is not None or most is not None:
            raise InputError("conflicts with the interference. Give one of the two.", "fit")
        try:
            return iso286.interference(given.fit.strip(), diameter)
        except ValueError as error:
            raise InputError(
                f'{error}. Write as in "H7/s6", or give the interference.', "fit"
            ) from None
    if least is None:
        if most is not None:
            raise InputError("is missing. Give the least too.", "interference")
        return None
    most = least if most is None else most
    if not least <= most < 0.02 * diameter:
        raise InputError(
            "must be at least the interference, and under 2 % of the diameter. It is in mm; or "
            'write as in "40 um".',
            "greatest_interference" if given.greatest_interference is not None else "interference",
        )
    return least, most


def _hub_diameter(
    given: PressFitInputs, diameter: float, loads: list[Applied], is_needed: bool
) -> float | None:
    """By default, a gear's root circle."""
    roots = [
        gear.module * (gear.teeth - 2.5)
        for gear in loads
        if isinstance(gear, ShaftGearInputs) and gear.module and gear.teeth and not gear.internal
    ]
    hub = given.hub_diameter or min(roots, default=0.0)
    if (is_needed or given.hub_diameter) and hub < 1.01 * diameter:
        raise InputError(
            f"needs the hub's outside, which is over the shaft's {diameter:g} mm.", "hub_diameter"
        )
    return hub or None
