"""Where the shafts of a gearbox lie. A centre is complex, y + iz, with the input's at 0."""

import cmath
import math
from collections import Counter
from collections.abc import Collection, Iterator, Mapping, Sequence
from itertools import pairwise
from typing import NamedTuple

from gearstress.errors import InputError
from gearstress.model.gearbox import Gearbox, Layout, Mount

_CLOSES = 0.01
"""In mm."""


class _Tie(NamedTuple):
    """Two shafts, the places on them that lie side by side, and how far apart they are."""

    name: str
    key: str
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


def lay_out(box: Gearbox) -> Layout:
    ties = list(_ties(box))
    source = box.input.shaft
    centres, offsets = {source: 0j}, {source: 0.0}
    while reaching := _reaching(ties, centres):
        # What is fixed goes first, so that a default angle is never the cause of a misfit.
        ends = Counter(tie.shafts[1] for tie in reaching)
        tie = min(reaching, key=lambda t: (bool(t.distance), t.angle is None, -ends[t.shafts[1]]))
        rivals = [other for other in reaching if other.shafts[1] == tie.shafts[1]]
        centres[tie.shafts[1]] = _placed(tie, rivals, centres)
    while reaching := _reaching(ties, offsets):
        (near, far), (here, there) = reaching[0].shafts, reaching[0].positions  # meshes come first
        offsets[far] = offsets[near] + here - there
    if loose := [name for name in box.axes if name not in centres]:
        message = f"nothing joins {loose[0]!r} to the input. Add a mesh, or remove it."
        raise InputError(message, box.axes[loose[0]].key)
    groups = {name: name for name in box.axes}
    for tie in (tie for tie in ties if tie.is_stated):
        kept, joined = (groups[shaft] for shaft in tie.shafts)
        groups = {name: kept if group == joined else group for name, group in groups.items()}
    layout = Layout(centres, offsets, groups)
    for tie in ties:
        _check_closure(tie, layout, box)
    return layout


def _ties(box: Gearbox) -> Iterator[_Tie]:
    def tie(name: str, key: str, first: Mount, second: Mount) -> _Tie:
        places = (first.shaft, second.shaft), (first.position, second.position)
        return _Tie(name, key, *places, is_stated=first.is_stated and second.is_stated)

    for name, mesh in box.meshes.items():
        between = tie(name, mesh.key, *(box.gears[gear].mount for gear in mesh.order))
        yield between._replace(distance=abs(mesh.pair.pair.centre_distance), angle=mesh.angle)
    for name, planetary in box.sets.items():
        for first, second in pairwise(planetary.mounts.values()):
            if first.shaft != second.shaft:
                yield tie(name, planetary.key, first, second)
    for name, clutch in box.clutches.items():
        if clutch.second:
            yield tie(name, clutch.key, clutch.first, clutch.second)


def _placed(tie: _Tie, rivals: list[_Tie], centres: Mapping[str, complex]) -> complex:
    """With no angle given, a shaft that meshes with two others goes where it reaches both."""
    start, angle = centres[tie.shafts[0]], math.radians(tie.angle or 0.0)
    for other in rivals if tie.angle is None and tie.distance else ():
        if abs(gap := centres[other.shafts[0]] - start) > _CLOSES:
            squares = tie.distance**2 + abs(gap) ** 2 - other.distance**2
            cos = squares / (2 * tie.distance * abs(gap))
            angle = cmath.phase(gap) + math.acos(max(-1.0, min(cos, 1.0)))
    return start + cmath.rect(tie.distance, angle)


def _check_closure(tie: _Tie, layout: Layout, box: Gearbox) -> None:
    (a, b), key = tie.shafts, tie.key
    pair = box.meshes[tie.name].pair if tie.name in box.meshes else None
    gap = layout.centres[b] - layout.centres[a]
    if abs(abs(gap) - tie.distance) > _CLOSES:
        remedy = "Change"
        if pair and abs(gap) > _CLOSES:
            remedy = f"Give it centre_distance = {abs(gap):.6g}, or change"
        raise InputError(
            f"the centre distances cannot close: {tie.name!r} needs the shafts {a!r} and {b!r} "
            f"{tie.distance:.6g} mm apart, and the other parts put them {abs(gap):.6g} mm apart. "
            f"{remedy} the teeth or the angles.",
            key,
        )
    as_given = cmath.rect(tie.distance, math.radians(tie.angle or 0.0))
    if tie.angle is not None and abs(gap - as_given) > 1e-3 * tie.distance:
        found = math.degrees(cmath.phase(gap))
        problem = f"the other parts put {b!r} at {found:.4g}° from {a!r}"
        raise InputError(f"{problem}. Give that, or leave it out.", f"{key}.angle")
    if pair and box.axes[a].part and box.axes[b].part:
        offset = abs(layout.offsets[a] + tie.positions[0] - layout.offsets[b] - tie.positions[1])
        overhang = abs(pair.pinion.face_width - pair.gear.face_width) / 2
        if offset > overhang + 0.02 * pair.contact_width:
            problem = f"the gears of {tie.name!r} lie {offset:.4g} mm out of line along the axis"
            raise InputError(f"{problem}. Move one.", key)


def _reaching(ties: Sequence[_Tie], placed: Collection[str]) -> list[_Tie]:
    """The ties that lead from a shaft that is placed to one that is not."""
    outward = (tie.seen_from(shaft) for tie in ties for shaft in tie.shafts if shaft in placed)
    return [tie for tie in outward if tie.shafts[1] not in placed]
