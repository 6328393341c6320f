"""From a gear pair's keys to its two 3D gears."""

import math
from collections.abc import Sequence

from gearstress.cases.gear_pair.member import Member
from gearstress.cases.gear_pair.schema import GearPairCase
from gearstress.cases.limits import check_memory
from gearstress.errors import InputError
from gearstress.fem.solid.gear import SolidGear
from gearstress.geometry.cycle import Path

_OVERHEAD = 0.7e9
"""Bytes, beside the two factorisations."""


def _share(case: GearPairCase) -> float:
    return 0.5 if case.double_helical else 1.0


def solid_gears(case: GearPairCase, members: Sequence[Member]) -> tuple[SolidGear, SolidGear]:
    """Of double helical teeth, one helix."""
    pinion, share = members[0].gear, _share(case)
    module, width = pinion.module, share * min(member.face_width for member in members)
    lead = math.tan(pinion.base_helix_angle) * (1 if case.hand == "right" else -1)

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
            case.mesh_density or 1.0,
        )

    return solid(members[0], 1), solid(members[1], -1)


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
    needed = _OVERHEAD + sum(gear.memory() for gear in solid_gears(case, members))
    check_memory(needed, case.mesh_density or 1.0)
