"""From the keys of keyseats and cross holes on a whole shaft to their checked shapes."""

from collections.abc import Iterator, Mapping

from gearstress.cases.shaft.outline import ROUNDING, on_shaft
from gearstress.cases.shaft.schema import CrossHoleInputs, KeyseatInputs, ShaftParts
from gearstress.cases.shaft_notch.design import USUAL_KEYSEAT, check_limits
from gearstress.cases.standard_features import standard_sizes
from gearstress.errors import InputError, renaming
from gearstress.geometry.bar import Bar
from gearstress.geometry.shaft import Shaft
from gearstress.model.joints import Seat
from gearstress.model.modes import PartKind
from gearstress.model.parts import PartId
from gearstress.rounding import up
from gearstress.validation.peterson_solid import KEYSEAT_RADII

_LONGEST_MODELLED = 1.5
"""In diameters. A longer keyseat has the same ends and the same fillet."""
_LARGEST_CHARTED_HOLE = 0.4


def seats_of(parts: ShaftParts, shaft: Shaft, places: Mapping[str, float]) -> Iterator[Seat]:
    """Build the keyseats and cross holes of a shaft. `places` is from `with_joint`."""
    taken = [(f.span, f.cut.name) for f in shaft.features if f.cut.form != "bore step"]
    for table in ("keyseats", "cross_holes"):
        for number, keys in enumerate(getattr(parts, table), 1):
            key = f"{table}.{number}"
            section = shaft.section_at(on_shaft(keys.position, shaft, key))
            with renaming({"": f"{key}.", "hole_diameter": f"{key}.diameter", "bore": key}):
                bar, length = _bar(keys, section.diameter, section.bore)
            x = places.get(keys.name, keys.position)
            identity = PartId.placed(PartKind.PLACE, bar.feature, x, keys.name)
            start, end = span = keys.position - length / 2, keys.position + length / 2
            if start < -ROUNDING or end > shaft.ends[1] + ROUNDING:
                raise InputError(
                    f"the {identity.name} runs off the shaft. Its position is its middle.", key
                )
            for (left, right), other in taken:
                if left < end - ROUNDING and start < right - ROUNDING:
                    raise InputError(
                        f"the {identity.name} overlaps the {other}. Move or shorten it.", key
                    )
            taken.append((span, identity.name))
            yield Seat(identity, span, bar, keys.own_kt, keys.model == "3d")


def _bar(keys: KeyseatInputs | CrossHoleInputs, diameter: float, bore: float) -> tuple[Bar, float]:
    """The shape of a keyseat or a cross hole, and the length of shaft that it takes."""
    if isinstance(keys, KeyseatInputs):
        listed = standard_sizes("keyseat", keys.standard, diameter)
        sizes = {
            key: getattr(keys, key) or listed.get(key) or share * diameter
            for key, share in USUAL_KEYSEAT.items()
        }
        sizes["length"] = min(keys.length, _LONGEST_MODELLED * diameter)
        bar, length = Bar("keyseat", diameter, bore=bore, blend=None, **sizes), keys.length
        if bar.radius < (least := KEYSEAT_RADII[0] * diameter) - 1e-12:
            raise InputError(f"is too sharp to rate. Use {up(least, 3):g} mm or more.", "radius")
    else:
        bar, length = Bar("cross hole", diameter, keys.diameter / 2, bore), keys.diameter
        if keys.model == "2d" and (bore or keys.diameter > _LARGEST_CHARTED_HOLE * diameter):
            raise InputError(
                'there is no fit for a hole this large, or in a tube. Use "3d".', "model"
            )
    if keys.model == "3d":
        check_limits(bar, density=1.0)
    return bar, length
