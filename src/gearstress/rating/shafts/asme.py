"""One place on a shaft by the old ASME code for transmission shafting."""

from collections.abc import Iterator, Sequence

from gearstress.drivetrain import fatigue
from gearstress.geometry.notch import section_modulus
from gearstress.model.findings import GREATEST_SAFETY, Checked, Figure, Found
from gearstress.model.modes import Method, Mode
from gearstress.model.shaft import LoadedShaft
from gearstress.rating.shafts.service import Service
from gearstress.rating.shafts.shigley import is_rated, least_diameter
from gearstress.rating.shafts.site import Site
from gearstress.records.shaft import AsmeCode, Place
from gearstress.units import STRESS


def rate(design: LoadedShaft, site: Site) -> Found[AsmeCode]:
    rules, material = design.asme, design.material
    shocks = rules.bending_shock, rules.torsion_shock
    torque = max(fatigue.asme_code_torque(load.moment, load.torque, *shocks) for load in site.loads)
    allowable = rules.allowable_shear
    if not allowable and is_rated(Service.of(design)):
        strengths = material.yield_strength or 0.0, material.ultimate_strength or 0.0
        allowable = fatigue.asme_code_allowable(*strengths, site.form == "keyseat")

    def shear_at(diameter: float) -> float:
        return max(torque, 1e-30) / section_modulus("torsion", diameter, site.bore)

    origin = "16 d √(({:g} M)² + ({:g} T)²) / π(d⁴ - bore⁴)".format(*shocks)
    shear = Figure("ASME code shear", shear_at(site.diameter), origin, STRESS)
    least = allowable and least_diameter(site, lambda diameter: allowable / shear_at(diameter))
    record = AsmeCode(
        equivalent_torque=torque / 1e3, shear=shear, allowable_shear=allowable, least_diameter=least
    )
    return Found(record, (shear,) if rules.counts else ())


def check(design: LoadedShaft, sites: Sequence[Site], places: Sequence[Place]) -> Iterator[Checked]:
    """The ASME code's check at the worst place, if the case asks for it."""
    safeties = {
        site.id: min(place.asme.allowable_shear / place.asme.shear, GREATEST_SAFETY)
        for site, place in zip(sites, places, strict=True)
        if place.asme.allowable_shear
    }
    if design.asme.counts and safeties:
        worst = min(safeties, key=lambda part: (safeties[part], part.name))
        yield Checked("shear", worst, Mode.YIELD, safeties[worst], method=Method.ASME)
