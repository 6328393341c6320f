"""From the keys of a shaft notch to its checked geometry and nominal stresses."""

import math
from collections.abc import Hashable
from dataclasses import dataclass, replace

from gearstress.cases.blend import blend_of
from gearstress.cases.fatigue import FatigueInputs, sized_material
from gearstress.cases.limits import check_memory
from gearstress.cases.material import Material
from gearstress.cases.schema import LOOSEST, tolerance_or
from gearstress.cases.shaft_notch.schema import NotchLoad, ShaftNotchCase
from gearstress.cases.standard_features import standard_sizes
from gearstress.errors import InputError
from gearstress.geometry.bar import Bar
from gearstress.geometry.cuts import Cut
from gearstress.geometry.notch import ROUND, Loading, section_modulus
from gearstress.rounding import down, up

USUAL_KEYSEAT = {"width": 0.25, "depth": 0.125, "length": 1.0, "radius": 0.02}
"""In diameters."""
_ROUND = ("large_diameter", "small_diameter", "radius")
_KEYS: dict[str, tuple[str, ...]] = {
    "shoulder": _ROUND,
    "groove": (*_ROUND, "width"),
    "flat groove": (*_ROUND, "width"),
    "undercut": (*_ROUND, "width", "depth", "face_depth"),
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
            self.filled.tolerance,
            self.given.solver,
            self.density,
        )

    def nominal_stress(self) -> dict[Loading, float] | None:
        """None where there is no load."""
        section, loads = (self.bar.diameter, self.bar.bore), self.loads
        nominal = {name: size / section_modulus(name, *section) for name, size in loads.items()}
        return nominal if any(loads.values()) else None

    @property
    def loads(self) -> dict[Loading, float]:
        """The greatest of a cycle, in N and N mm."""
        greatest = (self.given.load or NotchLoad()).greatest
        return {name: size * (1 if name == "tension" else 1e3) for name, size in greatest.items()}

    @property
    def asks_for_fatigue(self) -> bool:
        load = self.given.load or NotchLoad()
        return bool(self.given.fatigue) or any(one is not None for one in load.amplitudes)

    @property
    def fatigue(self) -> FatigueInputs:
        return self.given.fatigue or FatigueInputs()

    def inputs(self) -> ShaftNotchCase:
        return self.filled


def resolve(given: ShaftNotchCase) -> NotchDesign:
    case = _filled(given)
    bar = Bar(
        case.feature,
        case.diameter or case.small_diameter or 0.0,
        case.radius or (case.hole_diameter or 0.0) / 2,
        case.bore,
        *(
            getattr(case, key) or 0.0
            for key in ("large_diameter", "width", "depth", "length", "face_depth")
        ),
    )
    if bar.notch and bar.large_diameter <= bar.diameter:
        raise InputError(
            f"{bar.large_diameter:g} mm is not larger than the small_diameter of "
            f"{bar.diameter:g} mm. "
            "Check both, or swap them.",
            "large_diameter",
        )
    if case.blend and (case.feature != "shoulder" or case.model == "3d"):
        raise InputError("is for a shoulder, in 2D. Remove it.", "blend")
    bar = replace(_as_cut(bar), blend=blend_of(case.blend, bar.radius, "blend"))
    if case.model == "3d" and bar.feature in ("flat groove", "undercut"):
        raise InputError(f"a {bar.feature} is solved exactly in 2D. Leave it out.", "model")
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
    if bar.notch:
        bar.notch.section()  # an undercut may not fit
    material = sized_material(case.material, case.fatigue, max(bar.diameter, bar.large_diameter))
    design = NotchDesign(given, case, bar, material)
    if given.fatigue and not design.nominal_stress():
        raise InputError("is missing. Fatigue needs a moment, a torque or a force.", "load")
    fatigue = design.fatigue if design.asks_for_fatigue else None
    return replace(
        design, filled=case.model_copy(update={"material": material, "fatigue": fatigue})
    )


def _as_cut(bar: Bar) -> Bar:
    """A groove is flat if it is wider than its fillets. An undercut is weakest at its bottom."""
    if bar.feature == "undercut":
        if bar.depth >= bar.diameter / 4:
            raise InputError(f"is too deep. Give under {bar.diameter / 4:g} mm.", "depth")
        return replace(bar, diameter=round(bar.diameter - 2 * bar.depth, 9))
    if not (bar.feature.endswith("groove") and bar.width):
        return bar
    cut = Cut("", "", "groove", 0, bar.radius, bar.width, (bar.large_diameter - bar.diameter) / 2)
    if bar.width < 1.999 * cut.reach:
        raise InputError(f"is under the {2 * cut.reach:.4g} mm that the radius takes.", "width")
    return (
        replace(bar, feature="flat groove")
        if cut.is_flat_groove
        else replace(bar, feature="groove", width=0.0)
    )


def _standard_keys(case: ShaftNotchCase) -> dict[str, float | None]:
    """A ring groove's `diameter` is the shaft's, and so the large one."""
    form = case.feature.removeprefix("flat ")
    key = {
        "groove": "large_diameter",
        "undercut": "small_diameter",
        "shoulder": "small_diameter",
    }.get(form, "diameter")
    if not (seat := getattr(case, key) or case.diameter):
        raise InputError("is missing. The standard's sizes follow from it.", key)
    sizes = standard_sizes(form, case.standard, seat)
    if form == "groove":
        sizes["small_diameter"] = round(seat - 2 * sizes.pop("depth"), 9)
    keys = {k: getattr(case, k) or size for k, size in sizes.items() if k != "key_height"}
    return keys if getattr(case, key) else keys | {key: seat, "diameter": None}


def _filled(case: ShaftNotchCase) -> ShaftNotchCase:
    case = case.model_copy(update=_standard_keys(case)) if case.standard else case
    optional = ("face_depth", "width") if case.feature == "groove" else ("face_depth",)
    own, is_round = _KEYS[case.feature], case.feature in ROUND
    filled: dict[str, object] = {}
    for key in dict.fromkeys(key for keys in _KEYS.values() for key in keys):
        if getattr(case, key) and key not in own:
            raise InputError(f"is not for a {case.feature}, whose keys are: {', '.join(own)}.", key)
    for key in (key for key in own if not getattr(case, key) and key not in optional):
        if case.feature != "keyseat" or not case.diameter:
            raise InputError("is missing. Add it.", key)
        filled[key] = USUAL_KEYSEAT[key] * case.diameter
    if case.model == "2d" and not is_round:
        raise InputError(f'a {case.feature} has no 2D model. Use "3d", or leave it out.', "model")
    filled["model"] = model = case.model or ("2d" if is_round else "3d")
    if case.mesh_density and model == "2d":
        raise InputError('is for model = "3d". In 2D, set the tolerance.', "mesh_density")
    filled["mesh_density"] = (case.mesh_density or 1.0) if model == "3d" else None
    if model == "3d":
        filled["tolerance"] = tolerance_or(case, LOOSEST)
    return case.model_copy(update=filled)


def _limits(bar: Bar, is_solid: bool) -> dict[str, tuple[float, float]]:
    """The range over which the mesh is known to be sound, in diameters."""
    if not is_solid:
        limits = {"large_diameter": (1.0005, 50.0), "radius": (1e-4, 100.0), "bore": (0.001, 0.99)}
        return limits | {"width": (1e-3, 10.0), "depth": (5e-4, 0.5)}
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
