"""From the keys of a gear pair to its checked geometry and load."""

import math
from collections.abc import Hashable
from dataclasses import dataclass
from typing import TypeVar

from gearstress.cases.defaults import defaulted_keys
from gearstress.cases.gear_pair.schema import GearInputs, GearLoad, GearPairCase
from gearstress.cases.schema import Material, default_material
from gearstress.errors import InputError, under_key
from gearstress.geometry.pair import Gear, Pair
from gearstress.geometry.tooth import largest_tool_tip_radius

STANDARD_TOOL_TIP_RADIUS = 0.38
THINNEST_RIM = 0.1
"""In modules."""
SMALLEST_BORE = 0.002
"""As a share of the root diameter."""
LEAST_LOAD_HEIGHT = 0.05
"""Above the fillet, in modules: any nearer, and the load's own peak spills into the fillet."""

_SHARED_KEYS = ("face_width", "addendum", "dedendum", "tool_tip_radius", "material")
_MODULE_KEYS = ("module", "transverse_module", "diametral_pitch")
_Value = TypeVar("_Value")


@dataclass(frozen=True)
class Member:
    """One gear of the pair, with all that its analysis needs."""

    name: str
    pair: Pair
    """Seen from this gear: it is the pair's `pinion`."""
    addendum: float
    face_width: float
    bore: float
    load_diameter: float
    material: Material

    @property
    def gear(self) -> Gear:
        return self.pair.pinion

    @property
    def load_radius(self) -> float:
        """In modules."""
        return min(self.gear.in_modules(self.load_diameter / 2), self.gear.tooth.tip_radius)


@dataclass(frozen=True)
class PairDesign:
    given: GearPairCase
    pinion: Member
    gear: Member
    tangential_force: float

    @property
    def members(self) -> tuple[Member, Member]:
        return self.pinion, self.gear

    @property
    def contact_width(self) -> float:
        return min(member.face_width for member in self.members)

    @property
    def shape(self) -> Hashable:
        return self.given.tolerance, *(
            (m.gear.tooth, m.gear.in_modules(m.bore), m.load_radius, m.material.poisson_ratio)
            for m in self.members
        )

    def effective_face_width(self, member: Member) -> float:
        """An overhang carries load for one module on each side, as in ISO 6336-3."""
        return min(member.face_width, self.contact_width + 2 * member.gear.module)

    def inputs(self) -> GearPairCase:
        """The case with nothing left to a default."""
        case = self.given
        filled: dict[str, object] = dict.fromkeys(_MODULE_KEYS) | {
            "module": self.pinion.gear.module,
            "material": case.material or default_material(),
            "tool_tip_radius": _first(case.tool_tip_radius, _fitting_radius(case, case.dedendum)),
        }
        for member, given in zip(self.members, (case.pinion, case.gear), strict=True):
            from_member = ("addendum", "face_width", "bore", "load_diameter", "material")
            from_gear = ("tip_diameter", "dedendum", "tool_tip_radius")
            filled[member.name] = given.model_copy(
                update={key: getattr(member, key) for key in from_member}
                | {key: getattr(member.gear, key) for key in from_gear}
            )
        return case.model_copy(update=filled)

    def defaults(self) -> tuple[str, ...]:
        def sources(key: str) -> tuple[str, ...]:
            table, _, shared = key.partition(".")
            if table in ("pinion", "gear") and shared.partition(".")[0] in _SHARED_KEYS:
                return (shared,)
            return _MODULE_KEYS if key == "module" else ()

        return defaulted_keys(self.given, self.inputs(), sources)


def resolve(case: GearPairCase) -> PairDesign:
    module = _module(case)
    with under_key("pinion"):
        pinion = _gear(case, case.pinion, module)
    with under_key("gear"):
        gear = _gear(case, case.gear, module)
    for name, inputs, shape in (("pinion", case.pinion, pinion), ("gear", case.gear, gear)):
        _check_tooth(name, inputs, shape)
    pair = Pair(pinion, gear)
    if pair.contact_ratio <= 0:
        raise InputError(
            "the involutes of the two gears never touch. Raise the addendum or tip_diameter, "
            "or bring the shifts nearer to 0.",
            "addendum",
        )
    with under_key("pinion"):
        first = _member("pinion", case, case.pinion, pair)
    with under_key("gear"):
        second = _member("gear", case, case.gear, pair.swapped)
    return PairDesign(case, first, second, _tangential_force(case.load, pinion))


def _first(own: _Value | None, fallback: _Value) -> _Value:
    return fallback if own is None else own


def _module(case: GearPairCase) -> float:
    given = [key for key in _MODULE_KEYS if getattr(case, key) is not None]
    if len(given) != 1:
        problem = f"conflicts with {given[0]}" if given else "is missing"
        key = given[-1] if given else "module"
        raise InputError(f"{problem}. Give exactly one of {', '.join(_MODULE_KEYS)}.", key)
    value: float = getattr(case, given[0])
    return 25.4 / value if case.diametral_pitch else value


def _fitting_radius(case: GearPairCase, dedendum: float) -> float:
    largest = largest_tool_tip_radius(math.radians(case.pressure_angle), dedendum)
    return max(min(STANDARD_TOOL_TIP_RADIUS, largest), 0.0)


def _gear(case: GearPairCase, inputs: GearInputs, module: float) -> Gear:
    addendum = _first(inputs.addendum, case.addendum)
    dedendum = _first(inputs.dedendum, case.dedendum)
    shared_radius = _first(case.tool_tip_radius, _fitting_radius(case, dedendum))
    if inputs.thinning >= module:
        raise InputError(
            f"{inputs.thinning:g} mm would take most of the tooth away. "
            "Give a small share of the module, such as half the backlash.",
            "thinning",
        )
    return Gear(
        inputs.teeth,
        module,
        math.radians(case.pressure_angle),
        inputs.shift,
        inputs.thinning,
        _first(inputs.tip_diameter, module * (inputs.teeth + 2 * (addendum + inputs.shift))),
        dedendum,
        _first(inputs.tool_tip_radius, shared_radius),
    )


def _check_tooth(name: str, inputs: GearInputs, gear: Gear) -> None:
    """Blame the key where the user set it: for this gear, or for both."""
    try:
        gear.tooth.check()
    except InputError as error:
        key = error.key
        if key == "addendum" and inputs.tip_diameter:
            key = "tip_diameter"
        if key in _SHARED_KEYS and getattr(inputs, key) is None:
            raise InputError(f"on the {name}, {error.message}", key) from None
        raise InputError(error.message, f"{name}.{key}") from None


def _member(name: str, case: GearPairCase, inputs: GearInputs, pair: Pair) -> Member:
    gear = pair.pinion
    face_width = _first(inputs.face_width, case.face_width)
    if face_width is None:
        raise InputError(
            "is missing. Give it at the top for both gears, or for each.", "face_width"
        )
    return Member(
        name,
        pair,
        _first(inputs.addendum, case.addendum),
        face_width,
        _checked_bore(_first(inputs.bore, gear.root_diameter / 2), gear),
        _checked_load_diameter(
            _first(inputs.load_diameter, gear.diameter_at(pair.highest_single_contact)), gear
        ),
        inputs.material or case.material or default_material(),
    )


def _checked_bore(bore: float, gear: Gear) -> float:
    largest = gear.root_diameter - 2 * THINNEST_RIM * gear.module
    if bore > largest:
        raise InputError(
            f"{bore:g} mm leaves no rim under the root circle of {gear.root_diameter:.6g} mm. "
            f"Use a bore under {largest:.6g} mm.",
            "bore",
        )
    if bore < (smallest := SMALLEST_BORE * gear.root_diameter):
        raise InputError(
            f"{bore:g} mm is too small to hold this gear. Use over {smallest:.3g} mm, "
            "or leave the key out for a solid gear.",
            "bore",
        )
    return bore


def _checked_load_diameter(diameter: float, gear: Gear) -> float:
    lowest = gear.form_diameter + 2 * LEAST_LOAD_HEIGHT * gear.module
    rounding = 1e-3 * gear.module
    if not lowest <= diameter <= gear.tip_diameter + rounding:
        raise InputError(
            f"a load at {diameter:.6g} mm is off the working flank, which runs from "
            f"{lowest:.6g} to {gear.tip_diameter:.6g} mm. Give a diameter in that range.",
            "load_diameter",
        )
    return min(diameter, gear.tip_diameter)


def _tangential_force(load: GearLoad, pinion: Gear) -> float:
    given = [key for key in ("torque", "power", "tangential_force") if getattr(load, key)]
    if len(given) != 1:
        problem = f"has both {given[0]} and {given[1]}" if given else "has no load in it"
        raise InputError(
            f"{problem}. Give torque, or power and speed, or tangential_force.", "load"
        )
    if load.tangential_force:
        return load.tangential_force
    if load.torque:
        return 2e3 * load.torque / pinion.reference_diameter
    if not (load.power and load.speed):
        raise InputError("is missing. Power needs the pinion's speed, in rpm.", "load.speed")
    return 6e7 * load.power / (math.pi * load.speed * pinion.reference_diameter)
