"""One place on a shaft by the old ASME code for transmission shafting."""

from gearstress.cases.shaft.design import ShaftDesign
from gearstress.drivetrain import fatigue
from gearstress.geometry.notch import section_modulus
from gearstress.rating.findings import Figure, Found
from gearstress.rating.shafts.service import Service
from gearstress.rating.shafts.shigley import is_rated, least_diameter
from gearstress.rating.shafts.site import Site
from gearstress.records.shaft import AsmeCode
from gearstress.units import STRESS


def rate(design: ShaftDesign, site: Site) -> Found[AsmeCode]:
    given, material = design.asme, design.material
    shocks = given.bending_shock, given.torsion_shock
    torque = max(fatigue.asme_code_torque(one.moment, one.torque, *shocks) for one in site.loads)
    allowable = given.allowable_shear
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
    return Found(record, (shear,) if design.given.asme else ())
