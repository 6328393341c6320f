"""Solve a positive definite system that is given element by element.

This is the multifrontal Cholesky method, with all its arithmetic in LAPACK. High-order elements
make its dense blocks large, so it beats SciPy's SuperLU severalfold and needs no compiler.

The mesh is halved again and again (see `dissection`). Each part, from the smallest up, has a dense
"front": the matrix of its unknowns that are still left. Those that no other part shares are its
own, and are eliminated. What that leaves on the others, its "update", goes into its parent's front.
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np

from gearstress.fem.dissection import Dissection
from gearstress.fem.lapack import divide_by, eliminate
from gearstress.geometry.curves import Array, Indices

# Adding a block by slices costs about as much as adding this many entries one by one.
_ENTRIES_PER_SLICE = 500
_FEWEST_FOR_SLICES = 90


class Front(NamedTuple):
    """The columns of the factor L that belong to one part's own unknowns."""

    pivots: slice
    others: Indices
    columns: Array
    """The rows of `pivots` come first, and then those of `others`."""


class Mirror(NamedTuple):
    """For a model whose other half is an image: each unknown's image, and the sign it takes."""

    images: Indices
    signs: Array


@dataclass(frozen=True)
class Factors:
    size: int
    unknowns: Indices
    """The free unknowns, in the order of their elimination. With a mirror, those of one half."""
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
            joint = self.unknowns[last.pivots]
            images, flips = rows[self.mirror.images[joint]], self.mirror.signs[joint, None, None]
            x[last.pivots] += flips * x[images, ::-1]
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
            inner = self.unknowns[: self.fronts[-1].pivots.start]
            images = self.mirror.images[inner]
            rows[images], halves[images] = np.arange(len(inner)), 1
            signs[images] = self.mirror.signs[inner]
        rows[self.unknowns] = np.arange(len(self.unknowns))
        return rows, halves, signs[:, None]

    def _visited(self, fronts: list[Front], some: Indices | None) -> list[Front]:
        """The fronts on the way from some unknowns up to the last front."""
        if some is None:
            return fronts
        reached, visited = np.zeros(len(self.unknowns) + 1, dtype=bool), []
        reached[self._places[0][some]] = True
        for front in fronts:
            if reached[front.pivots].any():
                reached[front.others] = True
                visited.append(front)
        return visited


def _forward(front: Front, x: Array) -> None:
    """Do one front's step of L y = forces, in place."""
    rows = x[front.pivots]
    divide_by(front.columns, rows, transposed=False)
    x[front.others] -= front.columns[len(rows) :] @ rows


def _backward(front: Front, x: Array) -> None:
    """Do one front's step of L^T x = y, in place."""
    rows = x[front.pivots]
    rows -= front.columns[len(rows) :].T @ x.take(front.others, axis=0)
    divide_by(front.columns, rows, transposed=True)


def factorise(
    matrices: Callable[[Indices], Array],
    dofs: Indices,
    is_free: Any,
    dissection: Dissection,
    mirror: Mirror | None = None,
    precision: type = np.float64,
) -> Factors:
    """`matrices` gives those of some elements, and `dofs` is (element, unknown).

    With a `mirror`, they are the elements of one half, whose factors then serve the other too.
    `precision` is that in which the factors are kept. Single costs about 1e-6 of a displacement,
    since the cancellations all happen before they are rounded.
    """
    order = dissection.order
    unknowns, bounds, places = _elimination_order(dofs[order], is_free, dissection, mirror)
    row_of = np.empty(len(unknowns) + 1, dtype=np.int64)  # scratch: its row in the front at hand
    fronts: list[Front] = []
    updates: list[tuple[Indices, Array]] = []

    def finish(first: int, last: int, members: Indices, front: Array) -> None:
        if count := last - first:
            eliminate(front, count)
            columns: Array = front[:, :count].astype(precision, order="F")
            fronts.append(Front(slice(first, last), members[count:], columns))
        updates.append((members[count:], np.asfortranarray(front[count:, count:])))

    for part, (first, last) in zip(dissection.parts, pairwise(bounds), strict=True):
        if part.is_leaf:
            elements = slice(part.start, part.end)
            finish(first, last, *_assembled(matrices(order[elements]), places[elements], row_of))
        else:
            finish(first, last, *_merged(updates.pop(), updates.pop(), row_of))
    if mirror:
        members, update = updates.pop()
        finish(bounds[-1], len(unknowns), members, _joined(update, unknowns[members], mirror))
    return Factors(len(is_free), unknowns, tuple(fronts), mirror)


def _assembled(matrices: Array, places: Indices, row_of: Indices) -> tuple[Indices, Array]:
    """A smallest part's unknowns and front. The entries of held unknowns are dropped."""
    members = _distinct(places[places < len(row_of) - 1])
    size = len(members)
    row_of[members], row_of[-1] = np.arange(size), size**2
    rows = row_of[places]
    entries = np.minimum((rows * size)[:, :, None] + rows[:, None, :], size**2).ravel()
    front: Any = np.bincount(entries, matrices.ravel(), size**2 + 1)
    return members, front[:-1].reshape(size, size).T


def _merged(
    a: tuple[Indices, Array], b: tuple[Indices, Array], row_of: Indices
) -> tuple[Indices, Array]:
    """A larger part's unknowns and front, from the updates of its two halves."""
    members = _distinct(np.concatenate([a[0], b[0]]))
    row_of[members] = np.arange(len(members))
    front = np.zeros((len(members), len(members)), order="F")
    for others, update in (a, b):
        _add_lower(front, row_of[others], update)
    return members, front


def _joined(update: Array, joint: Indices, mirror: Mirror) -> Array:
    """The front of the unknowns between two halves: one half's update, and its image."""
    ranked = joint.argsort()
    images = ranked[np.searchsorted(joint, mirror.images[joint], sorter=ranked)]
    whole, signs = np.tril(update) + np.tril(update, -1).T, mirror.signs[joint]
    return np.asfortranarray(whole + signs[:, None] * whole[images][:, images] * signs)


def _elimination_order(
    dofs: Indices, is_free: Any, dissection: Dissection, mirror: Mirror | None
) -> tuple[Indices, list[int], Indices]:
    """Each unknown goes with the smallest part that holds all its elements.

    Returns the unknowns in that order, where each part's begin, and the place of each of `dofs`.
    """
    flat, elements = dofs.ravel(), np.repeat(np.arange(len(dofs)), dofs.shape[1])
    # A part is a run of elements, so only the first and the last that have an unknown matter.
    low, high = np.full(len(is_free), len(dofs)), np.full(len(is_free), -1)
    np.minimum.at(low, flat, elements)
    np.maximum.at(high, flat, elements)
    is_present = high >= 0
    free = np.flatnonzero(is_free & is_present)
    low, high = low[free], high[free]
    home = dissection.smallest_holding(low, high)
    if mirror:  # those that the other half has too come after all parts
        home[is_present[mirror.images[free]]] = len(dissection.parts)
    # Within a cut, following the elements' order keeps each half's share of it in one piece.
    ranked = np.lexsort((high, low, home))
    place = np.full(len(is_free), len(free))
    place[free[ranked]] = np.arange(len(free))
    bounds = np.searchsorted(home[ranked], np.arange(len(dissection.parts) + 1))
    return free[ranked], bounds.tolist(), place[dofs]


def _distinct(values: Indices) -> Indices:
    """As np.unique, which is several times slower on short arrays."""
    values = np.sort(values)
    return np.concatenate([values[:1], values[1:][values[1:] != values[:-1]]])


def _add_lower(front: Array, places: Indices, update: Array) -> None:
    """`places` ascend, so the lower triangle lands in the lower triangle."""
    is_small = len(places) < _FEWEST_FOR_SLICES
    gaps = [] if is_small else (np.flatnonzero(places[1:] != places[:-1] + 1) + 1).tolist()
    breaks = [0, *gaps, len(places)]
    if is_small or len(breaks) ** 2 / 2 * _ENTRIES_PER_SLICE > update.size:
        entries = ((places * len(front))[:, None] + places).ravel()
        np.add.at(front.T.ravel(), entries, update.T.ravel())  # a view, in Fortran order
        return
    runs = [(slice(a, b), slice(places[a], places[a] + b - a)) for a, b in pairwise(breaks)]
    for index, (rows, to_rows) in enumerate(runs):
        for columns, to_columns in runs[: index + 1]:
            front[to_rows, to_columns] += update[rows, columns]
