"""Where the shafts of a gearbox lie. A centre is complex, y + iz, with the input's at 0."""

import cmath
import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

from gearstress.cases.gear_pair.design import PairDesign
from gearstress.cases.gearbox.parts import Parts, couplings
from gearstress.errors import InputError

_CLOSES = 0.01
"""In mm."""


class _Tie(NamedTuple):
    """Two shafts, the places on them that lie side by side, and how far apart they are."""

    name: str
    shafts: tuple[str, str]
    positions: tuple[float, float]
    distance: float = 0.0
    angle: float | None = None
    is_stated: bool = True
    """Whether the case gives both positions."""

    def seen_from(self, shaft: str) -> "_Tie":
        if shaft == self.shafts[0]:
            return self
        angle = None if self.angle is None else self.angle + 180
        return self._replace(shafts=self.shafts[::-1], positions=self.positions[::-1], angle=angle)


@dataclass(frozen=True)
class Layout:
    centres: dict[str, complex]
    offsets: dict[str, float]
    """Of each shaft's left end, along the axis."""
    groups: dict[str, str]
    """Shafts of one group have known offsets from each other; between groups they are assumed."""


def lay_out(parts: Parts, pairs: Mapping[str, PairDesign]) -> Layout:
    ties = list(_ties(parts, pairs))
    source = parts.case.input.shaft
    centres, offsets = {source: 0j}, {source: 0.0}
    while reaching := [
        t.seen_from(s)
        for t in ties
        for s in t.shafts
        if s in centres and set(t.shafts) - set(centres)
    ]:
        # What is fixed goes first, so that a default angle is never the cause of a misfit.
        tie = min(
            reaching,
            key=lambda t: (
                bool(t.distance),
                t.angle is None,
                -sum(o.shafts[1] == t.shafts[1] for o in reaching),
            ),
        )
        rivals = [other for other in reaching if other.shafts[1] == tie.shafts[1]]
        centres[tie.shafts[1]] = _placed(tie, rivals, centres)
    while reaching := [
        t.seen_from(s)
        for t in ties
        for s in t.shafts
        if s in offsets and set(t.shafts) - set(offsets)
    ]:
        (near, far), (here, there) = reaching[0].shafts, reaching[0].positions  # meshes come first
        offsets[far] = offsets[near] + here - there
    if loose := [name for name in parts.shafts if name not in centres]:
        raise InputError(
            f"nothing joins {loose[0]!r} to the input. Add a mesh, or remove it.",
            parts.keys["shafts", loose[0]],
        )
    groups = {name: name for name in parts.shafts}
    for tie in (tie for tie in ties if tie.is_stated):
        kept, joined = (groups[shaft] for shaft in tie.shafts)
        groups = {name: kept if group == joined else group for name, group in groups.items()}
    layout = Layout(centres, offsets, groups)
    for tie in ties:
        _check_closure(tie, layout, parts, pairs.get(tie.name))
    return layout


def _ties(parts: Parts, pairs: Mapping[str, PairDesign]) -> Iterator[_Tie]:
    for name, mesh in parts.meshes.items():
        a, b = (parts.gears[gear] for gear in mesh.gears)
        distance = abs(pairs[name].pair.centre_distance)
        yield _Tie(
            name,
            (a.shaft, b.shaft),
            (a.position or 0.0, b.position or 0.0),
            distance,
            mesh.angle,
            None not in (a.position, b.position),
        )
    for one in parts.case.planetaries:
        for c, d in pairwise(couplings(one).values()):
            if c.shaft != d.shaft:
                yield _Tie(
                    one.name,
                    (c.shaft, d.shaft),
                    (parts.position(c), parts.position(d)),
                    is_stated=None not in (c.position, d.position),
                )
    for clutch in parts.case.clutches:
        if second := clutch.second:
            places = parts.position(clutch.first, at_right=True), parts.position(second)
            yield _Tie(
                clutch.name,
                (clutch.first.shaft, second.shaft),
                places,
                is_stated=None not in (clutch.first.position, second.position),
            )


def _placed(tie: _Tie, rivals: list[_Tie], centres: Mapping[str, complex]) -> complex:
    """With no angle given, a shaft that meshes with two others goes where it reaches both."""
    start, angle = centres[tie.shafts[0]], math.radians(tie.angle or 0.0)
    for other in rivals if tie.angle is None and tie.distance else ():
        if abs(gap := centres[other.shafts[0]] - start) > _CLOSES:
            cos = (tie.distance**2 + abs(gap) ** 2 - other.distance**2) / (
                2 * tie.distance * abs(gap)
            )
            angle = cmath.phase(gap) + math.acos(max(-1.0, min(cos, 1.0)))
    return start + cmath.rect(tie.distance, angle)


def _check_closure(tie: _Tie, layout: Layout, parts: Parts, pair: PairDesign | None) -> None:
    (a, b), key = tie.shafts, parts.keys["links", tie.name]
    gap = layout.centres[b] - layout.centres[a]
    if abs(abs(gap) - tie.distance) > _CLOSES:
        remedy = (
            f"Give it centre_distance = {abs(gap):.6g}, or change"
            if pair and abs(gap) > _CLOSES
            else "Change"
        )
        raise InputError(
            f"the centre distances cannot close: {tie.name!r} needs the shafts {a!r} and {b!r} "
            f"{tie.distance:.6g} mm apart, and the other parts put them {abs(gap):.6g} mm apart. "
            f"{remedy} the teeth or the angles.",
            key,
        )
    if (
        tie.angle is not None
        and abs(gap - cmath.rect(tie.distance, math.radians(tie.angle))) > 1e-3 * tie.distance
    ):
        found = math.degrees(cmath.phase(gap))
        raise InputError(
            f"the other parts put {b!r} at {found:.4g}° from {a!r}. Give that, or leave it out.",
            f"{key}.angle",
        )
    if pair and parts.length(a) and parts.length(b):
        offset = abs(layout.offsets[a] + tie.positions[0] - layout.offsets[b] - tie.positions[1])
        if (
            offset
            > abs(pair.pinion.face_width - pair.gear.face_width) / 2 + 0.02 * pair.contact_width
        ):
            raise InputError(
                f"the gears of {tie.name!r} lie {offset:.4g} mm out of line along the "
                f"axis. Move one.",
                key,
            )
