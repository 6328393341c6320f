"""Put a model together, and the components that gears of every kind have."""

import math
from dataclasses import dataclass, field, replace
from typing import Any

from gearstress.drivetrain.bearings import Bearing
from gearstress.formats.rexs.materials import FAMILIES
from gearstress.formats.rexs.model import Component, Relation, Value
from gearstress.formats.rexs.shafts import BEARING_TYPES
from gearstress.model.gear import Member
from gearstress.model.material import Material
from gearstress.model.pair import GearPair
from gearstress.validation.hardness import BRINELL_PER_VICKERS

_TREATMENTS = {ours: theirs for theirs, ours in FAMILIES.items()}
_TREATMENTS["alloy steel"] = _TREATMENTS["carbon steel"]
UNIT, CASING = 1, 2
"""The ids of the gear unit and its casing."""
Place = tuple[int, float]
"""The id of a shaft or of the casing, and a position along it."""


def mm(value: float | None) -> Value:
    return of(value, "mm")


def of(value: float | None, unit: str) -> Value:
    return Value(None if value is None else float(value), unit)


def _values_of(values: dict[str, Any]) -> dict[str, Value]:
    stated = {key: v if isinstance(v, Value) else Value(v) for key, v in values.items()}
    return {key: value for key, value in stated.items() if value.content is not None}


@dataclass(frozen=True)
class Builder:
    version: str
    components: dict[int, Component] = field(default_factory=dict)
    relations: list[Relation] = field(default_factory=list)

    def add(self, kind: str, name: str = "", within: int | None = None, **values: Any) -> int:
        number = len(self.components) + 1
        self.components[number] = Component(number, kind, name, _values_of(values))
        if within:
            self.relate("assembly", assembly=within, part=number)
        return number

    def relate(self, kind: str, **roles: int) -> None:
        self.relations.append(Relation(kind, roles))

    def changed(self, number: int, values: dict[str, Value]) -> Component:
        """A component as a load case lists it: with only these values."""
        return replace(self.components[number], values=_values_of(values))

    def since(self, version: str, **values: Any) -> dict[str, Any]:
        return values if self.version >= version else {}

    def shaft(self, name: str, x: float, centre: complex, **values: Any) -> int:
        return self.add("shaft", name, UNIT, **placed(x, centre), **values)

    def section(
        self, shaft: int, start: float, length: float, outside: tuple[float, float], bore: float
    ) -> None:
        self.add(
            "shaft_section",
            within=shaft,
            u_coordinate_on_shaft=mm(start),
            length=mm(length),
            outer_diameter_begin=mm(outside[0]),
            outer_diameter_end=mm(outside[1]),
            inner_diameter_begin=mm(bore),
            inner_diameter_end=mm(bore),
        )

    def between(self, kind: str, name: str, inner: Place, outer: Place, **values: Any) -> None:
        sides = {
            "u_coordinate_on_shaft_inner_side": mm(inner[1]),
            "u_coordinate_on_shaft_outer_side": mm(outer[1]),
        }
        link = self.add(kind, name, None, **sides, **values)
        self.relate("side", assembly=link, inner_part=inner[0], outer_part=outer[0])

    def bearing(
        self, name: str, bearing: Bearing, inner: Place, outer: Place, absorbs: str
    ) -> None:
        is_taper = bearing.type == "taper"
        self.between(
            "rolling_bearing_with_catalog_geometry",
            name,
            inner,
            outer,
            bearing_type=BEARING_TYPES[bearing.type],
            axial_force_absorption=absorbs,
            catalogue_designation=bearing.designation,
            radial_dynamic_load_rating=of(bearing.dynamic_rating / 1e3 or None, "kN"),
            radial_static_load_rating=of(bearing.static_rating / 1e3 or None, "kN"),
            inner_diameter=mm(bearing.bore or None),
            outer_diameter=mm(bearing.outer_diameter or None),
            width=mm(bearing.width or None),
            catalogue_value_e=bearing.e if is_taper else None,
            axial_factor_y_2=bearing.y if is_taper else None,
        )

    def material(self, part: int, material: Material) -> None:
        stresses = {
            "elastic_modulus": material.elastic_modulus,
            "yield_strength": material.yield_strength,
            "tensile_strength": material.ultimate_strength,
            "endurance_limit_root": material.iso_bending_limit,
            "endurance_limit_flank": material.iso_contact_limit,
        }
        core, treatment = material.core_hardness, _TREATMENTS.get(material.family or "")
        referenced = self.add(
            "material",
            material.title,
            None,
            material_designation=material.title,
            poisson_ratio=float(material.poisson_ratio),
            density=of(material.density / 1e3, "kg / dm^3"),
            surface_hardness_brinell=of(material.hardness, "HB"),
            core_hardness_vickers=of(core and core / BRINELL_PER_VICKERS, "HV"),
            **{key: of(stress, "N / mm^2") for key, stress in stresses.items()},
            **self.since("1.3", heat_treated_material_type_iso_6336_2006=treatment),
        )
        self.relate("reference", origin=part, referenced=referenced)

    def gear(self, member: Member, name: str, shaft: int, middle: float, hand: int) -> int:
        gear = member.gear
        helix, angle = (round(math.degrees(a), 9) for a in (gear.helix_angle, gear.pressure_angle))
        number = self.add(
            "ring_gear" if gear.is_ring else "cylindrical_gear",
            name,
            shaft,
            u_coordinate_on_shaft=mm(middle - member.face_width / 2 * (self.version == "1.0")),
            number_of_teeth=abs(gear.teeth),
            normal_module=mm(gear.module),
            helix_angle_reference_diameter=of(hand * helix, "deg"),
            face_width=mm(member.face_width),
            tip_diameter=mm(abs(gear.tip_diameter)),
        )
        profile = {
            "normal_pressure_angle": of(angle, "deg"),
            "addendum_modification_coefficient": float(gear.shift),
        }
        left, right = (self.add("cylindrical_gear_flank", "", None, **profile) for _ in range(2))
        self.relate("flank", gear=number, left=left, right=right)
        tool = self.add(
            "cutter_wheel_tool" if gear.is_ring else "rack_shaped_tool",
            addendum_coefficient_reference_profile=float(gear.dedendum),
            tip_radius_factor=float(gear.tool_tip_radius),
            number_of_teeth=gear.cutter_teeth or None,
        )
        if self.version < "1.3":
            self.relate("ordered_reference", origin=number, referenced=tool)
        for flank in (left, right) if self.version >= "1.3" else ():
            settings = self.add("cylindrical_gear_manufacturing_settings")
            self.relate(
                "manufacturing_step", workpiece=flank, tool=tool, manufacturing_settings=settings
            )
        self.material(number, member.material)
        return number

    def stage(
        self, name: str, within: int, pair: GearPair, gears: list[int], angle: float, **values: Any
    ) -> None:
        """`angle` is from the first gear to the second, from +y towards +z."""
        factor = pair.settings.overload_factor
        stage = self.add(
            "cylindrical_stage",
            name,
            within,
            center_distance=mm(abs(pair.pair.centre_distance)),
            rotating_angle_around_neg_u_axis=of(90 - math.degrees(angle), "deg"),
            **self.since("1.3", application_factor_iso_6336_2006=float(factor), **values),
        )
        self.relate("stage", stage=stage, gear_1=gears[0], gear_2=gears[1])
        for gear in gears:
            data = self.add("cylindrical_stage_gear_data")
            self.relate("stage_gear_data", stage=stage, gear=gear, stage_gear_data=data)


def placed(x: float, centre: complex) -> dict[str, Any]:
    return {
        "support_vector": Value([float(x), centre.real, centre.imag], "mm"),
        "u_axis_vector": Value([1.0, 0.0, 0.0], "mm"),
        "w_axis_vector": Value([0.0, 0.0, 1.0], "mm"),
        "reference_component_for_position": UNIT,
    }
