"""The factors of an ISO 6336 rating that both gears share. FE's safety factor takes them too."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from statistics import fmean, harmonic_mean

from gearstress.drivetrain.face_load import face_load_factor
from gearstress.model.findings import Figure, Found, Note, Said, of_part, warning
from gearstress.model.gear import Member
from gearstress.model.modes import Method
from gearstress.model.pair import IsoRules, LoadedPair, MeshRules
from gearstress.rating.gears.strengths import Strengths
from gearstress.records.gear_rating import IsoMeshRating
from gearstress.units import (
    FORCE,
    MICRONS,
    ROOT_STRESS,
    SPEED,
    STIFFNESS,
    STRESS,
    VELOCITY,
    surface_speed,
)
from gearstress.validation import iso1328
from gearstress.validation.iso6336 import loads, pitting
from gearstress.validation.iso6336.materials import Behaviour

_CORRECTED = 0.5
"""B1 and B2 for a suitable crowning, and the share of fma that adjusting or lapping leaves."""
_FINEST_WITHOUT_RELIEF = 6
"""From this grade on, tip relief does not count in Kv."""
_USUAL_SPAN = 4
"""In face widths."""


def pitch_line_velocity(design: LoadedPair) -> float:
    """In m/s, at the reference circle."""
    return surface_speed(design.pair.pinion.reference_diameter, design.speed)


def rate_iso_mesh(
    design: LoadedPair, rules: MeshRules, in_3d: float | None = None
) -> Found[IsoMeshRating]:
    """`in_3d` is the face load factor of the 3D contact."""
    mesh, pair = _Mesh(design, rules), design.pair
    fixed = mesh.fixed
    resonance, of_resonance = mesh.resonance_ratio()
    kv = mesh.dynamic_factor(resonance)
    kh_beta, of_face = mesh.face_load(kv, in_3d)
    slenderness = min(m.face_width / design.helices / m.gear.height for m in design.members)
    power = loads.root_face_exponent(slenderness)
    kf_beta = Figure("KFβ", kh_beta**power, f"KHβ to the power {power:.3f}", given=fixed.kf_beta)
    z_epsilon = pitting.contact_ratio_factor(pair.contact_ratio, design.overlap_ratio)
    figures = {
        "ka": mesh.ka,
        "single_stiffness": mesh.single_stiffness,
        "mesh_stiffness": mesh.stiffness,
        "resonance_ratio": resonance,
        "kv": kv,
        "kh_beta": kh_beta,
        "kf_beta": kf_beta,
        **mesh.transverse_factors(kv * kh_beta, z_epsilon),
        **_flank_factors(design, rules, z_epsilon),
    }
    ft = Figure("Ft", design.tangential_force, "torque / reference radius", FORCE)
    v = Figure("v", pitch_line_velocity(design), "π * reference diameter * speed", VELOCITY)
    working = ft, v, *mesh.deviations, *of_resonance, *of_face, *figures.values()
    record = IsoMeshRating(**figures)
    return Found(record, of_part("mesh, by ISO 6336", *working, *_scope(design, rules, record)))


@dataclass(frozen=True)
class _Mesh:
    design: LoadedPair
    rules: MeshRules

    @cached_property
    def fixed(self) -> IsoRules:
        """Where ISO alone counts, a plain `kv` or `kh` can only be meant for it."""
        iso, rules = self.rules.iso, self.rules
        if rules.standard != "iso":
            return iso
        return replace(iso, kv=iso.kv or rules.kv, kh_beta=iso.kh_beta or rules.kh)

    @cached_property
    def ka(self) -> Figure:
        shocks = self.rules.power_source, self.rules.driven_machine
        origin = "table: {} source, {} machine".format(*shocks)
        given = self.fixed.ka or self.rules.ko
        return Figure("KA", loads.application_factor(*shocks), origin, given=given)

    @cached_property
    def line_load(self) -> float:
        return self.ka * self.design.tangential_force / self.design.contact_width

    @property
    def total_contact_ratio(self) -> float:
        return self.design.pair.contact_ratio + self.design.overlap_ratio

    @cached_property
    def single_stiffness(self) -> Figure:
        members = self.design.members
        blank = min(
            loads.blank_factor(m.body.thickness, m.rim) if m.body.rim_radius else 1.0
            for m in members
        )
        modulus = harmonic_mean([member.material.elastic_modulus for member in members])
        value = loads.single_stiffness(self.design.pair, blank, modulus, self.line_load)
        return Figure("c'", value, f"method B; CR = {blank:.3f}", STIFFNESS)

    @cached_property
    def stiffness(self) -> Figure:
        value = loads.mesh_stiffness(self.single_stiffness, self.design.pair.contact_ratio)
        return Figure("c gamma alpha", value, "c' (0.75 contact ratio + 0.25)", STIFFNESS)

    @cached_property
    def grades(self) -> list[int]:
        return [member.finish.accuracy_grade for member in self.design.members]

    @cached_property
    def tolerances(self) -> list[iso1328.Tolerances]:
        """Each gear's. A rack has the tolerances of its pinion's size."""
        design, is_new = self.design, self.design.iso_edition >= 2019
        of_grade = iso1328.tolerances_2013 if is_new else iso1328.tolerances_1995
        tolerances = []
        for member, grade in zip(design.members, self.grades, strict=True):
            diameter = (design.pinion if member.gear.is_rack else member).gear.reference_diameter
            width = member.face_width / design.helices
            tolerances.append(of_grade(grade, abs(diameter), member.gear.module, width))
        return tolerances

    @cached_property
    def deviations(self) -> tuple[Figure, Figure]:
        """The deviations of the base pitch, and of the profile's form."""
        pitch, form, _ = map(max, *self.tolerances)
        pitch *= math.cos(self.design.pair.pinion.tooth.transverse_angle)
        edition = 2013 if self.design.iso_edition >= 2019 else 1995
        origin = "ISO 1328-1:{}, the greater of grades {} and {}".format(edition, *self.grades)
        return Figure("fpb", pitch, origin, MICRONS), Figure("ff alpha", form, origin, MICRONS)

    @cached_property
    def flanks(self) -> list[tuple[Behaviour | None, float]]:
        strengths = (Strengths(member.material) for member in self.design.members)
        return [(flank.behaviour("flank"), flank.iso_limit("flank")[0]) for flank in strengths]

    def run_in(self, allowance: Callable[..., float], deviation: float) -> float:
        """The mean running-in allowance of both gears. A material outside ISO's scope gets none."""
        velocity = pitch_line_velocity(self.design)
        return fmean(
            allowance(behaviour, limit, velocity, deviation) if behaviour and limit else 0.0
            for behaviour, limit in self.flanks
        )

    def resonance_ratio(self) -> tuple[Figure, tuple[Said, ...]]:
        design = self.design
        moving = [m for m in design.members if not (m.gear.is_ring and design.ring_is_held)]
        # A sun or a ring shares its mass among its planets.
        mass = 1 / sum(m.factors.contacts_per_turn / _mass(m) for m in moving)
        value = loads.resonance_speed(design.pair.pinion.teeth, self.stiffness, mass)
        speed = Figure("nE1", value, f"from a reduced mass of {mass:.4g} kg/mm", SPEED)
        nearest = min(design.speed, max(design.slowest or design.speed, speed))
        ratio = Figure("Resonance ratio", nearest / speed, "speed / nE1")
        near = warning("mesh.resonance", design.id, method=Method.ISO, speed=float(speed))
        is_near = loads.start_of_resonance(self.line_load) < ratio < 1.5
        return ratio, (speed, near if is_near else None)

    def dynamic_factor(self, resonance_ratio: float) -> Figure:
        per_micron = self.single_stiffness / self.line_load
        pitch, form = (
            per_micron * (deviation - self.run_in(loads.profile_running_in, deviation))
            for deviation in self.deviations
        )
        relief = 1e3 * min(member.corrections.tip_relief for member in self.design.members)
        relief = relief or fmean(
            loads.running_in_relief(limit) if behaviour and limit else 0.0
            for behaviour, limit in self.flanks
        )
        bk = 1.0 if max(self.grades) >= _FINEST_WITHOUT_RELIEF else abs(1 - per_micron * relief)
        by = loads.Excitation(pitch, form, bk)
        value = loads.dynamic_factor(resonance_ratio, self.total_contact_ratio, self.line_load, by)
        origin = "method B; Bp = {:.3f}, Bf = {:.3f}, Bk = {:.3f}".format(*by)
        return Figure("Kv", value, origin, given=self.fixed.kv)

    def face_load(self, kv: float, in_3d: float | None) -> Found[Figure]:
        design, rules, line_load = self.design, self.rules, self.line_load * kv
        crowning = 1e3 * sum(member.corrections.crowning for member in design.members)
        corrected = _CORRECTED if rules.crowned and not crowning else 1.0
        of_shaft, of_assumed = self._shaft_term()
        slenderness = design.helix_width / design.pair.from_smaller.pinion.reference_diameter
        value = loads.deflection(line_load, slenderness, of_shaft, design.double_helical)
        origin = "the pinion's bending and twist"
        if in_3d and design.driven_from != "bore":
            value -= loads.deflection(line_load, slenderness, 0.0, design.double_helical)
            origin = "what the pinion's offset adds to the wind-up in 3D"
        fsh = Figure("fsh", value, origin, MICRONS)
        slopes = [tolerances.helix_slope for tolerances in self.tolerances]
        share = _CORRECTED if rules.adjusted else corrected
        fma = Figure("fma", share * math.hypot(*slopes), f"{share:g} √(fHβ1² + fHβ2²)", MICRONS)
        stated = design.mismatch
        skew = 1e3 * abs(stated + design.shaft_skew * (self.ka * kv - 1))
        value = max(1.33 * corrected * fsh + fma, loads.least_misalignment(line_load, max(slopes)))
        origin = f"{1.33 * corrected:g} fsh + fma, at least ISO's least; and {skew:.3g} µm known"
        initial = Figure("Fβx", value + skew, origin, MICRONS)
        value = initial - self.run_in(loads.helix_running_in, initial)
        effective = Figure("Fβy", value, "after running-in", MICRONS)
        stiffness = loads.ACROSS_THE_FACE * self.stiffness
        value, origin = loads.face_load_factor(line_load, stiffness, effective), "method C"
        if crowning:
            value = face_load_factor(line_load / stiffness, effective, crowning)
            origin += ", on crowned teeth"
        if in_3d:
            approach = design.tangential_force / design.contact_width / stiffness
            by_springs = face_load_factor(approach, 1e3 * abs(stated), crowning)
            value = in_3d * max(value / by_springs, 1.0)
            origin = f"{in_3d:.3f} from the 3D contact, times what method C adds for fsh and fma"
        kh_beta = Figure("KHβ", value, origin, given=self.fixed.kh_beta)
        code, used = "mesh.kh_beta_too_low", float(kh_beta)
        low = warning(code, design.id, method=Method.ISO, severity=value, used=used, found=value)
        is_low = skew and value > 1.05 * kh_beta
        return Found(kh_beta, (fsh, fma, initial, effective, *of_assumed, low if is_low else None))

    def _shaft_term(self) -> Found[float]:
        """What the pinion's offset adds to its bending, with the torque on the worse side."""
        ratio, fixed = self.rules.offset_ratio, self.fixed
        pinion = min(self.design.members, key=lambda member: abs(member.gear.teeth))
        if not ratio or fixed.kh_beta:
            return Found(0.0)
        span = fixed.bearing_span or _USUAL_SPAN * pinion.face_width
        shaft = fixed.shaft_diameter or pinion.held_diameter
        constant, offset = 0.8, min(ratio, 0.5)
        if ratio > 0.5:  # overhung, and measured from the bearing
            constant, offset = 1.33, max(ratio - 0.5, pinion.face_width / 2 / span)
        diameter, mesh = pinion.gear.reference_diameter, self.design.id
        value = loads.shaft_term(constant, span, offset * span, diameter, shaft)
        assumed = warning("mesh.shaft_assumed", mesh, method=Method.ISO, span=span, shaft=shaft)
        return Found(value, () if fixed.bearing_span and fixed.shaft_diameter else (assumed,))

    def transverse_factors(self, kv_kh_beta: float, z_epsilon: float) -> dict[str, Figure]:
        gap = max(self.deviations) - self.run_in(loads.profile_running_in, self.deviations[0])
        design, fixed, line_load = self.design, self.fixed, self.line_load * kv_kh_beta
        value = loads.transverse_factor(self.total_contact_ratio, self.stiffness, gap, line_load)
        ratios = design.pair.contact_ratio, design.overlap_ratio
        flank, root = loads.greatest_transverse_factors(*ratios, z_epsilon)
        origin = "method B, from the greater of fpb and ff alpha; at most {:.3f}"
        kh = Figure("KH alpha", min(value, flank), origin.format(flank), given=fixed.kh_alpha)
        kf = Figure("KF alpha", min(value, root), origin.format(root), given=fixed.kf_alpha)
        return {"kh_alpha": kh, "kf_alpha": kf}


def _mass(member: Member) -> float:
    """A gear on its shaft turns as a solid. Of a ring or a webbed gear, the rim counts."""
    other = member.held_diameter if member.gear.is_ring else 0.0
    if member.body.rim_radius:
        other = 2 * member.body.rim_radius * member.gear.module
    return loads.equivalent_mass(member.gear, other, member.material.density)


def _flank_factors(design: LoadedPair, rules: MeshRules, z_epsilon: float) -> dict[str, Figure]:
    pair, elastic = design.pair, math.sqrt(design.contact_modulus / math.pi)
    of_stress = {
        "zh": Figure("ZH", pitting.zone_factor(pair), "from the angles"),
        "ze": Figure("ZE", elastic, "1 / √(π Σ (1 - nu²) / E)", ROOT_STRESS, rules.ze),
        "z_epsilon": Figure("Zε", z_epsilon, "from the contact and overlap ratios"),
        "z_beta": Figure("Zβ", pitting.helix_factor(pair.pinion.helix_angle), "1 / √cos β"),
    }
    line_load = design.tangential_force / design.contact_width
    stress = pitting.nominal_stress(pair, line_load, math.prod(of_stress.values()))
    softer = min(Strengths(member.material).iso_limit("flank")[0] for member in design.members)
    oil = rules.viscosity_40 or pitting.THINNEST_OIL
    rz = fmean(member.finish.flank_rz for member in design.members)
    roughness = pitting.roughness_factor(softer, rz, pitting.pitch_point_radius(pair))
    velocity = surface_speed(pair.pinion.reference_diameter, design.slowest or design.speed)
    origin = "ZH ZE Zε Zβ √(Ft (u + 1) / (d1 b u))"
    return of_stress | {
        "nominal_contact_stress": Figure("Sigma H0", stress, origin, STRESS),
        "zl": Figure("ZL", pitting.lubricant_factor(softer, oil), f"{oil:g} mm²/s at 40 °C"),
        "zv": Figure("Zv", pitting.velocity_factor(softer, velocity), "from v"),
        "zr": Figure("ZR", roughness, f"a mean Rz of {rz:.3g} µm"),
    }


def _scope(design: LoadedPair, rules: MeshRules, iso: IsoMeshRating) -> Iterator[Note]:
    for key, name, found in (("kv", "kv", iso.kv), ("kh", "kh_beta", iso.kh_beta)):
        if (used := getattr(rules, key)) and used > 1.05 * found:
            figures = {"key": key, "other": name, "used": used, "found": float(found)}
            yield warning("mesh.factor_is_agmas", design.id, severity=-found, **figures)
    oil, least, most = rules.viscosity_40, pitting.THINNEST_OIL, pitting.THICKEST_OIL
    if oil and not least <= oil <= most:
        yield warning("mesh.oil_out_of_range", method=Method.ISO, oil=oil, least=least, most=most)
