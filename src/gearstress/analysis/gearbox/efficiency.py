"""The speeds, torques and estimated losses of a gearbox in one of its speeds."""

import math

from gearstress.drivetrain import losses
from gearstress.model.gearbox import Gearbox, LoadedGearbox, PowerFlow
from gearstress.model.planetary import LoadedSet
from gearstress.rating.gears.iso_loads import pitch_line_velocity
from gearstress.records.gearbox import SpeedResult, Turning


def speed_result(loaded: LoadedGearbox, flow: PowerFlow) -> SpeedResult:
    box, oil = loaded.box, loaded.box.oil
    in_meshes, in_bearings, churning = _mesh_loss(loaded, flow), _bearing_loss(loaded, flow), None
    if oil.viscosity:
        gears = ((gear.member, flow.speed(gear.mount.shaft)) for gear in box.gears.values())
        churning = sum(
            losses.churning_loss(member.gear, member.face_width, speed, oil.viscosity, oil.dip)
            for member, speed in gears
        )
    loss = in_meshes + in_bearings + (churning or 0.0)
    return SpeedResult(
        name=flow.level.name,
        ratio=(flow.level.speed or 0.0) / flow.speed(box.output.shaft),
        power=flow.power,
        input_torque=flow.level.mean,
        output_speed=flow.speed(box.output.shaft),
        output_torque=flow.level.mean * flow.flow.output_torque,
        mesh_loss=in_meshes,
        bearing_loss=in_bearings,
        churning_loss=churning,
        efficiency_estimate=max(1 - loss / flow.power, 0.0),
        shafts=tuple(_turning(box, flow, shaft) for shaft in box.axes),
    )


def _turning(box: Gearbox, flow: PowerFlow, shaft: str) -> Turning:
    links = {name: link for name, link in box.links.items() if name not in box.meshes}
    torques = [flow.load(name) * link.get(shaft, 0.0) for name, link in links.items()]
    for name, gear in box.gears.items():  # an idler's two meshes cancel within the gear
        loads = (flow.load(link) for link, mesh in box.meshes.items() if name in mesh.order)
        torques.append(gear.member.gear.teeth * sum(loads) * (gear.mount.shaft == shaft))
    torques.append(flow.level.mean * (shaft == box.input.shaft))
    torques.append(flow.level.mean * flow.flow.output_torque * (shaft == box.output.shaft))
    torques += [torque for take_off, torque in flow.taken if take_off.mount.shaft == shaft]
    return Turning(name=shaft, speed=flow.speed(shaft), torque=max(map(abs, torques)))


def _mesh_loss(loaded: LoadedGearbox, flow: PowerFlow) -> float:
    """A planetary set loses only on the power that rolls through its teeth."""
    total = 0.0
    for stage in (stage for stage in loaded.stages if stage.flow is flow):
        paths = 1.0
        if isinstance(stage.part, LoadedSet):
            paths = stage.part.gears.planets / stage.part.gears.load_sharing
        for pair in stage.pairs:
            power = pair.tangential_force * pitch_line_velocity(pair) / 1e3
            total += paths * power * losses.mesh_loss_share(pair.pair, loaded.box.oil.friction)
    return total


def _bearing_loss(loaded: LoadedGearbox, flow: PowerFlow) -> float:
    return sum(
        losses.bearing_loss(
            support.bearing.type,
            math.hypot(abs(reaction.force), reaction.thrust),
            support.seat,
            flow.speed(name) - flow.speed(support.carried_by or ""),
        )
        for name, shaft in loaded.shafts.items()
        if (statics := shaft.statics_in(flow.level.name))
        for support, reaction in zip(shaft.supports, statics.reactions, strict=True)
    )
