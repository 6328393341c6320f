"""The meridian section of a stepped shaft. x runs from its left end, and y is the radius."""

import math
from bisect import bisect_right
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise
from typing import Literal, NamedTuple

from gearstress.errors import InputError
from gearstress.geometry.curves import Curve, Loop, Point, arc, line
from gearstress.rounding import up

Form = Literal["shoulder", "undercut", "groove", "bore step"]
RAMP = math.radians(15)
"""At which a relief undercut runs out."""
_TOUCHING = 1e-6


class Section(NamedTuple):
    start: float
    end: float
    diameter: float
    bore: float


@dataclass(frozen=True)
class Cut:
    """A notch as the user gives it: at a step, or for a groove, centred on `position`."""

    name: str
    key: str
    form: Form
    position: float
    radius: float
    width: float = 0.0
    depth: float = 0.0


@dataclass(frozen=True)
class Feature:
    cut: Cut
    curves: Loop
    """From left to right. Those whose names end in "fillet" are concave."""
    diameter: float
    bore: float
    """These two are of the weakest section."""
    large_diameter: float

    @property
    def span(self) -> tuple[float, float]:
        return self.curves[0].point(0.0)[0], self.curves[-1].point(1.0)[0]


@dataclass(frozen=True)
class Shaft:
    sections: tuple[Section, ...]
    cuts: tuple[Cut, ...]

    @property
    def ends(self) -> tuple[float, float]:
        return self.sections[0].start, self.sections[-1].end

    def section_at(self, x: float) -> Section:
        return self.sections[max(bisect_right([s.start for s in self.sections], x) - 1, 0)]

    @cached_property
    def features(self) -> tuple[Feature, ...]:
        """From left to right. Raises `InputError` where they do not fit."""
        features = sorted(
            (self._feature(*pair) for pair in enumerate(self.cuts)), key=lambda f: f.span
        )
        for side in (True, False):
            for a, b in pairwise(f for f in features if (f.cut.form == "bore step") == side):
                if a.span[1] > b.span[0] + _TOUCHING:
                    raise InputError(
                        f"the {b.cut.name} overlaps the {a.cut.name}. Move one, "
                        f"or make it smaller.",
                        b.cut.key,
                    )
        return tuple(features)

    def outline(self) -> Loop:
        (left, right), first, last = self.ends, self.sections[0], self.sections[-1]
        inside = [f for f in self.features if f.cut.form == "bore step"]
        outside = [f for f in self.features if f.cut.form != "bore step"]
        corners = [(left, first.diameter / 2), (right, last.diameter / 2)]
        corners += [(left, first.bore / 2), (right, last.bore / 2)]
        bore = [curve.reversed() for curve in _joined("inside", corners[2], inside, corners[3])]
        return (
            *_joined("outside", corners[0], outside, corners[1]),
            line("right_end", corners[1], corners[3]),
            *reversed(bore),
            line("left_end", corners[2], corners[0]),
        )

    def with_radius(self, cut: Cut, radius: float) -> "Shaft":
        cuts = tuple(replace(c, radius=radius) if c.key == cut.key else c for c in self.cuts)
        return replace(self, cuts=cuts)

    def around(self, feature: Feature) -> "Shaft":
        """The sections that are near enough to affect a feature."""
        x, reach = feature.cut.position, feature.large_diameter
        near = tuple(s for s in self.sections if s.end > x - reach and s.start < x + reach)
        cuts = tuple(c for c in self.cuts if near[0].start < c.position < near[-1].end)
        return Shaft(near, cuts)

    def _feature(self, index: int, cut: Cut) -> Feature:
        left, right = (self.section_at(cut.position + side * _TOUCHING) for side in (-1, 1))
        bore = max(left.bore, right.bore)
        small, large = sorted((left.diameter, right.diameter))
        if cut.form == "groove":
            curves, room = _groove(cut, left.diameter / 2), (left.start, left.end)
        elif cut.form == "bore step":
            way, room = (1 if left.bore > right.bore else -1), (left.start, right.end)
            floor, top = bore / 2, min(left.bore, right.bore) / 2
            if cut.radius > floor - top:
                raise InputError(
                    f"the fillet of the {cut.name} is larger than the step. Reduce it.", cut.key
                )
            curves = _rise(cut.position, way, floor, top, cut.radius)
        else:
            way, room = (1 if right.diameter > left.diameter else -1), (left.start, right.end)
            curves = _rise(cut.position, way, small / 2 - cut.depth, large / 2, cut.radius)
            if cut.form == "undercut":
                curves = _relief(cut, way, small / 2, curves)
        named = tuple(curve.named(f"{index} {n} {curve.name}") for n, curve in enumerate(curves))
        feature = Feature(cut, named, small - 2 * cut.depth, bore, large)
        if (
            feature.span[0] < room[0] - _TOUCHING
            or feature.span[1] > room[1] + _TOUCHING
            or (
                cut.form == "groove"
                and min(feature.span[0] - room[0], room[1] - feature.span[1]) < 1e-3 * small
            )
        ):
            raise InputError(
                f"the {cut.name} runs off its section. Move it, or make it smaller.", cut.key
            )
        if feature.diameter - bore < 0.01 * small:
            raise InputError(
                f"the {cut.name} leaves no wall. Make it shallower, or the bore smaller.", cut.key
            )
        return feature


def _joined(name: str, start: Point, features: list[Feature], end: Point) -> Iterator[Curve]:
    for index, feature in enumerate([*features, None]):
        goal = feature.curves[0].point(0.0) if feature else end
        if math.dist(start, goal) > 10 * _TOUCHING:
            yield line(f"{name if start[1] or goal[1] else 'axis'} {index}", start, goal)
        if feature:
            yield from feature.curves
            start = feature.curves[-1].point(1.0)


def _flipped(curves: Loop) -> Loop:
    return tuple(curve.reversed() for curve in reversed(curves))


def _rise(x: float, way: int, floor: float, top: float, radius: float) -> Loop:
    """A fillet from `floor`, and a wall at x, which faces away from `way`. From left to right.

    A radius larger than the step stays tangent to the floor, and runs out on the top.
    """
    height, way_up = abs(top - floor), math.copysign(1, top - floor)
    sweep = math.acos(max(1 - height / radius, 0.0))
    centre = x - way * radius * math.sin(sweep), floor + way_up * radius
    start = -way_up * math.pi / 2
    curves: Loop = (arc("fillet", centre, radius, start, start + way * way_up * sweep),)
    if height - radius > 1e-5 * radius:
        curves += (line("wall", curves[0].point(1.0), (x, top)),)
    return curves if way > 0 else _flipped(curves)


def _groove(cut: Cut, top: float) -> Loop:
    reach = math.sqrt(cut.radius**2 - max(cut.radius - cut.depth, 0.0) ** 2)
    half = cut.width / 2 or reach
    if half < reach - _TOUCHING:
        raise InputError(
            f"the radius of the {cut.name} is over half its width. Reduce it.", cut.key
        )
    half = half if half > reach * 1.001 else reach
    left, right = (
        _rise(cut.position + way * half, way, top - cut.depth, top, cut.radius) for way in (-1, 1)
    )
    floor = (line("floor", left[-1].point(1.0), right[0].point(0.0)),) if half > reach else ()
    return (*left, *floor, *right)


def _relief(cut: Cut, way: int, top: float, corner: Loop) -> Loop:
    """Add the floor and the ramp of an undercut, as in DIN 509 form E, to its corner."""
    floor, radius = top - cut.depth, cut.radius
    sweep = min(RAMP, math.acos(max(1 - cut.depth / radius, 0.0)))
    straight = max(cut.depth - radius * (1 - math.cos(sweep)), 0.0) / math.tan(RAMP)
    end = cut.position - way * cut.width
    centre = end + way * (straight + radius * math.sin(sweep)), floor + radius
    corner = corner if way > 0 else _flipped(corner)
    if (spare := way * (corner[0].point(0.0)[0] - centre[0])) < 0.01 * radius:
        least = cut.width - spare + 0.02 * radius
        raise InputError(
            f"the {cut.name} is too narrow. Use a width over {up(least, 3):g} mm.", cut.key
        )
    bend = arc("ramp fillet", centre, radius, -math.pi / 2 - way * sweep, -math.pi / 2)
    ramp = (line("ramp", (end, top), bend.point(0.0)),) if straight > 1e-4 * radius else ()
    curves = (*ramp, bend, line("floor", bend.point(1.0), corner[0].point(0.0)), *corner)
    return curves if way > 0 else _flipped(curves)
