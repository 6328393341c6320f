"""Fatigue, yield and the least diameter at one place on a shaft."""

import math
from dataclasses import dataclass, replace

from gearstress.cases.shaft.design import ShaftDesign
from gearstress.cases.shaft.result import AsmeCode, Concentrations, Fatigue, Place
from gearstress.cases.shaft.schema import AsmeInputs
from gearstress.cases.shaft.sites import Site, von_mises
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
        """The lesser of the two safety factors, each over what is required."""
        if not is_rated(self.design):
            return 1 / max(1e-30, *(stress.greatest for stress in self._stresses(diameter)))
        given, stresses, strength = (
            self.design.fatigue,
            self._stresses(diameter),
            self._strength(diameter),
        )
        in_fatigue = strength.duty_safety(self._criterion, stresses, self.design.given.life)
        return min(
            in_fatigue / given.required_safety,
            self._yield_safety(stresses) / given.required_yield_safety,
        )

    def place(self, work: Working) -> Place:
        site, stresses = self.site, self._stresses()
        if is_rated(self.design):
            harm = [1 / self._strength().safety(self._criterion, stress) for stress in stresses]
        else:
            harm = [von_mises(site.nominal(duty)) for duty in range(len(stresses))]
        duty = harm.index(max(harm))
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
            fatigue=self._fatigue(duty, work) if is_rated(self.design) else None,
            asme=self._asme(work),
        )

    @property
    def _criterion(self) -> str:
        return self.design.fatigue.criterion.replace(" ", "_")

    @property
    def _ultimate(self) -> float:
        return self.design.material.ultimate_strength or 0.0

    def _sensitivity(self, loading: Loading) -> float:
        if not (self.site.radius and self._ultimate):
            return 1.0
        return fatigue.notch_sensitivity(self._ultimate, self.site.radius, loading == "torsion")

    def _effective(self, duty: int, loading: Loading) -> float:
        """Kf times the nominal stress. Shear can make the real peak higher than Kt says."""
        site = self.site
        nominal = site.nominal(duty)[loading]
        peak = max(
            site.kt[loading].used * nominal,
            site.real_peaks[duty].get(loading, 0.0) if site.real_peaks else 0.0,
        )
        return max(nominal + self._sensitivity(loading) * (peak - nominal), nominal)

    def _stresses(self, diameter: float | None = None) -> list[Cycling]:
        """Bending reverses each turn; thrust and torque are steady, but for the ripple."""
        site, ripple, stresses = self.site, self.design.fatigue.torque_ripple, []
        own, other = (site.diameter, site.bore), (diameter or site.diameter, site.bore)
        for index, duty in enumerate(self.design.duties):
            axial, bending, shear = (
                self._effective(index, name)
                * section_modulus(name, *own)
                / section_modulus(name, *other)
                for name in LOADINGS
            )
            stresses.append(
                fatigue.cycling((bending, axial), (ripple * shear, shear), duty.turns_per_hour)
            )
        return stresses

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
        return (self.design.material.yield_strength or 0.0) / max(
            1e-30, *(s.greatest for s in stresses)
        )

    def _safety(self, criterion: str) -> float:
        return min(
            self._strength().duty_safety(criterion, self._stresses(), self.design.given.life),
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

    def _fatigue(self, duty: int, work: Working) -> Fatigue:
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
            if site.radius:
                source = (
                    "FE" if kt.used == kt.fe else "Peterson" if kt.used == kt.peterson else "given"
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
        work.add("Amplitude", stresses[duty].amplitude, f"bending and ripple: {origin}", STRESS)
        work.add("Mean", stresses[duty].mean, "torsion and thrust, likewise", STRESS)
        safeties = {criterion: self._safety(criterion) for criterion in fatigue.CRITERIA}
        finite = "; on the S-N line by Miner's rule where a duty has under 1e6 cycles" * bool(
            self.design.given.life
        )
        work.add("Fatigue safety", safeties[self._criterion], _FORMULAS[self._criterion] + finite)
        at_yield = work.add(
            "Yield safety",
            min(self._yield_safety(stresses), GREATEST_SAFETY),
            "Sy / greatest von Mises",
        )
        shares = [
            s._replace(per_hour=s.per_hour or d.share)
            for s, d in zip(stresses, self.design.duties, strict=True)
        ]
        hours = strength.hours(self._criterion, shares)
        is_limited = math.isfinite(hours)
        return Fatigue(
            kf_bending=kf["bending"],
            kf_torsion=kf["torsion"],
            **{key: marin[key] for key in ("ka", "kb", "ke")},
            endurance_limit=strength.endurance,
            amplitude=stresses[duty].amplitude,
            mean=stresses[duty].mean,
            safety=safeties[self._criterion],
            **safeties,
            handbook_safety=self._handbook_safety(),
            yield_safety=at_yield,
            life=hours if is_limited and self.design.duties[0].speed else None,
            cycles=hours * sum(stress.per_hour for stress in shares) if is_limited else None,
            least_diameter=fatigue.least_diameter(self.margin, site.diameter, site.bore),
        )

    def _asme(self, work: Working) -> AsmeCode:
        site, given = self.site, self.design.given.asme or AsmeInputs()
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
            least_diameter=least,
        )
