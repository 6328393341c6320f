"""The sizes of a groove, an undercut or a keyseat that is named by its standard."""

import re

from gearstress.drivetrain import standard_sizes as sizes
from gearstress.errors import InputError
from gearstress.validation.peterson_solid import KEYSEAT_RADII

_STANDARDS = {"groove": "DIN 471", "undercut": "DIN 509", "keyseat": "DIN 6885"}
_RELIEF = re.compile(r"DIN509-?([EF]?)(?:(\d\.?\d*)X(\d\.?\d*))?")
_KEY = re.compile(r"DIN6885(?:-1)?-?A?")


def form_of(standard: str) -> str | None:
    text = _plain(standard)
    return next((form for form, name in _STANDARDS.items() if text.startswith(_plain(name))), None)


def standard_sizes(form: str, standard: str | None, diameter: float) -> dict[str, float]:
    """The sizes that a standard gives, by their keys in a case. `diameter` is the seat's."""
    if not standard:
        return {}
    text = _plain(standard)
    if form == "groove" and text == "DIN471":
        return _ring_groove(diameter)
    if form == "undercut" and (match := _RELIEF.fullmatch(text)):
        return _relief(diameter, *match.groups())
    if form == "keyseat" and _KEY.fullmatch(text):
        return _keyseat(diameter)
    if form not in _STANDARDS:
        known = ", ".join(f"{name} ({feature})" for feature, name in _STANDARDS.items())
        raise InputError(f"a {form} has none. There are {known}.", "standard")
    sized = ', or as in "DIN 509 F1.2x0.2"' if form == "undercut" else ""
    raise InputError(f'is {standard[:40]!r}. Use "{_STANDARDS[form]}"{sized}.', "standard")


def _plain(text: str) -> str:
    return "".join(text.upper().split()).replace(",", ".").replace("\u00d7", "X")


def _ring_groove(diameter: float) -> dict[str, float]:
    nearest = min(sizes.RING_GROOVES, key=lambda listed: abs(listed - diameter))
    if abs(nearest - diameter) > 0.05:
        raise InputError(
            f"DIN 471 has no ring for {diameter:g} mm; the nearest is for {nearest} mm. Use that, "
            "or give the groove's depth, width and radius.",
            "standard",
        )
    depth, width = sizes.RING_GROOVES[nearest]
    return {"depth": depth, "width": width, "radius": sizes.ring_groove_radius(width)}


def _relief(diameter: float, form: str, radius: str | None, depth: str | None) -> dict[str, float]:
    relief: sizes.Relief | None = sizes.usual_relief(diameter)
    if radius and depth:
        relief = next((r for r in sizes.RELIEFS if r[:2] == (float(radius), float(depth))), None)
    if not relief:
        listed = ", ".join(f"{r.radius:g}x{r.depth:g}" for r in sorted(sizes.RELIEFS))
        raise InputError(f"DIN 509 has no such size. Use one of {listed}.", "standard")
    return {k: size for k, size in relief._asdict().items() if form == "F" or k != "face_depth"}


def _keyseat(diameter: float) -> dict[str, float]:
    least, most = sizes.KEYED_DIAMETERS
    if not least <= diameter <= most:
        raise InputError(
            f"DIN 6885 is for {least} to {most} mm. Give the seat's width and depth.", "standard"
        )
    key = sizes.key_size(diameter)
    radius = max(key.radius, KEYSEAT_RADII[0] * diameter)
    return {"width": key.width, "depth": key.depth, "radius": radius, "key_height": key.height}
