"""What a design cannot do without, and how a sheet names its kind."""

from contextlib import suppress
from functools import lru_cache
from typing import Any

from gearstress.cases.parsing import kind_of
from gearstress.errors import InputError
from gearstress.formats.tables.vocabulary import named_kind

PITCHES = ("module", "transverse_module", "diametral_pitch", "circular_pitch")
LOADS = ("load.torque", "load.power", "load.tangential_force")
NEEDS: dict[str, tuple[tuple[str, ...], ...]] = {
    "gear_pair": (
        PITCHES,
        ("face_width", "pinion.face_width", "gear.face_width"),
        ("pinion.teeth",),
        ("gear.teeth", "gear.rack"),
        (*LOADS, "gear.load.torque", "gear.load.power"),
    ),
    "planetary": (
        PITCHES,
        ("face_width", "sun.face_width"),
        *((f"{gear}.teeth",) for gear in ("sun", "planet", "ring")),
        LOADS,
    ),
    "shaft_notch": (("large_diameter", "diameter"), ("small_diameter", "diameter"), ("radius",)),
}
"""For each kind, groups of keys. A design needs one key from each group."""


@lru_cache(maxsize=1024)
def named_by(text: str) -> dict[str, Any] | None:
    """The keys that a cell under "kind" or "type" sets. Its kind is empty if it is not covered."""
    with suppress(InputError):
        return {"kind": kind_of({"kind": text})}
    return named_kind(text[:200])
