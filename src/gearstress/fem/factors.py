"""A factorised stiffness matrix, and the displacements that it gives. `linear` makes it."""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from gearstress.fem.dissection import Indices
from gearstress.fem.lapack import divide_by
from gearstress.geometry.curves import Array


class Front(NamedTuple):
    """The columns of the factor L that belong to one part's own unknowns."""

    own: slice
    others: Indices
    columns: Array
    """Their rows for `own`, and then for `others`."""


class Mirror(NamedTuple):
    """Of a model whose other half is an image: each unknown's image, and the sign that it takes."""

    images: Indices
    signs: Array


@dataclass(frozen=True)
class Factors:
    size: int
    unknowns: Indices
    """Those not held, in the order of their elimination. With a mirror, those of one half."""
    fronts: tuple[Front, ...]
    """With a mirror, the last is that of the joint between the halves."""
    mirror: Mirror | None

    def solve(self, forces: Array) -> Array:
        """Displacements, shaped like `forces` (unknown, load case)."""
        return self.respond(None, forces, None).astype(float, copy=False)

    def respond(self, loaded: Indices | None, forces: Array, wanted: Indices | None) -> Array:
        """The displacements of the `wanted` unknowns, under `forces` on the `loaded`; None is all.

        Only the fronts that lie between the two are visited.
        """
        last = self.fronts[-1]
        count, cases = len(self.unknowns), forces.shape[1]
        # A row for each unknown of each half, and a spare one for all that are held.
        x = np.zeros((count * (1 + bool(self.mirror)) + 1, cases), last.columns.dtype)
        halves, (rows, signs) = x[:-1].reshape(-1, count, cases), self._places
        sources, targets = (slice(None) if some is None else some for some in (loaded, wanted))
        x[rows[sources]] = signs[sources] * forces
        for half, visited in zip(halves, self._visited(loaded), strict=True):
            for front in visited:
                _forward(front, half)
        if self.mirror:
            joint = self.unknowns[last.own]
            images, flips = rows[self.mirror.images[joint]], self.mirror.signs[joint, None]
            halves[0, last.own] += flips * halves[1, images]
        _forward(last, halves[0])
        _backward(last, halves[0])
        if self.mirror:
            halves[1, last.own] = flips * halves[0, images]
        for half, visited in zip(halves, self._visited(wanted), strict=True):
            for front in reversed(visited):
                _backward(front, half)
        x[-1] = 0
        return np.asarray(signs[targets] * x[rows[targets]])

    @cached_property
    def _places(self) -> tuple[Indices, Array]:
        """Each unknown's row and sign. Those of the joint count in the first half."""
        count, precision = len(self.unknowns), self.fronts[-1].columns.dtype
        rows, signs = np.full(self.size, -1), np.ones(self.size, precision)
        if self.mirror:
            inner = self.unknowns[: self.fronts[-1].own.start]
            rows[self.mirror.images[inner]] = count + np.arange(len(inner))
            signs[self.mirror.images[inner]] = self.mirror.signs[inner]
        rows[self.unknowns] = np.arange(count)
        return rows, signs[:, None]

    def _visited(self, some: Indices | None) -> list[list[Front]]:
        """For each half, the fronts on the way from some unknowns up to the last."""
        fronts, halves = list(self.fronts[:-1]), 1 + bool(self.mirror)
        if some is None:
            return [fronts] * halves
        reached = np.zeros(halves * len(self.unknowns) + 1, dtype=bool)
        reached[self._places[0][some]] = True
        visited: list[list[Front]] = []
        for half in reached[:-1].reshape(halves, -1):
            visited.append([])
            for front in fronts:
                if half[front.own].any():
                    half[front.others] = True
                    visited[-1].append(front)
        return visited


def _forward(front: Front, x: Array) -> None:
    """Its step of L y = forces."""
    own = x[front.own]
    divide_by(front.columns, own, transposed=False)
    x[front.others] -= front.columns[len(own) :] @ own


def _backward(front: Front, x: Array) -> None:
    """Its step of L^T x = y."""
    own = x[front.own]
    own -= front.columns[len(own) :].T @ x.take(front.others, axis=0)
    divide_by(front.columns, own, transposed=True)
