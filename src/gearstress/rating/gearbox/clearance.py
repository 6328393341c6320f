"""Whether the parts of a gearbox keep clear of each other."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import combinations
from typing import NamedTuple

from gearstress.model.findings import Note, fault, warning
from gearstress.model.gearbox import Gearbox, LoadedGearbox, Mount
from gearstress.model.modes import Mode, PartKind
from gearstress.model.parts import PartId

_TOUCHING = 0.01
"""In mm."""


class _Disc(NamedTuple):
    id: PartId
    shaft: str
    start: float
    end: float
    radius: float


def collisions(loaded: LoadedGearbox) -> Iterator[Note]:
    """Each is a fault; or a warning, where it rests on a position that the case leaves out."""
    box, layout = loaded.box, loaded.layout
    meshing = [set(mesh.order) for mesh in box.meshes.values()]
    for a, b in combinations(_discs(loaded), 2):
        distance = abs(layout.centres[a.shaft] - layout.centres[b.shaft])
        is_meant = distance < _TOUCHING
        if a.id.kind is PartKind.GEAR and b.id.kind is not PartKind.SHAFT:
            is_meant = b.id.kind is PartKind.GEAR and {a.id.name, b.id.name} in meshing
        overlap = min(a.end, b.end) - max(a.start, b.start)
        if is_meant or overlap <= _TOUCHING or distance >= a.radius + b.radius:
            continue
        if layout.groups[a.shaft] == layout.groups[b.shaft]:
            yield fault("gearbox.collision", a.id, Mode.CLEARANCE, other=b.id)
        else:
            yield warning("gearbox.may_collide", a.id, other=b.id)
    for gear in (gear for gear in box.gears.values() if not gear.member.gear.is_ring):
        for x in _bearings_under(box, gear.mount, gear.member.face_width / 2 - _TOUCHING):
            yield fault("gearbox.gear_on_bearing", gear.member.id, Mode.CLEARANCE, position=x)
    for mounted in box.sets.values():
        reach = mounted.gears.meshes[0].pinion.face_width / 2
        if (sun := mounted.mounts.get("sun")) and _bearings_under(box, sun, reach):
            yield warning("gearbox.sun_over_bearing", mounted.gears.id)


def _bearings_under(box: Gearbox, mount: Mount, reach: float) -> list[float]:
    """The positions of the bearings that lie within this reach of the mount."""
    part = box.axes[mount.shaft].part
    supports = part.supports if part and mount.is_stated else ()
    return [s.position for s in supports if abs(s.position - mount.position) < reach]


def _discs(loaded: LoadedGearbox) -> Iterator[_Disc]:
    """The external gears, then the bearings whose size is known, then the shafts' sections."""
    box, offsets = loaded.box, loaded.layout.offsets
    for gear in box.gears.values():
        member, shaft = gear.member, gear.mount.shaft
        if box.axes[shaft].part and not member.gear.is_ring:
            middle = offsets[shaft] + gear.mount.position
            span = middle - member.face_width / 2, middle + member.face_width / 2
            yield _Disc(member.id, shaft, *span, member.gear.tip_diameter / 2)
    for name, part in loaded.shafts.items():
        for support in (support for support in part.supports if support.bearing.width):
            start, end = (offsets[name] + x for x in support.span)
            radius = support.bearing.outer_diameter / 2
            yield _Disc(replace(support.id, owner=name), name, start, end, radius)
    for name, axis in box.axes.items():
        for section in axis.part.shaft.sections if axis.part else ():
            span = offsets[name] + section.start, offsets[name] + section.end
            shaft_id = PartId(PartKind.SHAFT, f"the shaft {name}")
            yield _Disc(shaft_id, name, *span, max(section.diameters) / 2)
