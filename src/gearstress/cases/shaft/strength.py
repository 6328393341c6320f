"""Fatigue, yield and the least diameter at one place on a shaft."""

import math
from dataclasses import dataclass, replace

from gearstress.cases.shaft import cycles
from gearstress.cases.shaft.design import ShaftDesign
from gearstress.cases.shaft.outline import LARGEST_BORE
from gearstress.cases.shaft.result import AsmeCode, Concentrations, Fatigue, Place
from gearstress.cases.shaft.sites import Site
from gearstress.cases.units import LENGTH, MOMENT, STRESS
from gearstress.cases.working import Working
from gearstress.drivetrain import fatigue
from gearstress.drivetrain.fatigue import Cycling, Strength
from gearstress.geometry.notch import LOADINGS, Loading, section_modulus

GREATEST_SAFETY = 1000.0
"""What an unloaded place gets."""
_FORMULAS = {
    "goodman": "1/n = amplitude/Se + mean/Sut",
    "gerber": "n amplitude/Se + (n mean/Sut)² = 1",
    "soderberg": "1/n = amplitude/Se + mean/Sy",
    "asme_ellipse": "1/n² = (amplitude/Se)² + (mean/Sy)²",
}


def is_rated(design: ShaftDesign) -> bool:
    """The endurance limit is estimated for steel alone."""
    material = design.material
    has_limit = material.is_steel or design.fatigue.endurance_limit
    return bool(material.yield_strength and material.ultimate_strength and has_limit)


@dataclass(frozen=True)
class Assessor:
    design: ShaftDesign
    site: Site

    def margin(self, diameter: float | None = None) -> float:
        """The least of the safety factors, each over what is required."""
        given, stresses = self.design.fatigue, self._stresses(diameter)
        if not is_rated(self.design):
            return 1 / max(1e-30, *(stress.greatest for stress in stresses))
        static = min(self._yield_safety(stresses), self._buckling_safety(diameter))
        in_fatigue = self._strength(diameter).duty_safety(self._criterion, stresses, self._life)
        return min(in_fatigue / given.required_safety, static / given.required_yield_safety)

    def place(self, work: Working) -> Place:
        site, stresses = self.site, self._stresses()
        if is_rated(self.design):
            harm = [1 / self._strength().safety(self._criterion, stress) for stress in stresses]
        else:
            harm = [stress.greatest for stress in stresses]
        duty = harm.index(max(harm[: len(site.loads)]))
        axial_force, moment, torque = site.loads[duty]
        work.add(
            "d",
            site.diameter,
            f"in {self.design.duties[duty].name}" * (len(self.design.duties) > 1),
            LENGTH,
        )
        work.add("M", moment / 1e3, "beam statics, both planes together", MOMENT)
        work.add("T", torque / 1e3, "beam statics", MOMENT)
        return Place(
            name=site.name,
            form=site.form,
            position=site.position,
            diameter=site.diameter,
            radius=site.radius,
            duty=self.design.duties[duty].name,
            axial_force=axial_force,
            moment=moment / 1e3,
            torque=torque / 1e3,
            kt=Concentrations.model_validate(site.kt),
            peak=site.peak(duty),
            fatigue=self._fatigue(duty, harm.index(max(harm)), work)
            if is_rated(self.design)
            else None,
            asme=self._asme(work),
            yield_safety=min(self._yield_safety(stresses), GREATEST_SAFETY) or None,
            buckling_safety=min(self._buckling_safety(), GREATEST_SAFETY) if site.bore else None,
        )

    @property
    def _criterion(self) -> str:
        return self.design.fatigue.criterion.replace(" ", "_")

    @property
    def _ultimate(self) -> float:
        return self.design.material.ultimate_strength or 0.0

    @property
    def _life(self) -> float | None:
        """The S-N line is steel's, so another metal gains nothing by a short life."""
        return self.design.given.life if self.design.material.is_steel else None

    def _sensitivity(self, loading: Loading, growth: float = 1.0) -> float:
        """Neuber's constant is known for steel alone."""
        if not (self.site.radius and self._ultimate and self.design.material.is_steel):
            return 1.0
        radius = self.site.radius * max(growth, 1.0)
        return fatigue.notch_sensitivity(self._ultimate, radius, loading == "torsion")

    def _in_duties(self, diameter: float | None = None) -> list[cycles.Stresses]:
        """Kf times the nominal stress. Shear can make the real peak higher than Kt says."""
        site, shock = self.site, self.design.fatigue.application_factor
        own, other = (site.diameter, site.bore), (diameter or site.diameter, site.bore)
        q = {name: self._sensitivity(name, other[0] / own[0]) for name in LOADINGS}
        scale = {n: shock * section_modulus(n, *own) / section_modulus(n, *other) for n in LOADINGS}
        stresses = []
        for index, duty in enumerate(self.design.duties):
            real, signed = site.real_peaks[index] if site.real_peaks else {}, []
            for (name, nominal), sense in zip(
                site.nominal(index).items(), site.senses[index], strict=True
            ):
                peak = max(site.kt[name].used * nominal, real.get(name, 0.0), nominal)
                size = (nominal + q[name] * (peak - nominal)) * scale[name]
                signed.append(size * (sense or (name == "bending")))
            axial, bending, shear = signed
            stresses.append(
                cycles.Stresses(axial.real, bending, shear.real, duty.turns_per_hour, duty.is_held)
            )
        return stresses

    def _change(self, duties: list[cycles.Stresses]) -> cycles.Change | None:
        given, life = self.design.fatigue, self.design.given.life
        starts = given.starts / life if given.starts and life else None
        if len(duties) == 1 and not starts:
            return None
        return cycles.worst_change(
            duties, given.torque_ripple, self.site.form == "cross hole", starts
        )

    def _stresses(self, diameter: float | None = None) -> list[Cycling]:
        """In each duty, and last in any change between them."""
        duties, ripple = self._in_duties(diameter), self.design.fatigue.torque_ripple
        stresses = [
            cycles.in_one_duty(one, ripple, self.site.form == "cross hole") for one in duties
        ]
        if change := self._change(duties):  # its extremes are those of the duties
            stresses.append(change.stress._replace(greatest=0.0))
        return stresses

    def _buckling_safety(self, diameter: float | None = None) -> float:
        site, design, diameter = self.site, self.design, diameter or self.site.diameter
        shear = max(site.nominal(duty, diameter)["torsion"] for duty in range(len(site.loads)))
        if not (site.bore and shear):
            return math.inf
        shear *= design.fatigue.application_factor * (1 + design.fatigue.torque_ripple)
        length, modulus = design.shaft.ends[1], design.material.elastic_modulus
        return fatigue.tube_buckling_shear(diameter, site.bore, length, modulus) / shear

    def _marin(self, diameter: float | None = None) -> dict[str, float]:
        given = self.design.fatigue
        return {
            "ka": given.ka
            or fatigue.surface_factor(given.finish, self._ultimate, given.shigley_edition),
            "kb": given.kb or fatigue.size_factor(diameter or self.site.diameter),
            "kd": given.kd or 1.0,
            "ke": fatigue.reliability_factor(given.reliability),
        }

    def _strength(self, diameter: float | None = None) -> Strength:
        limit = fatigue.specimen_limit(self._ultimate) * math.prod(self._marin(diameter).values())
        limit = self.design.fatigue.endurance_limit or limit
        return Strength(limit, self.design.material.yield_strength or 0.0, self._ultimate)

    def _yield_safety(self, stresses: list[Cycling]) -> float:
        return (self.design.material.static_strength or 0.0) / max(
            1e-30, *(s.greatest for s in stresses)
        )

    def _safety(self, criterion: str) -> float:
        return min(
            self._strength().duty_safety(criterion, self._stresses(), self._life),
            GREATEST_SAFETY,
        )

    def _handbook_safety(self) -> float | None:
        site = self.site
        if any(site.peak(duty).peterson is None for duty in range(len(site.loads))):
            return None
        kt = {
            name: one.model_copy(update={"used": one.peterson or one.used})
            for name, one in site.kt.items()
        }
        return replace(self, site=replace(site, kt=kt, real_peaks=()))._safety(self._criterion)

    def _fatigue(self, duty: int, worst: int, work: Working) -> Fatigue:
        """The worst of the cycles is that of the duty, or the change between duties."""
        site, given, stresses, strength = (
            self.site,
            self.design.fatigue,
            self._stresses(),
            self._strength(),
        )
        kf, marin = {}, self._marin()
        for name in ("bending", "torsion"):
            kt, q, nominal = site.kt[name], self._sensitivity(name), site.nominal(duty)[name]
            work.add(
                f"Nominal {name}",
                nominal,
                "16 T d / π(d⁴ - bore⁴)" if name == "torsion" else "32 M d / π(d⁴ - bore⁴)",
                STRESS,
            )
            kf[name] = 1 + q * (kt.used - 1)
            if site.radius or kt.used != 1:
                source = (
                    "FE"
                    if kt.used == kt.fe
                    else "Peterson"
                    if kt.used == kt.peterson
                    else "given, or adjusted"
                )
                work.add(
                    f"Kf, {name}",
                    kf[name],
                    f"1 + q (Kt - 1); Kt = {kt.used:.3f} ({source}), q = {q:.3f} (Neuber)",
                )
        factors = ", ".join(f"{name} = {value:.3f}" for name, value in marin.items())
        work.add(
            "Se",
            strength.endurance,
            f"ka kb kd ke min(Sut/2, 700 MPa); {factors}",
            STRESS,
            given.endurance_limit,
        )
        origin = "von Mises of Kf * nominal, or of q * FE's real peak + (1 - q) * nominal if more"
        change = self._change(self._in_duties()) if worst != duty else None
        if given.application_factor != 1:
            work.add("Application factor", given.application_factor, "on all the loads, for shock")
        swing = (
            f"the {change.name}, from one extreme to the other" if change else "bending and ripple"
        )
        work.add("Amplitude", stresses[worst].amplitude, f"{swing}: {origin}", STRESS)
        work.add("Mean", stresses[worst].mean, "what stays steady, likewise", STRESS)
        safeties = {criterion: self._safety(criterion) for criterion in fatigue.CRITERIA}
        finite = "; under 1e6 cycles, on the S-N line with a falling limit" if self._life else ""
        work.add("Fatigue safety", safeties[self._criterion], _FORMULAS[self._criterion] + finite)
        at_yield = work.add(
            "Yield safety",
            min(self._yield_safety(stresses), GREATEST_SAFETY),
            "Sy / greatest von Mises",
        )
        is_timed = all(one.per_hour for one in stresses if one.amplitude)
        if not is_timed:  # the duties' shares still give the cycles
            shares = [duty.share for duty in self.design.duties]
            rates = zip(stresses, [*shares, min(shares)], strict=False)
            stresses = [one._replace(per_hour=share) for one, share in rates]
        hours = strength.hours(self._criterion, stresses)
        is_limited = math.isfinite(hours)
        counted = stresses[-1:] if change else stresses[: len(site.loads)]
        least = fatigue.least_diameter(self.margin, site.diameter, site.bore)
        return Fatigue(
            kf_bending=kf["bending"],
            kf_torsion=kf["torsion"],
            **{key: marin[key] for key in ("ka", "kb", "ke")},
            endurance_limit=strength.endurance,
            amplitude=stresses[worst].amplitude,
            mean=stresses[worst].mean,
            safety=safeties[self._criterion],
            **safeties,
            handbook_safety=self._handbook_safety(),
            yield_safety=at_yield,
            life=hours
            if is_limited and is_timed and self.design.duties[0].speed is not None
            else None,
            cycles=hours * sum(stress.per_hour for stress in counted) if is_limited else None,
            least_diameter=max(least, _thinnest(site.bore)),
            cycle=change.name if change else "turns",
        )

    def _asme(self, work: Working) -> AsmeCode:
        site, given = self.site, self.design.asme
        shocks = given.bending_shock, given.torsion_shock
        torque = max(
            fatigue.asme_code_torque(one.moment, one.torque, *shocks) for one in site.loads
        )
        allowable = given.allowable_shear
        if not allowable and is_rated(self.design):
            strengths = self.design.material.yield_strength or 0.0, self._ultimate
            allowable = fatigue.asme_code_allowable(*strengths, site.form == "keyseat")

        def shear(diameter: float) -> float:
            return max(torque, 1e-30) / section_modulus("torsion", diameter, site.bore)

        if self.design.given.asme:
            origin = "16 d √(({:g} M)² + ({:g} T)²) / π(d⁴ - bore⁴)".format(*shocks)
            work.add("ASME code shear", shear(site.diameter), origin, STRESS)
        least = allowable and fatigue.least_diameter(
            lambda d: allowable / shear(d), site.diameter, site.bore
        )
        return AsmeCode(
            equivalent_torque=torque / 1e3,
            shear=shear(site.diameter),
            allowable_shear=allowable,
            least_diameter=least and max(least, _thinnest(site.bore)),
        )


def _thinnest(bore: float) -> float:
    """The least diameter that a case may give with this bore."""
    return bore / LARGEST_BORE * 1.0001
