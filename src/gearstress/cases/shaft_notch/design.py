"""From the keys of a shaft notch to its checked geometry and nominal stresses."""

from collections.abc import Hashable
from dataclasses import dataclass

from gearstress.cases.material import Material, default_material
from gearstress.cases.shaft_notch.schema import ShaftNotchCase
from gearstress.errors import InputError
from gearstress.geometry.notch import Loading, Notch, section_modulus

# The range over which the mesh is known to be sound, in small diameters.
_LIMITS = {"large_diameter": (1.0005, 50.0), "radius": (1e-4, 100.0)}
_BORE_LIMITS = (0.001, 0.99)


@dataclass(frozen=True)
class NotchDesign:
    given: ShaftNotchCase
    notch: Notch
    material: Material

    @property
    def shape(self) -> Hashable:
        return self.notch.normalised(), self.material.poisson_ratio, self.given.tolerance

    def nominal_stress(self) -> dict[Loading, float] | None:
        """None where there is no load."""
        load = self.given.load
        if load is None or not (load.axial_force or load.bending_moment or load.torque):
            return None
        loads: dict[Loading, float] = {
            "tension": load.axial_force,
            "bending": 1e3 * load.bending_moment,
            "torsion": 1e3 * load.torque,
        }
        section = self.notch.small_diameter, self.notch.bore
        return {name: size / section_modulus(name, *section) for name, size in loads.items()}

    def inputs(self) -> ShaftNotchCase:
        return self.given.model_copy(update={"material": self.material})


def resolve(case: ShaftNotchCase) -> NotchDesign:
    small = case.small_diameter
    if case.large_diameter <= small:
        raise InputError(
            f"{case.large_diameter:g} mm is not larger than the small_diameter of {small:g} mm. "
            "Check both, or swap them.",
            "large_diameter",
        )
    limits = _LIMITS | ({"bore": _BORE_LIMITS} if case.bore else {})
    for key, (least, greatest) in limits.items():
        value = getattr(case, key)
        if not least <= round(value / small, 12) <= greatest:
            raise InputError(
                f"{value:g} mm is out of range for a small_diameter of {small:g} mm. "
                f"Give a value from {least * small:.6g} to {greatest * small:.6g} mm.",
                key,
            )
    notch = Notch(case.feature, case.large_diameter, small, case.radius, case.bore)
    return NotchDesign(case, notch, case.material or default_material())
