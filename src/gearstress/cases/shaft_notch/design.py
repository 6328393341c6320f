"""From the keys of a shaft notch to its checked geometry and nominal stresses."""

import math
from collections.abc import Hashable
from dataclasses import dataclass

from gearstress.cases.limits import check_memory
from gearstress.cases.material import Material, default_material
from gearstress.cases.shaft_notch.schema import ShaftNotchCase
from gearstress.errors import InputError
from gearstress.geometry.bar import Bar
from gearstress.geometry.notch import ROUND, Loading, section_modulus
from gearstress.rounding import down, up

USUAL_KEYSEAT = {"width": 0.25, "depth": 0.125, "length": 1.0, "radius": 0.02}
"""In diameters."""
_ROUND = ("large_diameter", "small_diameter", "radius")
_KEYS: dict[str, tuple[str, ...]] = {
    **dict.fromkeys(ROUND, _ROUND),
    "keyseat": ("diameter", *USUAL_KEYSEAT),
    "cross hole": ("diameter", "hole_diameter"),
}


@dataclass(frozen=True)
class NotchDesign:
    given: ShaftNotchCase
    filled: ShaftNotchCase
    bar: Bar
    material: Material

    @property
    def density(self) -> float:
        """0 for a 2D model."""
        return self.filled.mesh_density or 0.0

    @property
    def shape(self) -> Hashable:
        return (
            self.bar.normalised(),
            self.material.poisson_ratio,
            self.given.tolerance,
            self.given.solver,
            self.density,
        )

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
        section = self.bar.diameter, self.bar.bore
        return {name: size / section_modulus(name, *section) for name, size in loads.items()}

    def inputs(self) -> ShaftNotchCase:
        return self.filled


def resolve(given: ShaftNotchCase) -> NotchDesign:
    case = _filled(given)
    bar = Bar(
        case.feature,
        case.diameter or case.small_diameter or 0.0,
        case.radius or (case.hole_diameter or 0.0) / 2,
        case.bore,
        *(getattr(case, key) or 0.0 for key in ("large_diameter", "width", "depth", "length")),
    )
    if bar.notch and bar.large_diameter <= bar.diameter:
        raise InputError(
            f"{bar.large_diameter:g} mm is not larger than the small_diameter of "
            f"{bar.diameter:g} mm. "
            "Check both, or swap them.",
            "large_diameter",
        )
    for key, (least, greatest) in _limits(bar.normalised(), case.model == "3d").items():
        if (
            value := getattr(case, key)
        ) and not least - 1e-11 <= value / bar.diameter <= greatest + 1e-11:
            raise InputError(
                f"{value:g} mm is out of range for this {bar.feature} on {bar.diameter:g} mm. "
                f"Give a value from {up(least * bar.diameter):g} to "
                f"{down(greatest * bar.diameter):g} mm.",
                key,
            )
    if case.mesh_density:
        from gearstress.fem.solid.bar_mesh import memory

        check_memory(memory(bar.normalised(), case.mesh_density), case.mesh_density)
    material = (case.material or default_material()).at_size(max(bar.diameter, bar.large_diameter))
    return NotchDesign(given, case.model_copy(update={"material": material}), bar, material)


def _filled(case: ShaftNotchCase) -> ShaftNotchCase:
    own, is_round = _KEYS[case.feature], case.feature in ROUND
    filled: dict[str, object] = {}
    for key in dict.fromkeys(key for keys in _KEYS.values() for key in keys):
        if getattr(case, key) and key not in own:
            raise InputError(f"is not for a {case.feature}, whose keys are: {', '.join(own)}.", key)
    for key in (key for key in own if not getattr(case, key)):
        if case.feature != "keyseat" or not case.diameter:
            raise InputError("is missing. Add it.", key)
        filled[key] = USUAL_KEYSEAT[key] * case.diameter
    if case.model == "2d" and not is_round:
        raise InputError(f'a {case.feature} has no 2D model. Use "3d", or leave it out.', "model")
    filled["model"] = model = case.model or ("2d" if is_round else "3d")
    if case.mesh_density and model == "2d":
        raise InputError('is for model = "3d". In 2D, set the tolerance.', "mesh_density")
    filled["mesh_density"] = (case.mesh_density or 1.0) if model == "3d" else None
    return case.model_copy(update=filled)


def _limits(bar: Bar, is_solid: bool) -> dict[str, tuple[float, float]]:
    """The range over which the mesh is known to be sound, in diameters."""
    if not is_solid:
        return {"large_diameter": (1.0005, 50.0), "radius": (1e-4, 100.0), "bore": (0.001, 0.99)}
    if bar.feature == "cross hole":
        return {
            "hole_diameter": (0.02, min(0.6, 0.8 * bar.bore) if bar.bore else 0.6),
            "bore": (0.1, 0.9),
        }
    if bar.feature != "keyseat":
        return {"large_diameter": (1.02, 4.0), "radius": (0.015, 2.0), "bore": (0.1, 0.9)}
    if not 0.05 <= bar.width <= 0.5:
        return {"width": (0.05, 0.5)}
    crown = 0.5 - math.sqrt(1 - bar.width**2) / 2  # how far the surface falls to the seat's edge
    return {
        "depth": (crown + 0.02, 0.35),
        "length": (bar.width, 5.0),
        "radius": (0.005, 0.8 * min(bar.width / 2, bar.depth - crown)),
        "bore": (0.1, 0.9 - 2 * bar.depth),
    }
