"""What lies under the teeth. Lengths are in modules; a ring's radii are negative."""

import math
from dataclasses import dataclass

from gearstress.geometry.curves import Loop, arc, line, numbered

SPOKE_FILLET = 0.25
"""The radius at each end of a spoke, as a share of its width."""


@dataclass(frozen=True)
class Spokes:
    count: int
    width: float
    hub_radius: float
    turn: float = 0.0
    """The angle from the loaded tooth to the first spoke, in spoke pitches."""


@dataclass(frozen=True)
class Body:
    held_radius: float
    """The bore, or the outside of a ring."""
    rim_radius: float | None = None
    """Inside this, the gear is a thinner web, or spokes."""
    thickness: float = 1.0
    """The thickness of the web, or of the spokes and their hub, over the face width."""
    spokes: Spokes | None = None


def spokes_fit(spokes: Spokes, rim_radius: float) -> bool:
    fillet = SPOKE_FILLET * spokes.width
    beside = (spokes.width / 2 + fillet) / (spokes.hub_radius + fillet)
    is_long_enough = rim_radius - spokes.hub_radius > spokes.width
    return is_long_enough and beside < 0.98 * math.sin(math.pi / max(spokes.count, 2))


def windows(spokes: Spokes, rim_radius: float) -> tuple[Loop, ...]:
    """The openings between the spokes. Curves that belong to a spoke are named `spoke ...`."""
    fillet, pitch = SPOKE_FILLET * spokes.width, 2 * math.pi / spokes.count
    # Beside a spoke along the x axis.
    y = spokes.width / 2 + fillet
    at_hub, at_rim = (math.asin(y / r) for r in (spokes.hub_radius + fillet, rim_radius - fillet))
    inner, outer = y / math.tan(at_hub), y / math.tan(at_rim)
    side = (
        arc("spoke foot", (inner, y), fillet, math.pi + at_hub, 1.5 * math.pi),
        line("spoke side", (inner, y - fillet), (outer, y - fillet)),
        arc("spoke head", (outer, y), fillet, -math.pi / 2, at_rim),
    )
    facing = (curve.mirrored().rotated(math.pi + pitch).reversed() for curve in reversed(side))
    window = (
        *side,
        arc("rim", (0, 0), rim_radius, at_rim, pitch - at_rim),
        *(curve.named(f"{curve.name} facing") for curve in facing),
        arc("hub", (0, 0), spokes.hub_radius, pitch - at_hub, at_hub),
    )
    angles = (math.pi / 2 + (index + spokes.turn) * pitch for index in range(spokes.count))
    return tuple(numbered(window, angle, index) for index, angle in enumerate(angles))
