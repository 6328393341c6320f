"""Nested dissection: halve a mesh again and again, each time along a short cut."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from gearstress.geometry.curves import Array, Indices

_LEAST_SHARE = 0.3


class Part(NamedTuple):
    """The elements `order[start:end]`."""

    start: int
    end: int
    is_leaf: bool


@dataclass(frozen=True)
class Dissection:
    order: Indices
    parts: tuple[Part, ...]
    """Each part comes after its two halves."""

    def coarsened(self, leaf_size: float) -> "Dissection":
        """A copy in which no part of `leaf_size` elements or fewer is split."""
        parts: list[Part] = []
        for start, end, is_leaf in self.parts:
            while end - start <= leaf_size and parts and parts[-1].start >= start:
                parts.pop()
            parts.append(Part(start, end, is_leaf or end - start <= leaf_size))
        return Dissection(self.order, tuple(parts))

    def smallest_holding(self, firsts: Indices, lasts: Indices) -> Indices:
        """The smallest part that holds each run of elements, found upwards from its first leaf."""
        starts, ends, is_leaf = np.array(self.parts).T
        parents, waiting = np.zeros(len(self.parts), dtype=np.int64), list[int]()
        for index, part in enumerate(self.parts):
            if not part.is_leaf:
                parents[waiting.pop()] = parents[waiting.pop()] = index
            waiting.append(index)
        leaves = np.flatnonzero(is_leaf)
        found = leaves[np.searchsorted(starts[leaves], firsts, side="right") - 1]
        rising = np.flatnonzero(ends[found] <= lasts)
        while len(rising):
            found[rising] = parents[found[rising]]
            rising = rising[ends[found[rising]] <= lasts[rising]]
        return found


def dissect(measures: Array, neighbours: Indices, leaf_size: int) -> Dissection:
    """Cut where one of the `measures` (measure, element) is constant, parting few `neighbours`."""
    order, parts = np.arange(measures.shape[1]), []
    ranks = np.empty(measures.shape, dtype=np.int64)
    rows = np.arange(len(measures))[:, None]

    def split(start: int, end: int, pairs: Indices) -> None:
        count = end - start
        if count > leaf_size:
            elements = order[start:end]
            sorted_by = elements[measures[:, elements].argsort(axis=1, kind="stable")]
            ranks[rows, sorted_by] = np.arange(count)
            ends = ranks[:, pairs] + (rows * count)[..., None]
            opened, closed = (
                np.bincount(e.ravel(), minlength=len(rows) * count)
                for e in (ends.min(axis=1), ends.max(axis=1))
            )
            cut = (opened - closed).reshape(-1, count).cumsum(axis=1)[:, :-1]
            share = np.arange(1, count) / count
            is_lopsided = abs(share - 0.5) > 0.5 - _LEAST_SHARE
            cost = (cut + 0.1) / (share * (1 - share)) + 1e9 * is_lopsided
            measure, last = divmod(int(cost.argmin()), count - 1)
            order[start:end] = sorted_by[measure]
            is_first = ranks[measure, pairs] <= last
            first, second = pairs[:, is_first.all(axis=0)], pairs[:, ~is_first.any(axis=0)]
            split(start, start + last + 1, first)
            split(start + last + 1, end, second)
        parts.append(Part(start, end, count <= leaf_size))

    split(0, len(order), neighbours)
    return Dissection(order, tuple(parts))


def plane_measures(centres: Array) -> Array:
    """Straight cuts in six directions, and round ones for a mesh that grows from its middle."""
    angles = np.arange(6)[:, None] * np.pi / 6
    x, y = centres - np.median(centres, axis=1, keepdims=True)
    return np.vstack([x * np.cos(angles) + y * np.sin(angles), np.hypot(x, y)])
