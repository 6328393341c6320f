"""From a gear pair's design to its 3D gears in mesh."""

import math

from gearstress.cases.gear_pair.design import PairDesign
from gearstress.cases.gear_pair.member import Member
from gearstress.cases.gear_pair.schema import axial_sense
from gearstress.cases.gear_pair.solid_model import solid_gears
from gearstress.fem.solid.pair import Relief, SolidPair, WindUp


def solid_pair(design: PairDesign) -> SolidPair:
    """Of double helical teeth, one helix with half the load."""
    case, pinion, gear = design.given, design.pinion, design.gear
    module, angle = pinion.gear.module, pinion.gear.tooth.transverse_angle
    return SolidPair(
        solid_gears(case, design.members),
        (pinion.material.elastic_modulus, gear.material.elastic_modulus),
        (_relief(pinion), _relief(gear)),
        design.pair.line_of_action / module,
        design.tangential_force / design.helices / math.cos(angle) / module**2,
        axial_sense(case) * design.mismatch / design.helices / module,
        _wind_up(design),
        case.mesh_density or 1.0,
    )


def _relief(member: Member) -> Relief:
    given, module = member.given, member.gear.module
    return Relief(
        tip=(given.tip_relief or 0.0) / module,
        tip_length=member.tip_relief_length / module,
        tip_power=member.tip_relief_power,
        profile_crowning=(given.profile_crowning or 0.0) / module,
        crowning=(given.crowning or 0.0) / module,
        end=(given.end_relief or 0.0) / module,
        end_length=member.end_relief_length / module,
    )


def _wind_up(design: PairDesign) -> WindUp | None:
    if design.slender is None or design.driven_from == "bore":
        return None
    side = axial_sense(design.given) * (1 if design.driven_from == "right" else -1)
    span = design.rating and design.rating.iso and design.rating.iso.bearing_span
    overhang = max((span or 0.0) - design.contact_width, 0.0) / 2 / design.pair.pinion.module
    meshes = design.torque_meshes[design.slender]
    return WindUp(design.slender, side, meshes, overhang, design.helices)
