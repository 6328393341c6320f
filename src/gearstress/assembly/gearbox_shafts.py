"""What the gears, couplings and inner shafts of a gearbox put on each shaft."""

import cmath
import math
from collections.abc import Iterator
from dataclasses import replace
from graphlib import CycleError, TopologicalSorter
from typing import Any

import numpy as np

from gearstress.assembly.shaft import load_shaft
from gearstress.errors import InputError, under_key
from gearstress.geometry.point_load import PointLoad
from gearstress.model.gearbox import Axis, LoadedGearbox, Mount, PowerFlow
from gearstress.model.modes import PartKind
from gearstress.model.pair import HANDS, LoadedPair
from gearstress.model.parts import PartId
from gearstress.model.planetary import LoadedSet
from gearstress.model.shaft import Attachment, LoadedShaft, Teeth
from gearstress.model.spectrum import Level, Spectrum


def load_shafts(loaded: LoadedGearbox) -> dict[str, LoadedShaft]:
    """Load the shafts that have sections and a load. Each is solved after those that it carries."""
    axes = loaded.box.axes
    inner: dict[str, set[str]] = {name: set() for name in axes}
    for axis in axes.values():
        for number, support in enumerate(axis.part.supports if axis.part else (), 1):
            if support.carried_by:
                with under_key(f"{axis.key}.bearings.{number}.carried_by"):
                    _check_carrier(loaded, axis.name, support.carried_by, support.position)
                inner[support.carried_by].add(axis.name)
    try:
        order = list(TopologicalSorter(inner).static_order())
    except CycleError:
        raise InputError("they carry each other, which is not covered.", "shafts") from None
    shafts: dict[str, LoadedShaft] = {}
    for name in order:
        insides = (shafts[inside] for inside in sorted(inner[name] & shafts.keys()))
        carried = [load for inside in insides for load in _carried(loaded, inside, name)]
        with under_key(axes[name].key):
            if shaft := _load(loaded, axes[name], carried):
                shafts[name] = shaft
    return {name: shafts[name] for name in axes if name in shafts}


def _check_carrier(loaded: LoadedGearbox, shaft: str, carrier: str, position: float) -> None:
    offsets, centres = loaded.layout.offsets, loaded.layout.centres
    x, length = position + offsets[shaft] - offsets[carrier], loaded.box.axes[carrier].length
    is_beyond_ends = length and not -1e-6 <= x <= length + 1e-6
    if abs(centres[shaft] - centres[carrier]) > 0.01 or is_beyond_ends:
        raise InputError(
            f"the bearing does not lie in {carrier!r}. Check the positions of both shafts' gears."
        )


def _load(loaded: LoadedGearbox, axis: Axis, carried: list[Attachment]) -> LoadedShaft | None:
    if not (part := axis.part):
        return None
    couplings = [it for flow in loaded.flows for it in _couplings(loaded, axis.name, flow)]
    attachments = [*_gears(loaded, axis.name), *axis.loads, *carried, *couplings]
    if not attachments:
        return None
    named = {level for attachment in attachments for level in attachment.levels}
    flows = [f for f in loaded.flows if f.speed(axis.name) or axis.loads or f.level.name in named]
    levels = (Level(f.level.name, f.level.share, speed=abs(f.speed(axis.name))) for f in flows)
    bearing_speeds = [
        np.abs([flow.speed(axis.name) - flow.speed(support.carried_by or "") for flow in flows])
        for support in part.supports
    ]
    scales = np.array([flow.peak_scale for flow in flows])
    spectrum = replace(Spectrum.of(levels, loaded.box.spectrum.life), peak_scale=scales)
    return load_shaft(part, attachments, spectrum, bearing_speeds=bearing_speeds)


def _attachment(
    loaded: LoadedGearbox, name: str, flow: PowerFlow, load: PointLoad, **more: Any
) -> Attachment:
    """A load on a shaft that acts only at this flow's level."""
    identity = PartId(PartKind.LOAD, loaded.box.in_level(name, flow.level))
    return Attachment(identity, name, load, levels=(flow.level.name,), **more)


def _carried(loaded: LoadedGearbox, shaft: LoadedShaft, carrier: str) -> Iterator[Attachment]:
    """What the bearings of one shaft put on the shaft that they sit in."""
    name, axis = shaft.name, loaded.box.axes[carrier]
    shift = loaded.layout.offsets[name] - loaded.layout.offsets[carrier]
    for index, support in enumerate(shaft.supports):
        for flow in loaded.flows if support.carried_by == carrier else ():
            if statics := shaft.statics_in(flow.level.name):
                x = min(max(support.position + shift, 0.0), axis.length)
                held = statics.reactions[index]
                load = PointLoad(x, -held.force, thrust=-held.thrust)
                yield _attachment(loaded, f"bearing of {name}", flow, load)


def _gears(loaded: LoadedGearbox, shaft: str) -> Iterator[Attachment]:
    weighed, centres = set(), loaded.layout.centres
    for stage in loaded.stages:
        if not isinstance(pair := stage.part, LoadedPair):
            continue
        gears = [loaded.box.gears[member.name] for member in pair.members]
        outward = centres[gears[1].mount.shaft] - centres[gears[0].mount.shaft]
        ways = -1 if pair.gear.gear.is_ring else 1, -1
        for member, gear, way in zip(pair.members, gears, ways, strict=True):
            if gear.mount.shaft != shaft:
                continue
            diameter, shape = abs(member.pair.operating_diameter), member.gear
            lead = math.tan(shape.helix_angle) * diameter / abs(shape.reference_diameter)
            helix = math.atan(lead)
            pressure = math.atan(math.tan(member.pair.operating_pressure_angle) * math.cos(helix))
            form = gear.hand, pair.double_helical, shape.is_ring
            disc = math.pi / 4 * abs(diameter**2 - member.held_diameter**2) * member.face_width
            mass = disc * member.material.density / 1e9 if gear.mass is None else gear.mass
            yield _attachment(
                loaded,
                member.name,
                stage.flow,
                PointLoad(gear.mount.position, torque=1e3 * (stage.load * shape.teeth)),
                teeth=Teeth(diameter, pressure, helix, *form, cmath.phase(way * outward)),
                mass=0.0 if member.name in weighed else mass,
                joint=gear.mount.joint,
                is_integral=gear.is_integral,
                face_width=member.face_width,
            )
            weighed.add(member.name)


def _couplings(loaded: LoadedGearbox, shaft: str, flow: PowerFlow) -> Iterator[Attachment]:
    """The torques on a shaft from all but its gears. Only uneven planets add a side load."""
    box, torque = loaded.box, flow.level.mean
    # Each is a name, a mount and a torque; and for a set, a side load and a thrust.
    acting: list[tuple[str, Mount | None, float, float, float]] = [
        ("input", box.input, torque, 0.0, 0.0),
        ("output", box.output, torque * flow.flow.output_torque, 0.0, 0.0),
        *((take_off.name, take_off.mount, size, 0.0, 0.0) for take_off, size in flow.taken),
    ]
    for name, clutch in box.clutches.items():
        acting.append((name, clutch.first, flow.load(name), 0.0, 0.0))
        acting.append((name, clutch.second, -flow.load(name), 0.0, 0.0))
    for stage in loaded.stages:
        if not isinstance(stage.part, LoadedSet) or stage.flow is not flow:
            continue
        mesh, gears = stage.pairs[0], stage.part.gears
        lead = 0.0 if mesh.double_helical else math.tan(mesh.pinion.gear.helix_angle)
        thrust = -2e3 * stage.load / mesh.pinion.gear.transverse_module * lead * HANDS[mesh.hand]
        force = mesh.operating_force / math.cos(mesh.pair.operating_pressure_angle)
        side = force * gears.train.imbalance(gears.planets)
        forces = {"sun": (side, thrust), "ring": (side, -thrust), "carrier": (2 * side, 0.0)}
        for member, on in box.sets[stage.link].mounts.items():
            size = stage.load * gears.train.weights[member]
            acting.append((f"{stage.link}: {member}", on, size, *forces[member]))
    for name, mount, size, side, thrust in acting:
        if mount and mount.shaft == shaft and size:
            load = PointLoad(mount.position, complex(side), thrust=thrust, torque=1e3 * size)
            yield _attachment(loaded, name, flow, load, joint=mount.joint)
