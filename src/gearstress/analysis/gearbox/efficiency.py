"""The speeds, torques and estimated losses of a gearbox in one load case."""

import math

from gearstress.cases.gearbox.design import GearboxDesign
from gearstress.cases.gearbox.load_cases import LoadCase
from gearstress.cases.gearbox.schema import Lubrication
from gearstress.cases.planetary.design import PlanetaryDesign
from gearstress.drivetrain import losses
from gearstress.records.gearbox import SpeedResult, Turning


def speed_result(design: GearboxDesign, case: LoadCase) -> SpeedResult:
    box, oil = design.given, design.given.oil or Lubrication()
    in_meshes, in_bearings = _mesh_loss(design, case, oil), _bearing_loss(design, case)
    churning = None
    if oil.viscosity:
        churning = sum(
            losses.churning_loss(
                m.gear,
                m.face_width,
                case.speed(design.parts.gears[name].shaft),
                oil.viscosity,
                oil.dip,
            )
            for name, m in design.members.items()
        )
    output_torque, links = case.input_torque * case.flow.output_torque, design.parts.links()

    meshes = design.parts.meshes

    def turning(shaft: str) -> Turning:
        torques = [
            case.load(n) * link.get(shaft, 0.0) for n, link in links.items() if n not in meshes
        ]
        torques += [  # an idler's two meshes cancel within the gear
            gear.teeth
            * sum(case.load(name) for name, mesh in meshes.items() if gear.name in mesh.gears)
            for gear in box.gears
            if gear.shaft == shaft
        ]
        torques += [
            case.input_torque * (shaft == box.input.shaft),
            output_torque * (shaft == box.output.shaft),
        ]
        torques += [torque for one, torque in case.taken if one.shaft == shaft]
        return Turning(name=shaft, speed=case.speed(shaft), torque=max(map(abs, torques)))

    return SpeedResult(
        name=case.name,
        ratio=case.input_speed / case.speed(box.output.shaft),
        power=case.power,
        input_torque=case.input_torque,
        output_speed=case.speed(box.output.shaft),
        output_torque=output_torque,
        mesh_loss=in_meshes,
        bearing_loss=in_bearings,
        churning_loss=churning,
        efficiency_estimate=max(
            1 - (in_meshes + in_bearings + (churning or 0.0)) / case.power, 0.0
        ),
        shafts=tuple(map(turning, design.parts.shafts)),
    )


def _mesh_loss(design: GearboxDesign, case: LoadCase, oil: Lubrication) -> float:
    """A planetary set loses only on the power that rolls through its teeth."""
    total = 0.0
    for stage in (stage for stage in design.stages if stage.load_case is case):
        paths = 1.0
        if isinstance(stage.design, PlanetaryDesign):
            paths = stage.design.given.planets / stage.design.load_sharing
        for pair in stage.pairs:
            velocity = (
                math.pi * pair.pair.pinion.reference_diameter * (pair.given.load.speed or 0.0) / 6e4
            )
            total += (
                paths
                * pair.tangential_force
                * velocity
                / 1e3
                * losses.mesh_loss_share(pair.pair, oil.friction)
            )
    return total


def _bearing_loss(design: GearboxDesign, case: LoadCase) -> float:
    return sum(
        losses.bearing_loss(
            support.bearing.type, math.hypot(abs(r.force), r.thrust), support.seat, case.speed(name)
        )
        for name, shaft in design.shafts.items()
        if (solved := shaft.statics_in(case.name))
        for support, r in zip(shaft.supports, solved.reactions, strict=True)
    )
