"""The keys of a shoulder's fillet that is not one circle."""

from gearstress.cases.values import USUAL_HANDLE, Handle, Length, Table
from gearstress.errors import InputError
from gearstress.geometry.blend import Blend, FreeBlend, TwoRadii
from gearstress.rounding import down, up

HEIGHTS, LARGE_RADII, SMALL_RADII = (0.05, 5.0), (1.02, 50.0), (0.05, 0.98)
"""The limits of a blend's sizes, in radii of the circle."""


class BlendInputs(Table):
    height: Length | None = None
    foot: Handle | None = None
    head: Handle | None = None
    large_radius: Length | None = None
    small_radius: Length | None = None


def blend_of(keys: BlendInputs | None, radius: float, key: str) -> Blend | None:
    """The blend that these keys describe, in the room of a circle of this radius."""
    if keys is None:
        return None

    def in_radii(name: str, limits: tuple[float, float]) -> float:
        least, greatest = (limit * radius for limit in limits)
        if not least - 1e-9 <= getattr(keys, name) <= greatest + 1e-9:
            raise InputError(
                f"is out of range for the room of a {radius:g} mm radius. "
                f"Give {up(least, 3):g} to {down(greatest, 3):g} mm.",
                f"{key}.{name}",
            )
        return round(float(getattr(keys, name)) / radius, 11)

    names = {name for name, value in keys if value}
    if names == {"large_radius", "small_radius"}:
        large = in_radii("large_radius", LARGE_RADII)
        return TwoRadii(large, in_radii("small_radius", SMALL_RADII))
    if keys.height and names <= {"height", "foot", "head"}:
        handles = keys.foot or USUAL_HANDLE, keys.head or USUAL_HANDLE
        return FreeBlend(in_radii("height", HEIGHTS), *handles)
    raise InputError(
        "needs either a height, with any foot and head, or large_radius and small_radius.", key
    )
