"""From the keys of a gear pair to its checked geometry and load."""

import math
from collections.abc import Hashable
from dataclasses import dataclass, replace

from gearstress.cases.duty import DutyInputs
from gearstress.cases.gear_pair.bodies import body_of
from gearstress.cases.gear_pair.cutting import MODULE_KEYS, cut_pair, first
from gearstress.cases.gear_pair.drawing import STANDS_FOR
from gearstress.cases.gear_pair.member import Member
from gearstress.cases.gear_pair.rating_schema import GearFactors, IsoInputs, RatingInputs
from gearstress.cases.gear_pair.schema import GearingCase, GearInputs, GearLoad, GearPairCase
from gearstress.cases.material import Material, default_material
from gearstress.cases.schema import LOOSEST, tolerance_or
from gearstress.errors import InputError, under_key
from gearstress.geometry.pair import Pair
from gearstress.rounding import down, up
from gearstress.units import torque_at
from gearstress.validation import agma2001, hertz

LEAST_LOAD_HEIGHT = 0.05
"""Above the fillet, in modules: any nearer, and the load's own peak spills into the fillet."""
SLENDER = 0.8
"""Face width over diameter."""
TOLERANCE_IN_3D = 0.02
DEFAULT_LIFE = 10_000.0
DEFAULT_ACCURACY_GRADE = 9


@dataclass(frozen=True)
class PairDesign:
    given: GearPairCase
    pinion: Member
    gear: Member
    tangential_force: float
    rating: RatingInputs | None
    """With its defaults filled in; None for a pair that is not rated."""
    ring_is_held: bool = False
    shaft_skew: float = 0.0
    """The part of the misalignment that the shafts' slopes make, and that grows with the load."""
    torque_meshes: tuple[int, int] = (1, 1)
    """For each gear, how many meshes like this one its shaft drives: for a planet, none."""

    @property
    def mismatch(self) -> float:
        """The misalignment that the helix corrections leave. Each is over its gear's own face."""
        per_mm = sum((m.given.helix_correction or 0.0) / m.face_width for m in self.members)
        return (self.given.misalignment or 0.0) - per_mm * self.contact_width

    @property
    def slender(self) -> int | None:
        """Which gear may wind up: the smaller of those on a shaft that carries torque."""
        on_shafts = [
            (member.gear.teeth, index)
            for index, member in enumerate(self.members)
            if self.torque_meshes[index] and not (member.gear.is_ring or member.gear.is_rack)
        ]
        return min(on_shafts)[1] if on_shafts else None

    @property
    def driven_from(self) -> str:
        """By default, a slender gear is driven from its worse end."""
        if self.slender is None:
            return "bore"
        is_slender = (
            self.contact_width >= SLENDER * self.members[self.slender].gear.reference_diameter
        )
        worse = "right" if self.mismatch > 0 else "left"
        return self.given.driven_from or (worse if is_slender else "bore")

    @property
    def members(self) -> tuple[Member, Member]:
        return self.pinion, self.gear

    @property
    def both(self) -> str:
        return f"{self.pinion.name} and {self.gear.name}"

    @property
    def pair(self) -> Pair:
        return self.pinion.pair

    @property
    def contact_width(self) -> float:
        return min(member.face_width for member in self.members)

    @property
    def helices(self) -> int:
        return 2 if self.given.double_helical else 1

    @property
    def helix_width(self) -> float:
        return self.contact_width / self.helices

    @property
    def overlap_ratio(self) -> float:
        return round(self.pair.overlap_ratio(self.helix_width), 10)

    @property
    def speed(self) -> float:
        return self.given.load.speed or 0.0

    @property
    def operating_force(self) -> float:
        return (
            self.tangential_force
            * self.pair.pinion.reference_diameter
            / self.pair.operating_diameter
        )

    @property
    def contact_modulus(self) -> float:
        materials = (member.material for member in self.members)
        return hertz.contact_modulus(*((m.elastic_modulus, m.poisson_ratio) for m in materials))

    @property
    def shape(self) -> Hashable:
        if self.given.model == "3d":  # contact depends on the load too
            return self.given.model_dump_json()
        return (
            self.given.tolerance,
            self.given.solver,
            *(
                (m.gear.tooth, m.body, m.load_radius, m.material.poisson_ratio)
                for m in self.members
            ),
        )

    def effective_face_width(self, member: Member) -> float:
        """An overhang carries load for one module on each side, as in ISO 6336-3."""
        return min(member.face_width, self.contact_width + 2 * member.gear.module)

    def at_level(self, level: DutyInputs) -> "PairDesign":
        """With one level of its duty as its only load."""
        assert self.rating
        load = self.given.load.model_copy(update={"speed": first(level.speed, self.speed)})
        lives = {key: getattr(self.rating, key) for key in ("life", "pinion_cycles")}
        changes = {key: life * level.share for key, life in lives.items() if life}
        if peak := self.rating.peak_factor:  # it is on the nominal load, not on this level's
            changes["peak_factor"] = max(peak / abs(level.scale), 1.0)
        return replace(
            self,
            given=self.given.model_copy(update={"load": load, "duty": ()}),
            tangential_force=self.tangential_force * abs(level.scale),
            rating=self.rating.model_copy(update=changes),
        )

    def inputs(self) -> GearPairCase:
        """The case with nothing left to a default."""
        filled = dict.fromkeys(MODULE_KEYS) | {
            "module": self.pinion.gear.module,
            "material": self.given.material or default_material(),
            "rating": self.rating,
            "pinion": self.inputs_of(self.pinion),
            "gear": self.inputs_of(self.gear),
        }
        if self.given.model == "3d":
            filled["driven_from"] = self.driven_from
        return self.given.model_copy(update=filled | solid_defaults(self.given))

    def inputs_of(self, member: Member) -> GearInputs:
        gear, given = member.gear, member.given
        filled: dict[str, object] = {
            **{key: getattr(member, key) for key in ("addendum", "face_width", "material")},
            **dict.fromkeys(STANDS_FOR),
            **{key: getattr(gear, key) for key in STANDS_FOR.values()},
            "cutter_teeth": gear.cutter_teeth or None,
            "rating": member.factors if self.rating else None,
        }
        if given.free_root:
            filled["tool_tip_radius"] = None
        if given.tip_relief:
            filled["tip_relief_length"] = member.tip_relief_length
        if given.end_relief:
            filled["end_relief_length"] = member.end_relief_length
        if gear.is_rack:
            filled["rim_thickness"] = round(member.rim * gear.module, 6)
            return given.model_copy(update=filled)
        filled |= {
            "shift": gear.shift,
            "tip_diameter": abs(gear.tip_diameter),
            "outer_diameter" if gear.is_ring else "bore": member.held_diameter,
        }
        thickness = member.body.thickness * member.face_width
        if given.spokes:
            filled["spokes"] = given.spokes.model_copy(update={"thickness": thickness})
        elif given.rim_thickness:
            filled["web_thickness"] = thickness
        return given.model_copy(update=filled)


def solid_tolerance(case: GearingCase) -> float:
    return tolerance_or(case, LOOSEST if (case.mesh_density or 1) < 1 else TOLERANCE_IN_3D)


def solid_defaults(case: GearingCase) -> dict[str, object]:
    if case.model != "3d":
        return {}
    defaults = {"mesh_density": 1.0, "misalignment": 0.0, "reverse": False}
    filled = {key: first(getattr(case, key), value) for key, value in defaults.items()}
    return {**filled, "tolerance": solid_tolerance(case)}


def overload_factor(given: RatingInputs) -> float:
    """AGMA's Ko. The shocks that ISO's KA stands for do not go away under AGMA."""
    by_table = agma2001.overload_factor(given.power_source, given.driven_machine)
    return given.ko or max(by_table, (given.iso or IsoInputs()).ka or 0.0)


def resolve(case: GearPairCase, names: tuple[str, str] = ("pinion", "gear")) -> PairDesign:
    if case.iso_edition not in (2006, 2019):
        raise InputError(f"is {case.iso_edition}. Use 2019 or 2006.", "iso_edition")
    pair = cut_pair(case)
    with under_key("pinion"):
        pinion = _member(names[0], case, case.pinion, pair)
    with under_key("gear"):
        gear = _member(names[1], case, case.gear, pair.swapped)
    force = (
        2e3 * torque_of(case.load, pair.pinion.reference_diameter) / pair.pinion.reference_diameter
    )
    force = case.load.tangential_force or force
    design = PairDesign(case, pinion, gear, force, _rating(case, (pinion.material, gear.material)))
    if case.model == "3d":
        from gearstress.cases.gear_pair.solid_model import check_solid

        check_solid(case, design.members)
    return design


def _member(name: str, case: GearPairCase, inputs: GearInputs, pair: Pair) -> Member:
    face_width = first(inputs.face_width, case.face_width)
    if face_width is None:
        raise InputError("is missing. Give it at the top for all gears, or for each.", "face_width")
    if any(level.scale < 0 for level in case.duty) and any(level.scale > 0 for level in case.duty):
        factors = (inputs.rating or GearFactors()).model_copy(update={"reversed_bending": True})
        inputs = inputs.model_copy(update={"rating": factors})
    # A disc hardens as a bar of twice its thickness does.
    section = min(abs(pair.pinion.tip_diameter), 2 * face_width)
    member = Member(
        name,
        inputs,
        pair,
        first(inputs.addendum, case.addendum),
        face_width,
        body_of(inputs, pair.pinion, face_width),
        (inputs.material or case.material or default_material()).at_size(section),
    )
    _check_load_place(member)
    if member.end_relief_length > face_width / (4 if case.double_helical else 2):
        raise InputError("reaches past the middle of the face. Shorten it.", "end_relief_length")
    return member


def _check_load_place(member: Member) -> None:
    gear, growth = member.gear, member.virtual_growth
    lowest = 2 * gear.module * (gear.virtual_tooth.form_radius + LEAST_LOAD_HEIGHT - growth)
    diameter = 2 * gear.module * (member.load_radius - growth)
    diameter = math.copysign(member.given.load_diameter or diameter, gear.teeth)
    if not lowest <= diameter <= gear.tip_diameter + 1e-3 * gear.module:
        raise InputError(
            f"a load at {abs(diameter):.6g} mm is off the working flank, which runs from "
            f"{abs(up(lowest)):g} to {abs(down(gear.tip_diameter)):g} mm. "
            "Give a diameter in that range.",
            "load_diameter",
        )


def torque_of(load: GearLoad, diameter: float) -> float:
    """In N m. A tangential force acts at `diameter`."""
    given = [key for key in ("torque", "power", "tangential_force") if getattr(load, key)]
    if len(given) != 1:
        problem = f"has both {given[0]} and {given[1]}" if given else "has no load in it"
        raise InputError(
            f"{problem}. Give torque, or power and speed, or tangential_force.", "load"
        )
    if load.power:
        if load.speed == 0:
            raise InputError("at a speed of 0 there is no power. Give the torque.", "load.power")
        if not load.speed:
            raise InputError("is missing. Power needs the speed, in rpm.", "load.speed")
        return torque_at(load.power, load.speed)
    return load.torque or (load.tangential_force or 0.0) * diameter / 2e3


def _rating(case: GearPairCase, materials: tuple[Material, Material]) -> RatingInputs | None:
    """A pair is rated on request, or whenever its speed and a strength are known."""
    has_strength = any(material.has_strength for material in materials)
    is_asked = case.rating or case.pinion.rating or case.gear.rating or case.duty
    if not (is_asked or (case.load.speed is not None and has_strength)):
        return None
    if case.load.speed is None:
        raise InputError(
            "is missing. A rating needs the speed in rpm, or 0 for teeth at rest.", "load.speed"
        )
    _check_duty(case)
    rating = case.rating or RatingInputs()
    _check_oil(rating)
    defaults = {}
    for key, other, default in (
        ("life", "pinion_cycles", DEFAULT_LIFE),
        ("accuracy_grade", "quality_number", DEFAULT_ACCURACY_GRADE),
    ):
        if getattr(rating, key) and getattr(rating, other):
            raise InputError(f"conflicts with {key}. Give one of the two.", f"rating.{other}")
        if not getattr(rating, key) and not getattr(rating, other):
            defaults[key] = default
    return rating.model_copy(update=defaults)


def _check_duty(case: GearPairCase) -> None:
    if (total := sum(level.share for level in case.duty)) > 1.005:
        raise InputError(
            f"the shares add up to {total:g}. Make them 1, or less with idle time.", "duty"
        )
    if case.duty and not any(level.scale for level in case.duty):
        raise InputError("has no level with a load. Give one a scale other than 0.", "duty")


def _check_oil(rating: RatingInputs) -> None:
    for key in ("viscosity_40", "oil_temperature") if rating.fzg_stage else ():
        if getattr(rating, key) is None:
            raise InputError("is missing. Scuffing needs it beside the fzg_stage.", f"rating.{key}")
    if rating.viscosity_40 and (rating.viscosity_100 or 0.0) >= rating.viscosity_40:
        raise InputError("is not under the viscosity_40. Check both.", "rating.viscosity_100")
