"""From a gear pair's design to its 3D model."""

import math
from collections.abc import Sequence

from gearstress.cases.gear_pair.member import Member
from gearstress.cases.gear_pair.schema import GearPairCase
from gearstress.cases.limits import check_memory
from gearstress.errors import InputError
from gearstress.fem.solid.contact import Relief, SolidPair
from gearstress.fem.solid.gear import SolidGear
from gearstress.geometry.cycle import Path

_OVERHEAD = 0.7e9
"""Bytes, beside the two factorisations."""


def axial_sense(case: GearPairCase) -> int:
    """The case's x along the model's z. The model's pinion drives by turning about -z."""
    return 1 if case.reverse else -1


def _share(case: GearPairCase) -> float:
    return 0.5 if case.double_helical else 1.0


def solid_pair(case: GearPairCase, members: Sequence[Member], tangential_force: float) -> SolidPair:
    """Of double helical teeth, one helix with half the load."""
    pinion, share = members[0].gear, _share(case)
    module, width = pinion.module, share * min(member.face_width for member in members)
    lead = math.tan(pinion.base_helix_angle) * (1 if case.hand == "right" else -1)
    gears, reliefs = [], []
    for member, way in zip(members, (1, -1), strict=True):
        pair, tooth, given = member.pair, member.gear.tooth, member.given
        path = Path(
            pair.start_of_contact / module, pair.end_of_contact / module, pinion.base_pitch / module
        )
        gears.append(
            SolidGear(
                tooth,
                member.body,
                path,
                share * member.face_width / module,
                width / module,
                way * lead / tooth.base_radius,
                member.material.poisson_ratio,
                case.mesh_density or 1.0,
            )
        )
        amounts = given.crowning or 0.0, given.tip_relief or 0.0, member.tip_relief_length
        reliefs.append(Relief(*(amount / module for amount in amounts)))
    return SolidPair(
        (gears[0], gears[1]),
        (members[0].material.elastic_modulus, members[1].material.elastic_modulus),
        (reliefs[0], reliefs[1]),
        members[0].pair.line_of_action / module,
        share * tangential_force / math.cos(pinion.tooth.transverse_angle) / module**2,
        share * axial_sense(case) * (case.misalignment or 0.0) / module,
    )


def check_solid(case: GearPairCase, members: Sequence[Member]) -> None:
    pair, width = members[0].pair, _share(case) * min(member.face_width for member in members)
    if pair.contact_ratio + pair.overlap_ratio(width) <= 1.001:
        raise InputError(
            "3D contact needs a contact ratio over 1. Use longer teeth, or 2d.", "model"
        )
    if not 0.2 <= (modules := width / pair.pinion.module) <= 1000:
        raise InputError(
            f"3D needs a face of 0.2 to 1000 modules, and this is {modules:.3g}.", "face_width"
        )
    needed = _OVERHEAD + sum(gear.memory() for gear in solid_pair(case, members, 1.0).gears)
    check_memory(needed, case.mesh_density or 1.0)
