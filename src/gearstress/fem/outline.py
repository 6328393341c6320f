"""A region's straight triangles, and where its curves lie in them.

A region that is its own mirror image in the y axis has only its right half meshed. The left half is
a copy, which lets the solver work on a half too.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np

from gearstress.fem.elements import TOP_ORDER
from gearstress.fem.sizing import Resolution, Sizing, divide
from gearstress.fem.triangulate import triangulate
from gearstress.geometry.curves import Array, Curve, Indices, Region, line

MIRROR = np.array([[-1.0], [1.0]])
_PROBES = np.linspace(0, 1, 5)
_STEPS = np.arange(TOP_ORDER) / TOP_ORDER


class Trace(NamedTuple):
    """A curve, divided into edges."""

    breaks: Array
    """The curve's parameter at the edges' ends."""
    nodes: Array
    """The nodes of its quartic edges, from its start to its end."""


@dataclass(frozen=True)
class Triangles:
    points: Array
    corners: Indices
    """(3, triangle). If mirrored, the second half is the image of the first, corner by corner."""
    traces: Sequence[Trace]
    chains: Sequence[Indices]
    """The points along each curve."""
    is_mirrored: bool


def fill(region: Region, seams: Region, sizing: Sizing, scale: float) -> Triangles:
    curves = [curve for loop in region + seams for curve in loop]
    halves = _halves(curves) if sizing.mirror else None
    if halves:
        traces = _mirrored_traces(curves, *halves, sizing, scale)
    else:
        traces = list(map(_trace, curves, divide(curves, sizing, scale)))
    points = np.hstack([trace.nodes[:, :-1:TOP_ORDER] for trace in traces])
    chains = _chains(region + seams, traces)
    edges = np.array([np.concatenate([c[ends] for c in chains]) for ends in np.s_[:-1, 1:]])
    in_seam = np.arange(points.shape[1]) > max(map(max, chains[: sum(map(len, region))]))
    growth = sizing.growth * scale
    if not halves:
        filled = triangulate(points, edges[:, ~in_seam], edges[:, in_seam], growth)
        return Triangles(*filled, traces, chains, False)
    images = np.empty(points.shape[1], dtype=np.int64)
    for chain, twin in zip(chains, halves[0], strict=True):
        images[chain] = chains[twin][::-1]
    points, corners, numbers = _fill_mirrored(points, edges, in_seam, images, growth)
    return Triangles(points, corners, traces, [numbers[chain] for chain in chains], True)


def _trace(curve: Curve, breaks: Array) -> Trace:
    inner = breaks[:-1, None] + (breaks[1:] - breaks[:-1])[:, None] * _STEPS
    return Trace(breaks, curve.at(np.append(inner, 1.0)))


def _chains(loops: Region, traces: Sequence[Trace]) -> list[Indices]:
    """The points are numbered along each loop in turn. Edge n starts at point n."""
    counts, chains, start = (len(trace.breaks) for trace in traces), [], 0
    for loop in loops:
        first = start
        for _ in loop:
            chains.append(start + np.arange(next(counts)))
            start = int(chains[-1][-1])
        chains[-1][-1] = first
    return chains


def _halves(curves: Sequence[Curve]) -> tuple[list[int], Any] | None:
    """Which curve is the image of each, and whether each starts on the right. None if any lacks."""
    x, y = np.array([curve.at(_PROBES) for curve in curves]).swapaxes(0, 1)
    probes, image = x + 1j * y, (1j * y - x)[:, ::-1]
    twins = np.abs(image[:, 1, None] - probes[:, 1]).argmin(axis=1)
    if np.abs(probes[twins] - image).max() > 1e-11 * np.abs(probes).max():
        return None
    return twins.tolist(), x[:, 1] > 0


def _mirrored_traces(
    curves: Sequence[Curve], twins: list[int], on_right: Any, sizing: Sizing, scale: float
) -> list[Trace]:
    def image(trace: Trace) -> Trace:
        return Trace(1 - trace.breaks[::-1], MIRROR * trace.nodes[:, ::-1])

    pieces = {
        index: curve.part(*((0, 0.5) if on_right[index] else (0.5, 1))) if twin == index else curve
        for index, (curve, twin) in enumerate(zip(curves, twins, strict=True))
        if on_right[index] or twin == index
    }
    traces, divided = {}, divide([*pieces.values()], sizing, scale)
    for (index, piece), breaks in zip(pieces.items(), divided, strict=True):
        traces[index] = direct = _trace(piece, breaks)
        traces[twins[index]] = mirrored = image(direct)
        if twins[index] == index:
            a, b = (direct, mirrored) if on_right[index] else (mirrored, direct)
            breaks = np.concatenate([a.breaks[:-1], 1 + b.breaks]) / 2
            traces[index] = Trace(breaks, np.hstack([a.nodes[:, :-1], b.nodes]))
    return [traces[index] for index in range(len(curves))]


def _fill_mirrored(
    points: Array, edges: Indices, in_seam: Any, images: Indices, growth: float
) -> tuple[Array, Indices, Indices]:
    """The points, the triangles, and the new number of each old point.

    Those on the axis come first, then those on the right, then their images in the same order. So a
    triangle's corners and their images sort alike.
    """
    crossings = np.flatnonzero(images == np.arange(len(images)))
    crossings = crossings[points[1, crossings].argsort()]
    is_right = points[0] > points[0, images]
    kept, right = is_right[edges].any(axis=0), np.flatnonzero(is_right)
    heights = points[1, crossings].tolist()
    # Going up the axis, each crossing of the outline enters the metal or leaves it.
    in_metal = np.cumsum(~in_seam[crossings]) % 2
    spans = [(n, n + 1) for n in range(len(crossings) - 1) if in_metal[n]]
    lines = [line("", (0, heights[a]), (0, heights[b])) for a, b in spans]
    starts, ends = points[:, edges[:, kept]].swapaxes(0, 1)
    spots = zip(((starts + ends) / 2).T.tolist(), np.hypot(*(ends - starts)), strict=True)
    along, axis_edges = Sizing(lambda _: Resolution(), tuple(spots), growth), list[Any]()
    for (a, b), breaks in zip(spans, divide(lines, along, 1.0), strict=True):
        inner = heights[a] + (heights[b] - heights[a]) * breaks[1:-1]
        axis_edges += pairwise([a, *range(len(heights), len(heights) + len(inner)), b])
        heights += inner.tolist()

    on_axis, numbers = len(heights), np.zeros(len(images), dtype=np.int64)
    numbers[crossings], numbers[right] = np.arange(len(crossings)), on_axis + np.arange(len(right))
    half, corners = triangulate(
        np.hstack([[[0.0] * on_axis, heights], points[:, right]]),
        np.hstack([numbers[edges[:, kept & ~in_seam]], np.transpose(axis_edges)]),
        numbers[edges[:, kept & in_seam]],
        growth,
    )
    shift = half.shape[1] - on_axis
    numbers[images[right]] = numbers[right] + shift
    corners = np.hstack([corners, corners + shift * (corners >= on_axis)])
    return np.hstack([half, MIRROR * half[:, on_axis:]]), corners, numbers
