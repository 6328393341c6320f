"""Whether the parts of a gearbox keep clear of each other."""

from collections.abc import Iterator
from itertools import combinations
from typing import NamedTuple

from gearstress.cases.gearbox.design import GearboxDesign
from gearstress.rating.findings import Fault

_TOUCHING = 0.01
"""In mm."""


class _Disc(NamedTuple):
    name: str
    kind: str
    shaft: str
    start: float
    end: float
    radius: float


def collisions(design: GearboxDesign) -> Iterator[tuple[Fault, bool]]:
    """Each with whether it is certain, or rests on a position that the case leaves out."""
    layout, meshing = design.layout, [set(mesh.gears) for mesh in design.given.meshes]
    for a, b in combinations(_discs(design), 2):
        distance = abs(layout.centres[a.shaft] - layout.centres[b.shaft])
        is_meant = distance < _TOUCHING
        if a.kind == "gear" and b.kind != "shaft":
            is_meant = b.kind == "gear" and {a.name, b.name} in meshing
        overlap = min(a.end, b.end) - max(a.start, b.start)
        if not is_meant and overlap > _TOUCHING and distance < a.radius + b.radius:
            first, second = (f"the shaft {d.name}" if d.kind == "shaft" else d.name for d in (a, b))
            reason = f"it collides with {second}. Move one, or change the mesh's angle."
            is_certain = layout.groups[a.shaft] == layout.groups[b.shaft]
            yield Fault(first, f"clears {second}", reason), is_certain
    for name, member in design.members.items():
        gear = design.parts.gears[name]
        for bearing in (
            design.parts.shafts[gear.shaft].bearings if gear.position is not None else ()
        ):
            gap = abs(bearing.position - (gear.position or 0.0)) - member.face_width / 2
            if gap < -_TOUCHING and not gear.internal:
                reason = f"it sits on the bearing at {bearing.position:g} mm. Move one."
                yield Fault(name, "clears its bearings", reason), True


def _discs(design: GearboxDesign) -> Iterator[_Disc]:
    """The external gears, then the bearings whose size is known, then the shafts' sections."""
    offsets, members = design.layout.offsets, design.members
    for gear in design.given.gears:
        if gear.position is not None and design.parts.length(gear.shaft) and not gear.internal:
            middle, member = offsets[gear.shaft] + gear.position, members[gear.name]
            span = middle - member.face_width / 2, middle + member.face_width / 2
            yield _Disc(gear.name, "gear", gear.shaft, *span, member.gear.tip_diameter / 2)
    for name, one in design.shafts.items():
        for support in (support for support in one.supports if support.bearing.width):
            start, end = (offsets[name] + x for x in support.span)
            title = f"{name}: {support.name}"
            yield _Disc(title, "bearing", name, start, end, support.bearing.outer_diameter / 2)
    for shaft in design.given.shafts:
        start = offsets[shaft.name]
        for section in shaft.sections:
            end = start + section.length
            yield _Disc(
                shaft.name,
                "shaft",
                shaft.name,
                start,
                end,
                max(section.diameter, section.end_diameter or 0) / 2,
            )
            start = end
