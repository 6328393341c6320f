"""A gearbox with the power flowing: the load on each mesh, set and shaft."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial
from itertools import product

import numpy as np

from gearstress.assembly.alignment import aligned_by_shafts
from gearstress.assembly.gearbox_shafts import load_shafts
from gearstress.assembly.layout import lay_out
from gearstress.assembly.planetary import load_set
from gearstress.drivetrain.planetary import MEMBERS
from gearstress.drivetrain.power_flow import solve_flow
from gearstress.errors import InputError, under_key
from gearstress.model.gear import Member
from gearstress.model.gearbox import Gearbox, LoadedGearbox, MountedSet, PowerFlow, Stage, TakeOff
from gearstress.model.pair import GearPair
from gearstress.model.planetary import LoadedSet
from gearstress.model.spectrum import Level, Spectrum
from gearstress.units import torque_at


def load_gearbox(box: Gearbox) -> LoadedGearbox:
    """Raises `InputError` for a train that is locked, or that cannot be laid out."""
    flows = tuple(map(partial(_power_flow, box), box.spectrum.levels, box.engaged))
    flows = tuple(replace(flow, peak_scale=_peak_scale(box, n)) for n, flow in enumerate(flows))
    layout = lay_out(box)
    stages = (*_mesh_stages(box, flows), *_set_stages(box, flows))
    bare = LoadedGearbox(box, layout, flows, stages, {}, tuple(_whirling(box, flows)))
    loaded = replace(bare, shafts=load_shafts(bare))
    return replace(loaded, stages=tuple(aligned_by_shafts(loaded, stage) for stage in stages))


def _power_flow(box: Gearbox, level: Level, engaged: tuple[str, frozenset[str]]) -> PowerFlow:
    key, working = engaged
    links = {name: link for name, link in box.links.items() if name in working}
    with under_key(key):
        alone = PowerFlow(level, solve_flow(links, box.input.shaft, box.output.shaft))
    if not (taken := tuple(_taken(box, alone))):
        return alone
    others = [(take_off.mount.shaft, torque / level.mean) for take_off, torque in taken]
    flow = solve_flow(links, box.input.shaft, box.output.shaft, others)
    if flow.output_torque * alone.flow.output_torque < 0:
        message = f"they take more than the input's {alone.power:.4g} kW. Check them."
        raise InputError(message, "take_offs")
    return PowerFlow(level, flow, taken)


def _peak_scale(box: Gearbox, index: int) -> float:
    """Levels are alike if the same links work in them, and their torque has the same sense."""
    torques, links = box.spectrum.mean, [working for _, working in box.engaged]
    alike = (torques * torques[index] > 0) & [working == links[index] for working in links]
    return max(box.nominal_torque / float(abs(torques[alike]).max()), 1.0)


def _peaked(pair: GearPair, flow: PowerFlow) -> GearPair:
    peak = pair.settings.peak_factor
    settings = replace(pair.settings, peak_factor=peak and peak * flow.peak_scale)
    return replace(pair, settings=settings)


def _taken(box: Gearbox, flow: PowerFlow) -> Iterator[tuple[TakeOff, float]]:
    """Each take-off that works, with the torque by which it resists the turning of its shaft."""
    for take_off in box.take_offs:
        speed = flow.speed(take_off.mount.shaft)
        if speed and (not take_off.levels or flow.level.name in take_off.levels):
            torque = take_off.torque or torque_at(take_off.power or 0.0, abs(speed))
            yield take_off, -math.copysign(torque, speed)


def _mesh_stages(box: Gearbox, flows: Sequence[PowerFlow]) -> Iterator[Stage]:
    def used(member: Member) -> Member:
        links = [name for name, mesh in box.meshes.items() if member.name in mesh.order]
        return _bent(member, _reverses(box, links, flows))

    for name, mesh in box.meshes.items():
        pair = replace(mesh.pair, pinion=used(mesh.pair.pinion), gear=used(mesh.pair.gear))
        pinion, shaft = pair.pinion.gear, box.gears[pair.pinion.name].mount.shaft
        for flow in (flow for flow in flows if flow.load(name)):
            torque, speed = flow.load(name) * pinion.teeth, flow.speed(shaft)
            driven = replace(pair, settings=pair.driven_by(is_gear=torque * speed > 0))
            force = 2e3 * abs(torque) / pinion.reference_diameter
            loaded = _peaked(driven, flow).under(force, abs(speed), _steady(box, flow, abs(speed)))
            yield Stage(name, box.in_level(name, flow.level), flow, loaded)


def _set_stages(box: Gearbox, flows: Sequence[PowerFlow]) -> Iterator[Stage]:
    """With no member at rest, a set is seen from its carrier."""
    for name, mounted in box.sets.items():
        reverses = _reverses(box, [name], flows)
        meshes = [
            replace(mesh, pinion=_bent(mesh.pinion, reverses), gear=_bent(mesh.gear, reverses))
            for mesh in mounted.gears.meshes
        ]
        for flow in (flow for flow in flows if flow.load(name)):
            peaked, peak = (_peaked(mesh, flow) for mesh in meshes), mounted.gears.peak_factor
            gears = replace(mounted.gears, meshes=tuple(peaked), peak_factor=peak * flow.peak_scale)
            speeds = _speeds(mounted, flow)
            held = next((member for member in MEMBERS if not speeds[member]), "carrier")
            torques = {member: flow.load(name) * w for member, w in gears.train.weights.items()}
            powers = {m: (speeds[m] - speeds[held]) * torques[m] for m in MEMBERS if m != held}
            speed = _against(speeds[driving := min(powers, key=powers.__getitem__)], speeds[held])
            spectrum = _steady(box, flow, speed)
            loaded = load_set(gears, held, driving, abs(torques[driving]), speed, spectrum)
            loaded = replace(loaded, reverses=reverses, frame_speed=abs(speeds[held]))
            yield Stage(name, box.in_level(name, flow.level), flow, loaded)


def _whirling(box: Gearbox, flows: Sequence[PowerFlow]) -> Iterator[LoadedSet]:
    """With no torque, the planets' inertia still loads their pins and bearings."""
    for (name, mounted), flow in product(box.sets.items(), flows):
        speeds = _speeds(mounted, flow)
        if speeds["carrier"] and not flow.load(name):
            speed = _against(speeds["sun"], speeds["carrier"])
            loaded = load_set(mounted.gears, "carrier", "sun", 0, speed, _steady(box, flow, speed))
            yield replace(loaded, frame_speed=abs(speeds["carrier"]))


def _speeds(mounted: MountedSet, flow: PowerFlow) -> dict[str, float]:
    turning = {member: flow.speed(mount.shaft) for member, mount in mounted.mounts.items()}
    return dict.fromkeys(MEMBERS, 0.0) | turning


def _against(speed: float, frame: float) -> float:
    """The size of a speed relative to a frame's: exactly 0 where the two turn as one block."""
    return 0.0 if math.isclose(speed, frame) else abs(speed - frame)


def _steady(box: Gearbox, flow: PowerFlow, speed: float) -> Spectrum:
    """One load, for this level's share of the life."""
    return Spectrum.of([Level(speed=speed)], max((box.spectrum.life or 0) * flow.level.share, 1e-3))


def _reverses(box: Gearbox, links: Sequence[str], flows: Sequence[PowerFlow]) -> bool:
    """A gear that drives and is driven, as an idler or in different speeds, bends both ways."""
    loads = np.array([[flow.load(name) for flow in flows] for name in links])
    return all(box.spectrum.happens((way * loads > 0).any(axis=0)) for way in (1, -1))


def _bent(member: Member, reverses: bool) -> Member:
    return member.used_as(reverses) if member.factors.reversed_bending is None else member
