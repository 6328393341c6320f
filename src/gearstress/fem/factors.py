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
        (*fronts, last), (rows, halves, signs) = self.fronts, self._places
        # Each half has its own columns. The last row is a spare one, for all that are held.
        shape = len(self.unknowns) + 1, 1 + bool(self.mirror), forces.shape[1]
        x = np.zeros(shape, last.columns.dtype)
        both = x.reshape(len(x), -1)
        sources, targets = (slice(None) if some is None else some for some in (loaded, wanted))
        x[rows[sources], halves[sources]] = signs[sources] * forces
        for front in self._visited(fronts, loaded):
            _forward(front, both)
        if self.mirror:  # each half's share of the joint's forces goes to the other too
            joint = self.unknowns[last.own]
            images, flips = rows[self.mirror.images[joint]], self.mirror.signs[joint, None, None]
            x[last.own] += flips * x[images, ::-1]
        _forward(last, both)
        for front in (last, *reversed(self._visited(fronts, wanted))):
            _backward(front, both)
        x[-1] = 0
        return np.asarray(signs[targets] * x[rows[targets], halves[targets]])

    @cached_property
    def _places(self) -> tuple[Indices, Indices, Array]:
        """Each unknown's row, half and sign. Those of the joint count in the first half."""
        rows, halves = np.full(self.size, -1), np.zeros(self.size, dtype=np.int64)
        signs = np.ones(self.size, self.fronts[-1].columns.dtype)
        if self.mirror:
            inner = self.unknowns[: self.fronts[-1].own.start]
            images = self.mirror.images[inner]
            rows[images], halves[images] = np.arange(len(inner)), 1
            signs[images] = self.mirror.signs[inner]
        rows[self.unknowns] = np.arange(len(self.unknowns))
        return rows, halves, signs[:, None]

    def _visited(self, fronts: list[Front], some: Indices | None) -> list[Front]:
        """Those on the way from some unknowns up to the last."""
        if some is None:
            return fronts
        reached, visited = np.zeros(len(self.unknowns) + 1, dtype=bool), []
        reached[self._places[0][some]] = True
        for front in fronts:
            if reached[front.own].any():
                reached[front.others] = True
                visited.append(front)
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
