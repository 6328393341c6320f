"""From a shaft's keys to its checked shape."""

from collections.abc import Iterator
from itertools import accumulate, pairwise

from gearstress.cases.blend import blend_of
from gearstress.cases.shaft.schema import Notched, ShaftParts
from gearstress.cases.standard_features import standard_sizes
from gearstress.errors import InputError, under_key
from gearstress.geometry.cuts import Cut, Form
from gearstress.geometry.shaft import Section, Shaft
from gearstress.model.modes import PartKind
from gearstress.model.parts import PartId
from gearstress.model.shaft import LARGEST_BORE
from gearstress.rounding import down, up

# The range over which the mesh is known to be sound, in diameters.
_LEAST_RADIUS, _LEAST_STEP, _LONGEST = 2e-4, 1e-3, 2000
ROUNDING = 1e-6
TOOL_NOSE = 0.2
"""In mm: the radius at the foot of a cone, where none is given."""
_SHARP = "is missing, and a sharp corner has no finite stress. Give the radius"


def shaft_of(case: ShaftParts) -> tuple[Shaft, dict[str, Notched]]:
    """The shape, and for each cut's key the table that may set its Kt."""
    ends = [0.0, *(round(x, 9) for x in accumulate(keys.length for keys in case.sections))]
    sections = tuple(
        Section(start, end, s.diameter, s.bore, (s.end_diameter or s.diameter) - s.diameter)
        for (start, end), s in zip(pairwise(ends), case.sections, strict=True)
    )
    _check_sections(sections)
    plain = Shaft(sections, ())
    cuts = [*_named_cuts(case, plain, "groove"), *_named_cuts(case, plain, "undercut")]
    cuts += _steps(case, sections, {cut.position for cut, _ in cuts if cut.form == "undercut"})
    for cut, _ in cuts:
        diameter = plain.section_at(cut.position).diameter
        least, most = _LEAST_RADIUS * diameter, 100 * diameter
        shallowest = _LEAST_STEP * diameter / 2
        if not least <= cut.radius <= most or 0 < cut.depth < shallowest:
            raise InputError(
                f"the {cut.name} is out of range. Give a radius of {up(least, 2):g} "
                f"to {down(most, 4):g} mm, and any depth over {up(shallowest, 2):g} mm.",
                cut.key,
            )
    _check_blends(case, {blend_key(cut.key) for cut, _ in cuts if cut.blend})
    shaft = Shaft(sections, tuple(cut for cut, _ in cuts))
    return shaft, {cut.key: keys for cut, keys in cuts}


def on_shaft(position: float, shaft: Shaft, key: str) -> float:
    length = shaft.ends[1]
    if not -ROUNDING <= position <= length + ROUNDING:
        raise InputError(
            f"{position:g} mm is off the shaft. Give 0 to {length:g} mm.", f"{key}.position"
        )
    return min(max(position, 0.0), length)


def seat_at(shaft: Shaft, position: float) -> float:
    """The shaft's diameter at this position; at a step, the smaller one."""
    return min(shaft.section_at(position + side).diameter for side in (-ROUNDING, ROUNDING))


def label(form: str, name: str | None, position: float) -> str:
    return PartId.placed(PartKind.PLACE, form, position, name).name


def blend_key(fillet_key: str) -> str:
    return fillet_key.replace("_fillet", "_blend")


def _check_blends(case: ShaftParts, taken: set[str]) -> None:
    for number, section in enumerate(case.sections, 1):
        for name in ("left_blend", "right_blend"):
            if getattr(section, name) and (key := f"sections.{number}.{name}") not in taken:
                raise InputError(
                    "has no shoulder. Give it on the smaller section, which must be a cylinder "
                    "with a fillet at that end.",
                    key,
                )


def _check_sections(sections: tuple[Section, ...]) -> None:
    for number, section in enumerate(sections, 1):
        near = [*section.diameters, *(s.diameter for s in sections[number : number + 1])]
        near += [s.diameters[1] for s in sections[max(number - 2, 0) : number - 1]]
        largest = LARGEST_BORE * min(near)
        if section.bore and not 0.001 * section.diameter <= section.bore <= largest:
            raise InputError(
                f"{section.bore:g} mm does not suit this section and its neighbours. "
                "Give 0.1 % to 98 % of their smallest diameter.",
                f"sections.{number}.bore",
            )
        length = section.end - section.start
        if not _LEAST_STEP * section.diameter <= length <= _LONGEST * section.diameter:
            message = f"is out of range. Give {_LEAST_STEP:g} to {_LONGEST} diameters."
            raise InputError(message, f"sections.{number}.length")


def _named_cuts(case: ShaftParts, plain: Shaft, form: Form) -> Iterator[tuple[Cut, Notched]]:
    steps = [b.start for a, b in pairwise(plain.sections) if a.diameters[1] != b.diameter]
    for number, keys in enumerate(getattr(case, f"{form}s"), 1):
        key = f"{form}s.{number}"
        position = on_shaft(keys.position, plain, key)
        if form == "undercut":
            nearest = min(steps, key=lambda step: abs(step - position), default=None)
            if nearest is None or abs(nearest - position) > 0.01:
                places = ", ".join(f"{step:g}" for step in steps) or "none"
                raise InputError(
                    f"is not at a shoulder. The shoulders are at: {places}.", f"{key}.position"
                )
            position = nearest
        with under_key(key):
            sizes = standard_sizes(form, keys.standard, seat_at(plain, position))
        sizes |= keys.model_dump(include={"radius", "width", "depth", "face_depth"})
        for size in ("depth", "radius", "width")[: 3 if form == "undercut" else 2]:
            if size not in sizes:
                raise InputError("is missing. Add it, or name the standard.", f"{key}.{size}")
        yield Cut(label(form, keys.name, position), key, form, position, **sizes, blend=None), keys


def _steps(
    case: ShaftParts, sections: tuple[Section, ...], relieved: set[float]
) -> Iterator[tuple[Cut, Notched]]:
    for index, (left, right) in enumerate(pairwise(case.sections), 1):
        before, after = sections[index - 1 : index + 1]
        x, step = after.start, abs(before.diameters[1] - after.diameter)
        least = _LEAST_STEP * left.diameter
        if 0 < step < least or 0 < abs(left.bore - right.bore) < least:
            message = f"the step at {x:g} mm is too slight to model. Make the two sections equal."
            raise InputError(message, f"sections.{index + 1}")
        if step and x not in relieved:
            is_left = before.diameters[1] < after.diameter
            small, number = (left, index) if is_left else (right, index + 1)
            key = f"sections.{number}.{'right' if is_left else 'left'}_fillet"
            radius = left.right_fillet or right.left_fillet or small.fillet
            if not radius:
                message = f"{_SHARP} of the shoulder at {x:g} mm, or an undercut there."
                raise InputError(message, f"sections.{number}.fillet")
            keys = small.right_blend if is_left else small.left_blend
            is_cone = (before if is_left else after).growth
            blend = None if is_cone else blend_of(keys, radius, blend_key(key))
            yield Cut(label("shoulder", None, x), key, "shoulder", x, radius, blend=blend), small
        if not step and after.slope > before.slope + 1e-9:
            radius = left.right_fillet or right.left_fillet or left.fillet or right.fillet
            radius = radius or max(TOOL_NOSE, _LEAST_RADIUS * right.diameter)
            key = f"sections.{index + 1}.left_fillet"
            yield Cut(label("cone foot", None, x), key, "cone foot", x, radius), Notched()
        if left.bore != right.bore:
            key = f"sections.{index + (right.bore > left.bore)}.bore_fillet"
            if not (radius := max(left, right, key=lambda section: section.bore).bore_fillet):
                raise InputError(f"{_SHARP} where the bore steps at {x:g} mm.", key)
            yield Cut(label("bore step", None, x), key, "bore step", x, radius), Notched()
