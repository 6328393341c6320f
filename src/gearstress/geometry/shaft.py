"""The meridian section of a stepped shaft. x runs from its left end, and y is the radius."""

import math
from bisect import bisect_right
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise, starmap
from typing import NamedTuple

from gearstress.errors import InputError
from gearstress.geometry import cuts
from gearstress.geometry.curves import Curve, Loop, Point, line
from gearstress.geometry.cuts import TOUCHING, Cut

_CONE_STEPS = 24


class Section(NamedTuple):
    start: float
    end: float
    diameter: float
    """The diameter at its start."""
    bore: float
    growth: float = 0.0
    """How much a cone's diameter grows from its start to its end."""

    @property
    def slope(self) -> float:
        return math.atan2(self.growth / 2, self.end - self.start)

    @property
    def diameters(self) -> tuple[float, float]:
        return self.diameter, round(self.diameter + self.growth, 9)

    def cylinder_at(self, x: float) -> "Section":
        if not self.growth:
            return self
        share = min(max((x - self.start) / (self.end - self.start), 0.0), 1.0)
        return self._replace(diameter=round(self.diameter + share * self.growth, 9), growth=0.0)

    def stations(self) -> list[float]:
        """Positions along the section, close enough together to follow a cone."""
        count = _CONE_STEPS if self.growth else 1
        return [self.start + (self.end - self.start) * n / count for n in range(count + 1)]


@dataclass(frozen=True)
class Feature:
    cut: Cut
    curves: Loop
    """They run from left to right. Those whose names end in "fillet" are concave."""
    diameter: float
    bore: float
    """`diameter` and `bore` are those of the weakest section."""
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

    @property
    def thickest(self) -> float:
        return max(max(section.diameters) for section in self.sections)

    def index_at(self, x: float) -> int:
        return max(bisect_right([s.start for s in self.sections], x) - 1, 0)

    def section_at(self, x: float) -> Section:
        """The section at x. On a cone, it is the cylinder of the diameter there."""
        return self.sections[self.index_at(x)].cylinder_at(x)

    def plain_around(self, x: float) -> tuple[float, float]:
        """The stretch of one diameter that lies between the notches on either side of x."""
        here = self.sections[self.index_at(x)]
        joints = pairwise(self.sections)
        changes = [b.start for a, b in joints if a.growth or b.growth or a.diameter != b.diameter]
        spans = [f.span for f in self.features if f.cut.form != "bore step"]
        spans += [(place, place) for place in (*changes, *self.ends)]
        start = max(end for begin, end in spans if begin <= x and begin < here.end)
        return start, min(begin for begin, end in spans if end > max(x - TOUCHING, here.start))

    @cached_property
    def features(self) -> tuple[Feature, ...]:
        """The notches from left to right. Raises `InputError` where they do not fit."""
        features = sorted(starmap(self._feature, enumerate(self.cuts)), key=lambda f: f.span)
        for side in (True, False):
            for a, b in pairwise(f for f in features if (f.cut.form == "bore step") == side):
                if a.span[1] > b.span[0] + TOUCHING:
                    overlap = f"the {b.cut.name} overlaps the {a.cut.name}"
                    raise InputError(f"{overlap}. Move one, or make it smaller.", b.cut.key)
        return tuple(features)

    def outline(self) -> Loop:
        (left, right), first, last = self.ends, self.sections[0], self.sections[-1]
        inside = [f for f in self.features if f.cut.form == "bore step"]
        outside = [f for f in self.features if f.cut.form != "bore step"]
        corners = [(left, first.diameter / 2), (right, last.diameters[1] / 2)]
        corners += [(left, first.bore / 2), (right, last.bore / 2)]
        bore = _joined("inside", corners[2], [f.curves for f in inside], corners[3])
        edges = [
            (line("", (b.start, b.diameter / 2), (b.start, b.diameter / 2)),)
            for a, b in pairwise(self.sections)
            if a.slope > b.slope and a.diameters[1] == b.diameter
        ]
        surface = [*(f.curves for f in outside), *edges]
        surface.sort(key=lambda curves: curves[0].point(0.0)[0] + curves[-1].point(1.0)[0])
        return (
            *_joined("outside", corners[0], surface, corners[1]),
            line("right_end", corners[1], corners[3]),
            *cuts.flipped(tuple(bore)),
            line("left_end", corners[2], corners[0]),
        )

    def with_radius(self, cut: Cut, radius: float) -> "Shaft":
        varied = tuple(replace(c, radius=radius) if c.key == cut.key else c for c in self.cuts)
        return replace(self, cuts=varied)

    def around(self, feature: Feature) -> "Shaft":
        """The sections that are near enough to affect a feature."""
        x, reach = feature.cut.position, feature.large_diameter
        near = tuple(s for s in self.sections if s.end > x - reach and s.start < x + reach)
        return Shaft(near, tuple(c for c in self.cuts if near[0].start < c.position < near[-1].end))

    def _feature(self, index: int, cut: Cut) -> Feature:
        x = cut.position
        left, right = (self.sections[self.index_at(x + side * TOUCHING)] for side in (-1, 1))
        bore, is_groove = max(left.bore, right.bore), cut.form == "groove"
        small, large = sorted(side.cylinder_at(x).diameter for side in (left, right))
        if cut.form == "cone foot":
            large = max(*left.diameters, *right.diameters)
        curves = _drawn(cut, left, right)
        named = tuple(curve.named(f"{index} {n} {curve.name}") for n, curve in enumerate(curves))
        feature = Feature(cut, named, small - 2 * cut.depth, bore, large)
        start, end = feature.span
        spare = min(start - left.start, (left if is_groove else right).end - end)
        if spare < (1e-3 * small if is_groove else -TOUCHING):
            raise InputError(
                f"the {cut.name} runs off its section. Move it, or make it smaller.", cut.key
            )
        if feature.diameter - bore < 0.01 * small:
            raise InputError(
                f"the {cut.name} leaves no wall. Make it shallower, or the bore smaller.", cut.key
            )
        return feature


def _drawn(cut: Cut, left: Section, right: Section) -> Loop:
    x = cut.position
    before, after = (side.cylinder_at(x).diameter / 2 for side in (left, right))
    if cut.form == "cone foot":
        return cuts.bend(x, before, left.slope, right.slope, cut.radius)
    if cut.form == "bore step":
        top, floor = sorted((left.bore / 2, right.bore / 2))
        if not top and cut.radius > floor:
            raise InputError(
                f"the fillet of the {cut.name} is larger than the bore's radius. Reduce it.",
                cut.key,
            )
        return cuts.rise(x, 1 if left.bore > right.bore else -1, floor, top, cut.radius)
    way, lower = (1, left) if after > before else (-1, right)
    floor, top = sorted((before, after))
    if cut.blend:
        return cuts.blended_rise(x, way, floor, top, cut.radius, cut.blend)
    if cut.form == "shoulder":
        return cuts.rise(x, way, floor, top, cut.radius, way * lower.slope)
    if lower.growth:
        raise InputError(f"the {cut.name} lies on a cone. Give it a cylindrical section.", cut.key)
    return cuts.groove(cut, before) if cut.form == "groove" else cuts.relief(cut, way, floor, top)


def _joined(name: str, start: Point, parts: list[Loop], end: Point) -> Iterator[Curve]:
    """Join the parts with straight lines. A part with no name is only a corner."""
    for index, curves in enumerate([*parts, ()]):
        goal = curves[0].point(0.0) if curves else end
        if math.dist(start, goal) > 10 * TOUCHING:
            yield line(f"{name if start[1] or goal[1] else 'axis'} {index}", start, goal)
        yield from (curve for curve in curves if curve.name)
        start = curves[-1].point(1.0) if curves else end
