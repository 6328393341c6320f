"""What is shown of any optimised gear pair."""

from collections.abc import Mapping

import numpy as np

from gearstress.analysis.gear_pair.exports import outline
from gearstress.geometry.curves import Drawing, polyline
from gearstress.geometry.gear_outline import gear_outline
from gearstress.report.optimisation import Axis, Panel
from gearstress.synthesis.optimise.study import Figures, Solved
from gearstress.units import LENGTH

ROLES = ("pinion", "gear")
IN_2D = {"model": "2d", "tolerance": 0.05}
"""The settings of the trials. Even the first mesh is good to about 0.1 %."""


def root_stresses(solved: Solved, with_2d: bool = True) -> Figures:
    stresses = {role: getattr(solved.result, role).root_stress for role in ROLES}
    in_2d = {f"{role}_root_stress": stress.fe for role, stress in stresses.items() if with_2d}
    in_3d = {f"{role}_root_stress_3d": stress.fe_3d for role, stress in stresses.items()}
    error = max(stress.fe_3d_error or stress.fe_error for stress in stresses.values())
    return {key: value for key, value in (in_2d | in_3d).items() if value} | {"fe_error": error}


def outlines(variants: Mapping[str, Solved]) -> dict[str, Drawing]:
    members = variants["optimised"].design.members
    return {f"{role}.dxf": outline(member) for role, member in zip(ROLES, members, strict=True)}


def gap_panel(variants: Mapping[str, Solved], index: int, height: float) -> Panel:
    """The gap between two teeth, to this many modules above the root."""
    lines = {}
    for name, solved in variants.items():
        gear = solved.design.members[index].gear
        side = polyline(gear_outline(gear.tooth, 0)[:2], 60)
        turned = np.exp(1j * np.pi / gear.teeth) * ((1, 1j) @ side)
        kept = turned[turned.imag - gear.tooth.root_radius < height] * gear.module
        both = np.concatenate([kept[::-1], -kept.conj()])
        lines[name] = both.real, both.imag - gear.reference_diameter / 2
    axes = Axis("Across the gap", LENGTH), Axis("Over the reference circle", LENGTH)
    return Panel(f"The {ROLES[index]}'s gap", *axes, lines, is_to_scale=True)
