"""What optimising finds."""

from typing import Any, Literal

from gearstress.records.common import Record

Target = Literal["root", "fillet", "shift", "relief"]
KINDS_FOR = {
    "root": ("gear_pair",),
    "fillet": ("shaft_notch", "shaft"),
    "shift": ("gear_pair",),
    "relief": ("gear_pair",),
}


class Variant(Record):
    """A design, with the figures of a fresh solve."""

    changes: dict[str, Any]
    """By dotted key, to the case as given. None removes a key."""
    figures: dict[str, float | None]
    passed: bool | None
    case: dict[str, Any]
    """All of its keys."""


class Optimisation(Record):
    name: str
    target: Target
    improved: bool
    summary: str
    """What was sought; or why the design is unchanged."""
    variants: dict[str, Variant]
    """`given` and `optimised`; and `hobbed` or `two_radius`, where those apply."""
    warnings: tuple[str, ...] = ()
    files: tuple[str, ...] = ()
