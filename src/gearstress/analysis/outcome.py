"""What every recipe ends with."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from gearstress.fem.deck import Deck
from gearstress.fem.field import Field
from gearstress.geometry.curves import Drawing
from gearstress.model.findings import Note, warning
from gearstress.model.modes import Method
from gearstress.model.parts import PartId, Solving
from gearstress.rating.verdict import Verdict


@dataclass(frozen=True)
class Files:
    """By name. They are built only on request, since they cost more than the solve."""

    fields: Mapping[str, Callable[[], Field]] = field(default_factory=dict)
    exports: Mapping[str, Callable[[], Drawing | Deck]] = field(default_factory=dict)
    views: tuple[str, ...] = ()

    def __add__(self, other: "Files") -> "Files":
        fields, exports = {**self.fields, **other.fields}, {**self.exports, **other.exports}
        return Files(fields, exports, self.views + other.views)


@dataclass(frozen=True)
class Analysis:
    model: object
    figures: Mapping[str, Any]
    """By their keys in the result. A part with a result of its own is an `Analysis`."""
    verdict: Verdict
    files: Files
    ratings: Sequence[Any] = ()
    """The `PairRating` of each of its meshes, for Miner's rule over a gearbox's speeds."""


def error_warning(part: PartId, what: str, error: float, solving: Solving) -> Note | None:
    """A warning if the estimated error is over the tolerance. `what` is the stress's code."""
    if error <= solving.tolerance:
        return None
    code = "fe.error_in_3d" if solving.density else "fe.error"
    figures: dict[str, Any] = {"what": what, "error": float(error), "tolerance": solving.tolerance}
    return warning(code, part, method=Method.FE, severity=error, **figures)
