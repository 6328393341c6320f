"""The error estimate, and the element sizes that are tried in turn until it is met.

Each mesh is solved with elements of order 3 and 4. The quartic peak is the answer. Its error is
taken as its gap to the cubic solution there, or the root mean square gap over the whole crest if
that is more, which keeps a chance agreement from passing for accuracy.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from gearstress.geometry.curves import Array

ORDERS = (3, 4)
SCALES = (1.0, 0.65, 0.42, 0.27, 0.18)
"""Element size on each successive mesh."""
_CREST = 0.95


@dataclass(frozen=True)
class Peak:
    value: float
    error: float
    """The estimated error, as a fraction of the value."""
    index: int
    """The index of the sample that has the peak."""


@dataclass(frozen=True)
class Step:
    """One solve on the way to the answer."""

    mesh: int
    order: int
    unknowns: int
    peak: float


def find_peak(by_order: Sequence[Array]) -> Peak:
    """The maximum of the same samples solved at each order."""
    coarse, fine = by_order[-2].ravel(), by_order[-1].ravel()
    index = int(fine.argmax())
    value = float(fine[index])
    crest = np.maximum(fine, coarse) >= value - (1 - _CREST) * abs(value)
    gaps = np.abs(fine - coarse)
    gap = float(max(np.sqrt(np.mean(gaps[crest] ** 2)), gaps[index]))
    return Peak(value, gap / abs(value) if gap else 0.0, index)


def steps_of(mesh: int, unknowns: Sequence[int], by_order: Sequence[Array]) -> tuple[Step, ...]:
    return tuple(
        Step(mesh + 1, order, count, float(samples.max()))
        for order, count, samples in zip(ORDERS, unknowns, by_order, strict=True)
    )
