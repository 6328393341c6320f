"""Two gears in mesh: by themselves, and under a load."""

from collections.abc import Hashable
from dataclasses import dataclass, fields, replace
from typing import Any

from gearstress.geometry.pair import Pair
from gearstress.model.findings import Note
from gearstress.model.gear import Member
from gearstress.model.modes import PartKind
from gearstress.model.parts import PartId, Solving
from gearstress.model.spectrum import Level, Spectrum
from gearstress.validation import agma2001, hertz

HANDS = {"right": 1, "left": -1}
OTHER_HAND = {"right": "left", "left": "right"}
SLENDER = 0.8
"""Face width over diameter."""


@dataclass(frozen=True)
class IsoRules:
    """What only ISO 6336 asks for, and any of its factors that the user sets."""

    bearing_span: float | None
    shaft_diameter: float | None
    limited_pitting: bool
    fzca: float | None
    ka: float | None
    kv: float | None
    kh_beta: float | None
    kf_beta: float | None
    kh_alpha: float | None
    kf_alpha: float | None


@dataclass(frozen=True)
class MeshRules:
    """The settings by which a mesh is rated. A factor that is None follows from the standard."""

    standard: str
    reliability: float
    required_bending_safety: float
    required_pitting_safety: float
    required_scuffing_safety: float
    power_source: str
    driven_machine: str
    peak_factor: float | None
    quality_number: int | None
    enclosure: str
    crowned: bool
    adjusted: bool
    offset_ratio: float
    size_factor: str
    critical_service: bool
    buckingham: bool
    tooth_error: float
    deformation_factor: float | None
    temperature: float | None
    viscosity_40: float | None
    viscosity_100: float | None
    oil_temperature: float | None
    fzg_stage: float | None
    lubrication: str
    gear_drives: bool | None
    iso: IsoRules
    ko: float | None
    kv: float | None
    ks: float | None
    kh: float | None
    kr: float | None
    kt: float | None
    ze: float | None
    i: float | None

    @property
    def overload_factor(self) -> float:
        """AGMA's Ko. The shocks that ISO's KA stands for do not go away under AGMA."""
        by_table = agma2001.overload_factor(self.power_source, self.driven_machine)
        return self.ko or max(by_table, self.iso.ka or 0.0)


@dataclass(frozen=True, kw_only=True)
class GearPair:
    pinion: Member
    gear: Member
    hand: str
    """The hand of the pinion's helix."""
    double_helical: bool
    iso_edition: int
    settings: MeshRules
    is_rated: bool
    solving: Solving
    in_3d: Solving | None
    misalignment: float
    reverse: bool
    """The pinion drives by turning the other way."""
    driven_end: str | None
    torque_meshes: tuple[int, int] = (1, 1)
    """For each gear, how many meshes like this one its shaft drives: for a planet, none."""
    notes: tuple[Note, ...] = ()
    """Notes on its inputs."""

    @property
    def id(self) -> PartId:
        return PartId(PartKind.MESH, f"{self.pinion.name} and {self.gear.name}")

    @property
    def rules(self) -> MeshRules | None:
        """Its settings, if it is rated."""
        return self.settings if self.is_rated else None

    @property
    def mismatch(self) -> float:
        """The misalignment that the helix corrections leave. Each is over its gear's own face."""
        per_mm = sum(m.corrections.helix_correction / m.face_width for m in self.members)
        return self.misalignment - per_mm * self.contact_width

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
        diameter = self.members[self.slender].gear.reference_diameter
        is_slender = self.contact_width >= SLENDER * diameter
        worse = "right" if self.mismatch > 0 else "left"
        return self.driven_end or (worse if is_slender else "bore")

    @property
    def members(self) -> tuple[Member, Member]:
        return self.pinion, self.gear

    @property
    def pair(self) -> Pair:
        return self.pinion.pair

    @property
    def contact_width(self) -> float:
        return min(member.face_width for member in self.members)

    @property
    def helices(self) -> int:
        return 2 if self.double_helical else 1

    @property
    def helix_width(self) -> float:
        return self.contact_width / self.helices

    @property
    def overlap_ratio(self) -> float:
        return round(self.pair.overlap_ratio(self.helix_width), 10)

    @property
    def contact_modulus(self) -> float:
        materials = (member.material for member in self.members)
        return hertz.contact_modulus(*((m.elastic_modulus, m.poisson_ratio) for m in materials))

    def effective_face_width(self, member: Member) -> float:
        """An overhang carries load for one module on each side, as in ISO 6336-3."""
        return min(member.face_width, self.contact_width + 2 * member.gear.module)

    def under(
        self, force: float, speed: float | None, spectrum: Spectrum, **more: Any
    ) -> "LoadedPair":
        """This pair under a nominal tangential force and speed. `more` sets its other fields."""
        kept = {item.name: getattr(self, item.name) for item in fields(GearPair)} | more
        if spectrum.reverses:
            kept |= {role: kept[role].used_as(True) for role in ("pinion", "gear")}
        return LoadedPair(**kept, tangential_force=force, speed=speed or 0.0, spectrum=spectrum)

    def driven_by(self, is_gear: bool) -> MeshRules:
        """Its settings, with the driver that scuffing needs, unless the user has named that."""
        is_open = self.settings.fzg_stage and self.settings.gear_drives is None
        return replace(self.settings, gear_drives=is_gear) if is_open else self.settings


@dataclass(frozen=True, kw_only=True)
class LoadedPair(GearPair):
    tangential_force: float
    speed: float
    """The force and the speed are the pinion's nominal ones. The speed is 0 at rest or unknown."""
    spectrum: Spectrum
    ring_is_held: bool = False
    shaft_skew: float = 0.0
    """The part of the misalignment that the shafts' slopes make, and that grows with the load."""
    is_in_gearbox: bool = False
    slowest: float | None = None
    """The least speed, where the pair stands for a range of speeds up to `speed`."""

    @property
    def operating_force(self) -> float:
        pair = self.pair
        return self.tangential_force * pair.pinion.reference_diameter / pair.operating_diameter

    @property
    def shape(self) -> Hashable:
        """Equal for pairs that share their FE solutions. In 3D, those depend on the load too."""
        if self.in_3d:
            return self.members, self.in_3d, self.tangential_force, self.misalignment
        teeth = (
            (m.gear.tooth, m.body, m.load_radius, m.material.poisson_ratio) for m in self.members
        )
        return self.solving, *teeth

    @property
    def is_steady(self) -> bool:
        """Whether its nominal load is its only one."""
        if len(self.spectrum) > 1:
            return False
        (level,) = self.spectrum.levels
        return (level.share, level.mean, level.speed or 0.0) == (1, 1, self.speed)

    def at_level(self, level: Level) -> "LoadedPair":
        """With one level of its spectrum as its only load."""
        rules, size, whole = self.settings, abs(level.mean) + level.amplitude, self.spectrum
        if rules.peak_factor:  # it is on the nominal load, so a heavier level has less of it
            rules = replace(rules, peak_factor=max(rules.peak_factor / max(size, 1.0), 1.0))
        life, cycles = (total and total * level.share for total in (whole.life, whole.cycles))
        return replace(
            self,
            tangential_force=self.tangential_force * size,
            speed=level.speed or 0.0,
            spectrum=Spectrum.of([Level(speed=level.speed)], life, cycles),
            settings=rules,
        )


def axial_sense(reverse: bool | None) -> int:
    """The case's x along the 3D model's z. The model's pinion drives by turning about -z."""
    return 1 if reverse else -1
