"""What in a model is refused, what is left out, and what its load cases may change."""

from collections.abc import Iterator
from dataclasses import replace

from gearstress.errors import InputError
from gearstress.formats.rexs.assembly import BEARINGS, JOINTS
from gearstress.formats.rexs.assumptions import Assumption
from gearstress.formats.rexs.model import Model

_NOT_COVERED = (
    "worm_stage", "bevel_stage", "worm_gear", "bevel_gear", "involute_spline_connection",
    "transverse_bore", "v_notch", "notch_effect_generic", "notch_effect_shaft_hub_connection",
)  # fmt: skip
_KNOWN = (
    *BEARINGS, *JOINTS, "coupling", "switchable_coupling", "gear_unit", "gear_casing", "lubricant",
    "material", "external_load", "shaft", "shaft_section", "shaft_shoulder",
    "shaft_shoulder_with_undercut", "round_groove", "rectangular_groove", "cylindrical_stage",
    "cylindrical_stage_gear_data", "cylindrical_gear", "ring_gear", "cylindrical_gear_flank",
    "cylindrical_gear_manufacturing_settings", "rack_shaped_tool", "cutter_wheel_tool",
    "helix_crowning", "tip_relief", "planetary_stage", "planet_carrier", "side_plate",
    "rolling_bearing_row", "rolling_element", "bearing_ring", "assembly_group", "joint_section",
)  # fmt: skip
_AT_THEIR_WORST = (
    "application_factor_iso_6336_2006", "overload_factor_agma_2101_c95",
    "mesh_load_factor_iso_6336_2019", "face_load_factor_flank_din_3990_1987",
    "temperature_lubricant",
)  # fmt: skip
_FIXED = (
    "u_coordinate_on_shaft",
    "face_width",
    "normal_module",
    "number_of_teeth",
    "length",
    "outer_diameter_",
)


def checked(model: Model) -> Model:
    """Refuse what is not covered, and raise each factor to its greatest in any load case."""
    for kind in _NOT_COVERED:
        for part in model.of_type(kind):
            raise InputError(
                f"a {kind.replace('_', ' ')} is not covered. Take it out of the model.", part.title
            )
    components = dict(model.components)
    for changed in (part for case in model.load_cases for part in case.values()):
        for key, value in changed.values.items():
            base = components[changed.id]
            if key in _AT_THEIR_WORST and changed.numbers(key) > base.numbers(key):
                components[base.id] = replace(base, values={**base.values, key: value})
            elif key.startswith(_FIXED) and changed.numbers(key) != base.numbers(key):
                raise base.error(key, "differs in a load case, which is not covered. Give it once.")
    return replace(model, components=components)


def left_out(model: Model) -> Iterator[Assumption]:
    for part in model.components.values():
        is_loose = part.type in JOINTS and not any(model.roles("side", "assembly", part))
        if part.type not in _KNOWN or is_loose:
            yield Assumption("These are left out", part.title)
        limit = part.number("fatigue_limit_bending", "MPa") if part.type == "material" else None
        if limit and limit < 0.44 * (part.size("tensile_strength", "MPa")):
            what = "A fatigue limit is half the ultimate strength, though the model has less"
            yield Assumption(what, part.title)
