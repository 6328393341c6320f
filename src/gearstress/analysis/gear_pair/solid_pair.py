"""From a gear pair to its 3D gears in mesh."""

import math

from gearstress.fem.solid.gear import SolidGear
from gearstress.fem.solid.pair import Relief, SolidPair, WindUp
from gearstress.geometry.cycle import Path
from gearstress.model.gear import Member
from gearstress.model.pair import HANDS, GearPair, LoadedPair, axial_sense


def solid_pair(mesh: LoadedPair) -> SolidPair:
    """The 3D model of a mesh. Of double helical teeth, it has one helix with half the load."""
    pinion, gear = mesh.pinion, mesh.gear
    module, angle = pinion.gear.module, pinion.gear.tooth.transverse_angle
    return SolidPair(
        solid_gears(mesh),
        (pinion.material.elastic_modulus, gear.material.elastic_modulus),
        (_relief(pinion), _relief(gear)),
        mesh.pair.line_of_action / module,
        mesh.tangential_force / mesh.helices / math.cos(angle) / module**2,
        axial_sense(mesh.reverse) * mesh.mismatch / mesh.helices / module,
        _wind_up(mesh),
        mesh.in_3d.density if mesh.in_3d else 1.0,
    )


def _relief(member: Member) -> Relief:
    relief, module = member.corrections, member.gear.module
    return Relief(
        tip=relief.tip_relief / module,
        tip_length=relief.tip_relief_length / module,
        tip_power=relief.tip_relief_power,
        profile_crowning=relief.profile_crowning / module,
        crowning=relief.crowning / module,
        end=relief.end_relief / module,
        end_length=relief.end_relief_length / module,
    )


def _wind_up(mesh: LoadedPair) -> WindUp | None:
    if mesh.slender is None or mesh.driven_from == "bore":
        return None
    side = axial_sense(mesh.reverse) * (1 if mesh.driven_from == "right" else -1)
    span = mesh.rules and mesh.rules.iso.bearing_span
    overhang = max((span or 0.0) - mesh.contact_width, 0.0) / 2 / mesh.pair.pinion.module
    meshes = mesh.torque_meshes[mesh.slender]
    return WindUp(mesh.slender, side, meshes, overhang, mesh.helices)


def solid_gears(mesh: GearPair) -> tuple[SolidGear, SolidGear]:
    """The two gears of a mesh in 3D. Of double helical teeth, they have one helix."""
    pinion, share = mesh.pinion.gear, 1 / mesh.helices
    module, width = pinion.module, mesh.helix_width
    lead = math.tan(pinion.base_helix_angle) * HANDS[mesh.hand]

    def solid(member: Member, way: int) -> SolidGear:
        pair, tooth = member.pair, member.gear.tooth
        lengths = pair.start_of_contact, pair.end_of_contact, pinion.base_pitch
        return SolidGear(
            tooth,
            member.body,
            Path(*(length / module for length in lengths)),
            share * member.face_width / module,
            width / module,
            way * lead / tooth.base_radius,
            member.material.poisson_ratio,
            mesh.in_3d.density if mesh.in_3d else 1.0,
        )

    return solid(mesh.pinion, 1), solid(mesh.gear, -1)


def memory_for(pair: GearPair) -> float:
    """The bytes that a 3D solve needs: for the two factorisations, and for the rest."""
    return 0.7e9 + sum(gear.memory() for gear in solid_gears(pair))
