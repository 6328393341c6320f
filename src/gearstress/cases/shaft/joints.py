"""From the keys of a shaft to the joints between it and its hubs."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import takewhile
from typing import Any, TypeVar

from gearstress.cases.material import MaterialInputs, listed_material, material_of
from gearstress.cases.shaft.outline import label, on_shaft, shaft_of
from gearstress.cases.shaft.schema import KeyseatInputs, PressFitInputs, ShaftParts, SplineInputs
from gearstress.cases.standard_features import standard_sizes
from gearstress.cases.values import as_model, as_word
from gearstress.drivetrain import iso286
from gearstress.errors import InputError, under_key
from gearstress.geometry.bar import Bar
from gearstress.geometry.shaft import Section, Shaft
from gearstress.model.joints import InterferenceFit, Joint, Key, Seat, Spline
from gearstress.model.material import Material
from gearstress.model.modes import PartKind
from gearstress.model.parts import PartId
from gearstress.model.shaft import MountedShaft

JointInputs = KeyseatInputs | PressFitInputs | SplineInputs
FORMS = {"keyseats": "keyseat", "press_fits": "press fit", "splines": "spline"}
_KINDS = {"keyseats": PartKind.KEY, "press_fits": PartKind.PRESS_FIT, "splines": PartKind.SPLINE}
_USUAL_HUB = 1.2
"""A hub's usual length, in diameters."""
PLAY = 0.05
"""In mm: sizes and places that are this near are taken to agree."""
_KEY_STEEL = "C45"
_Parts = TypeVar("_Parts", bound=ShaftParts)


def with_joint(
    parts: _Parts,
    joint: str,
    x: float,
    length: float | None,
    has_hub: bool,
    places: dict[str, float],
) -> tuple[_Parts, str]:
    """Add the table that "key", "press fit" or a fit stands for, and name the joint.

    A new joint is named by its hub's position, which is entered in `places` under that name.
    """
    names = [item.name for table in FORMS for item in getattr(parts, table) if item.name]
    if joint in names:
        return parts, joint
    is_key, is_fit = as_word(joint) in ("key", "din 6885"), iso286.FIT.fullmatch(joint)
    if not (is_key or is_fit or as_word(joint) == "press fit"):
        raise InputError(
            f'is {joint[:40]!r}. Use "key", "press fit", a tight fit such as "H7/s6", or the name '
            "of one of the shaft's keyseats, press_fits or splines: "
            f"{', '.join(names) or 'it has none'}."
        )
    if is_fit and not has_hub:
        raise InputError(
            "a fit needs the size of its hub. Give the shaft a [[press_fits]] table here, with the "
            'fit and the hub_diameter; or write "press fit".'
        )
    shaft = shaft_of(parts)[0]
    x, table = min(max(x, 0.0), shaft.ends[1]), "keyseats" if is_key else "press_fits"
    start, end = shaft.plain_around(x)
    start = max([start, *(item.position for item in parts.bearings if item.position < x)])
    end = min([end, *(item.position for item in parts.bearings if item.position > x)])
    if end - start < 0.1 * shaft.section_at(x).diameter:
        raise InputError(f"finds no plain seat at {x:g} mm. Move it, or give the joint a table.")
    length = min(length or _USUAL_HUB * shaft.section_at(x).diameter, end - start)
    middle = min(max(x, start + length / 2), end - length / 2)
    if (name := label(FORMS[table], None, x)) in names:
        return parts, name
    places[name] = x
    keys: dict[str, Any] = {"name": name, "position": middle, "length": length}
    keys |= {"standard": "DIN 6885"} if is_key else {"fit": joint if is_fit else None}
    added = KeyseatInputs(**keys) if is_key else PressFitInputs(**keys)
    return parts.model_copy(update={table: (*getattr(parts, table), added)}), name


def joints_of(
    parts: ShaftParts, shaft: Shaft, seats: Sequence[Seat], places: Mapping[str, float]
) -> Iterator[Joint]:
    """Build the keys, press fits and splines of a shaft.

    `places` is from `with_joint`. The hubs are as the tables give them: see `with_hub`.
    """
    tables = joint_tables(parts)
    for index, (key, keys) in enumerate(tables.items()):
        section = shaft.section_at(on_shaft(keys.position, shaft, key))
        table, x = key.partition(".")[0], places.get(keys.name or "", keys.position)
        identity = PartId.placed(_KINDS[table], FORMS[table], x, keys.name)
        sizes = keys.position, keys.length, section.diameter, section.bore
        joint = Joint(identity, *sizes, keys.own_kt)
        with under_key(key):
            _check_clear(key, tables)
            if isinstance(keys, KeyseatInputs):
                yield _key(joint, keys, seats[index].bar)
                continue
            _check_seat(joint, keys, shaft)
            if isinstance(keys, SplineInputs):
                yield as_model(Spline, keys, **vars(joint))
            else:
                fit, hub = _interference(keys, section.diameter), _material(keys.hub_material)
                yield as_model(
                    InterferenceFit, keys, **vars(joint), interference=fit, hub_material=hub
                )


def joint_tables(parts: ShaftParts) -> dict[str, JointInputs]:
    """The tables of all joints by their dotted keys, in the order of the model's joints."""
    return {f"{name}.{n}": keys for name in FORMS for n, keys in enumerate(getattr(parts, name), 1)}


def with_hub(joint: Joint, material: Material | None, diameter: float | None) -> Joint:
    """The joint with the gear that lies on it as its hub, where its table names no other."""
    if isinstance(joint, Key):
        return replace(joint, hub_material=joint.hub_material or material)
    if not isinstance(joint, InterferenceFit):
        return joint
    outside = joint.hub_diameter or diameter
    if (joint.interference or joint.hub_diameter) and (outside or 0.0) < 1.01 * joint.diameter:
        raise InputError(
            f"needs the hub's outside, which is over the shaft's {joint.diameter:g} mm.",
            "hub_diameter",
        )
    if not joint.interference:
        return joint
    return replace(joint, hub_diameter=outside, hub_material=joint.hub_material or material)


def check_reach(part: MountedShaft, joint: str | None, position: float) -> None:
    """A hub must lie near the joint that it names."""
    gaps = [named.gap_to(position) for named in part.joints if named.id.name == joint]
    if gaps and min(gaps) > part.shaft.section_at(position).diameter / 2:
        raise InputError(f"{joint!r} lies {min(gaps):.4g} mm away. Move one.", "joint")


def sections_under(shaft: Shaft, start: float, end: float) -> list[Section]:
    """The sections that a hub from `start` to `end` overlaps by more than the play."""
    return [s for s in shaft.sections if s.start < end - PLAY and start + PLAY < s.end]


def _material(keys: MaterialInputs | None) -> Material | None:
    return material_of(keys) if keys else None


def _key(joint: Joint, keys: KeyseatInputs, bar: Bar) -> Key:
    listed = standard_sizes("keyseat", keys.standard, joint.diameter)
    usual = material_of(listed_material(_KEY_STEEL))
    material = _material(keys.key_material) or usual
    return Key(
        **vars(joint),
        bar=bar,
        count=keys.count,
        height=keys.key_height or listed.get("key_height") or 2 * bar.depth,
        strength=material.static_strength or usual.static_strength or 0.0,
        hub_material=_material(keys.hub_material),
    )


def _check_clear(key: str, tables: Mapping[str, JointInputs]) -> None:
    """Refuse a joint that overlaps an earlier one. A keyseat may lie in a press fit."""
    keys = tables[key]
    for other in takewhile(lambda other: other != key, tables):
        reach = (keys.length + tables[other].length) / 2 - PLAY
        is_apart = abs(keys.position - tables[other].position) > reach
        if not (is_apart or (other.startswith("keyseats") and not key.startswith("splines"))):
            raise InputError(
                f"overlaps {other}. Move one; or if a joint stands for it, remove that."
            )


def _check_seat(joint: Joint, keys: JointInputs, shaft: Shaft) -> None:
    (start, end), name = joint.span, joint.id.name
    under = sections_under(shaft, start, end)
    if start < -PLAY or end > shaft.ends[1] + PLAY:
        raise InputError(f"the {name} runs off the shaft. Its position is its middle.")
    if any(section.growth for section in under):
        raise InputError(
            f"the {name} lies on a cone, which is not covered. Its position is its middle; for a "
            "taper fit, give the section its kt_bending and kt_torsion."
        )
    if any(section.diameter != joint.diameter for section in under):
        raise InputError(f"the {name} runs over a shoulder. Its position is its middle.")
    least = max(joint.bore, 0.5 * joint.diameter)
    if isinstance(keys, SplineInputs) and not least < keys.minor_diameter < joint.diameter:
        raise InputError(
            f"must lie between {least:g} mm and the section's {joint.diameter:g} mm, which is the "
            "major diameter.",
            "minor_diameter",
        )


def _interference(keys: PressFitInputs, diameter: float) -> tuple[float, float] | None:
    least, most = keys.interference, keys.greatest_interference
    if keys.fit:
        if least is not None or most is not None:
            raise InputError("conflicts with the interference. Give one of the two.", "fit")
        try:
            return iso286.interference(keys.fit.strip(), diameter)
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
            "greatest_interference" if keys.greatest_interference is not None else "interference",
        )
    return least, most
