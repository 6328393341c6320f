"""Keyseats and cross holes on a whole shaft. Each is taken alone, outside the meridian model."""

from collections.abc import Iterator
from dataclasses import dataclass

from gearstress.cases.material import Material
from gearstress.cases.shaft.outline import label, on_shaft, span_of
from gearstress.cases.shaft.schema import CrossHoleInputs, KeyseatInputs, ShaftParts
from gearstress.cases.shaft_notch import design as notches
from gearstress.cases.shaft_notch.schema import ShaftNotchCase
from gearstress.cases.standard_features import standard_sizes
from gearstress.errors import InputError, renaming
from gearstress.geometry.bar import Bar
from gearstress.geometry.shaft import Shaft
from gearstress.rounding import up
from gearstress.validation.peterson_solid import KEYSEAT_RADII

_ROUNDING = 1e-6
_LONGEST_MODELLED = 1.5
"""In diameters. A longer keyseat has the same ends and the same fillet."""
_LARGEST_CHARTED_HOLE = 0.4
_DEEPEST_FITTED = 0.7
"""Of the wall: up to here, the fit in torsion lies above 3D solutions of tubes."""


@dataclass(frozen=True)
class Seat:
    name: str
    given: KeyseatInputs | CrossHoleInputs
    span: tuple[float, float]
    bar: Bar

    @property
    def share_of_wall(self) -> float:
        """That a keyseat cuts away. A solid shaft's wall is its radius."""
        return 2 * self.bar.depth / (self.bar.diameter - self.bar.bore)

    @property
    def is_beyond_fit(self) -> bool:
        bar, given = self.bar, self.given
        if (
            bar.feature != "keyseat"
            or given.model == "3d"
            or (given.kt_bending and given.kt_torsion)
        ):
            return False
        return self.share_of_wall > _DEEPEST_FITTED or bar.width > bar.diameter / 2


def seats_of(case: ShaftParts, shaft: Shaft, material: Material) -> Iterator[Seat]:
    taken = [(f.span, f.cut.name) for f in shaft.features if f.cut.form != "bore step"]
    for table in ("keyseats", "cross_holes"):
        for number, given in enumerate(getattr(case, table), 1):
            key = f"{table}.{number}"
            section = shaft.section_at(on_shaft(given.position, shaft, key))
            with renaming({"": f"{key}.", "hole_diameter": f"{key}.diameter", "bore": key}):
                seat = _seat(given, section.diameter, section.bore, material)
            start, end = seat.span
            if start < -_ROUNDING or end > shaft.ends[1] + _ROUNDING:
                raise InputError(
                    f"the {seat.name} runs off the shaft. Its position is its middle.", key
                )
            for (left, right), other in taken:
                if left < end - _ROUNDING and start < right - _ROUNDING:
                    raise InputError(
                        f"the {seat.name} overlaps the {other}. Move or shorten it.", key
                    )
            taken.append((seat.span, seat.name))
            yield seat


def _seat(
    given: KeyseatInputs | CrossHoleInputs, diameter: float, bore: float, material: Material
) -> Seat:
    if isinstance(given, KeyseatInputs):
        listed = standard_sizes("keyseat", given.standard, diameter)
        usual = {
            key: getattr(given, key) or listed.get(key) or share * diameter
            for key, share in notches.USUAL_KEYSEAT.items()
        }
        sizes = usual | {"length": min(given.length, _LONGEST_MODELLED * diameter)}
        bar, span = Bar("keyseat", diameter, bore=bore, blend=None, **sizes), span_of(given)
        if bar.radius < (least := KEYSEAT_RADII[0] * diameter) - 1e-12:
            raise InputError(f"is too sharp to rate. Use {up(least, 3):g} mm or more.", "radius")
    else:
        sizes, radius = {"hole_diameter": given.diameter}, given.diameter / 2
        bar = Bar("cross hole", diameter, radius, bore)
        span = (given.position - radius, given.position + radius)
        if given.model == "2d" and (bore or given.diameter > _LARGEST_CHARTED_HOLE * diameter):
            raise InputError(
                'there is no fit for a hole this large, or in a tube. Use "3d".', "model"
            )
    if given.model == "3d":
        notches.resolve(
            ShaftNotchCase(
                feature=bar.feature, diameter=diameter, bore=bore, material=material, **sizes
            )
        )
    return Seat(label(bar.feature, given.name, given.position), given, span, bar)
