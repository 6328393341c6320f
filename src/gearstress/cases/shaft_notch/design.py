"""From the keys of a shaft notch to its model."""

import math
from collections.abc import Hashable
from dataclasses import dataclass, replace

from gearstress.cases.blend import blend_of
from gearstress.cases.design import Design
from gearstress.cases.fatigue import FatigueInputs, fatigue_notes, sized_material
from gearstress.cases.limits import check_memory
from gearstress.cases.material import material_keys
from gearstress.cases.schema import solving_in_3d
from gearstress.cases.shaft_notch.schema import NotchLoad, ShaftNotchCase
from gearstress.cases.standard_features import standard_sizes
from gearstress.cases.unused import unused_keys
from gearstress.cases.values import as_model, merged
from gearstress.errors import MISSING, InputError, Problem
from gearstress.geometry.bar import Bar
from gearstress.geometry.cuts import Cut
from gearstress.geometry.notch import LOADINGS, ROUND
from gearstress.model.notch import LoneNotch
from gearstress.model.parts import LOOSEST, Solving
from gearstress.model.shaft import FatigueRules
from gearstress.model.spectrum import Level, Spectrum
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
class NotchDesign(Design[ShaftNotchCase, LoneNotch]):
    filled: ShaftNotchCase

    @property
    def shape(self) -> Hashable:
        return self.model.bar.normalised(), self.model.material.poisson_ratio, self.model.solving

    def inputs(self) -> ShaftNotchCase:
        return self.filled


def resolve(as_typed: ShaftNotchCase) -> NotchDesign:
    case = _filled(as_typed)
    diameter = case.diameter or case.small_diameter or 0.0
    radius = case.radius or (case.hole_diameter or 0.0) / 2
    sizes = case.large_diameter, case.width, case.depth, case.length, case.face_depth
    bar = Bar(case.feature, diameter, radius, case.bore, *(size or 0.0 for size in sizes))
    if bar.notch and bar.large_diameter <= bar.diameter:
        raise InputError(
            f"{bar.large_diameter:g} mm is not larger than the small_diameter of "
            f"{bar.diameter:g} mm. Check both, or swap them.",
            "large_diameter",
        )
    if case.blend and (case.feature != "shoulder" or case.model == "3d"):
        raise InputError("is for a shoulder, in 2D. Remove it.", "blend")
    bar = replace(_as_cut(bar), blend=blend_of(case.blend, bar.radius, "blend"))
    if case.model == "3d" and bar.feature in ("flat groove", "undercut"):
        raise InputError(f"a {bar.feature} is solved exactly in 2D. Leave it out.", "model")
    check_limits(bar, case.mesh_density or 0.0)
    if bar.notch:
        bar.notch.section()  # an undercut may not fit
    notch = _loaded(case, bar)
    if case.fatigue and not notch.nominal_stress():
        raise InputError("is missing. Fatigue needs a moment, a torque or a force.", "load")
    fatigue = (case.fatigue or FatigueInputs()) if notch.asks_for_fatigue else None
    filled = {"material": material_keys(notch.material), "fatigue": fatigue}
    return NotchDesign(as_typed, notch, case.model_copy(update=filled))


def check_limits(bar: Bar, density: float) -> None:
    """Refuse a bar whose sizes cannot be meshed. `density` is 0 for a 2D model."""
    for key, (least, greatest) in _limits(bar.normalised(), bool(density)).items():
        value = 2 * bar.radius if key == "hole_diameter" else getattr(bar, key)
        if value and not least - 1e-11 <= value / bar.diameter <= greatest + 1e-11:
            raise InputError(
                f"{value:g} mm is out of range for this {bar.feature} on {bar.diameter:g} mm. "
                f"Give a value from {up(least * bar.diameter):g} to "
                f"{down(greatest * bar.diameter):g} mm.",
                key,
            )
    if density:
        from gearstress.fem.solid.bar_mesh import memory

        check_memory(memory(bar.normalised(), density), density)


def _loaded(case: ShaftNotchCase, bar: Bar) -> LoneNotch:
    load, fatigue = case.load or NotchLoad(), case.fatigue or FatigueInputs()
    thickest, greatest = max(bar.diameter, bar.large_diameter), load.greatest
    material = sized_material(case.material, fatigue, thickest)
    amplitudes = {n: a for n, a in zip(LOADINGS, load.amplitudes, strict=True) if a is not None}
    asks_for_fatigue = bool(case.fatigue or amplitudes)
    reasons = {
        "peak_factor": load.peak_factor and "load_has_a_peak",
        "starts": "unlimited_life",
        "torque_ripple": "torsion" in amplitudes and "has_torque_amplitude",
    }
    notes = [*unused_keys(case, "", {"solver": case.mesh_density and "for_2d"})]
    notes += unused_keys(case.fatigue, "fatigue.", reasons)
    peaked = merged(FatigueInputs, fatigue, peak_factor=load.peak_factor or fatigue.peak_factor)
    notes += fatigue_notes(peaked, material, thickest) if asks_for_fatigue else ()
    return LoneNotch(
        bar,
        material,
        as_model(FatigueRules, peaked),
        Spectrum.of([Level(amplitude=fatigue.torque_ripple)]),
        {name: size * (1 if name == "tension" else 1e3) for name, size in greatest.items()},
        {name: size / abs(greatest[name]) for name, size in amplitudes.items() if greatest[name]},
        asks_for_fatigue,
        Solving(case.tolerance, case.solver, case.mesh_density or 0.0),
        tuple(notes),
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
    if cut.is_flat_groove:
        return replace(bar, feature="flat groove")
    return replace(bar, feature="groove", width=0.0)


def _standard_keys(case: ShaftNotchCase) -> dict[str, float | None]:
    """A ring groove's `diameter` is the shaft's, and so the large one."""
    form = case.feature.removeprefix("flat ")
    seats = {"groove": "large_diameter", "undercut": "small_diameter", "shoulder": "small_diameter"}
    key = seats.get(form, "diameter")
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
    sizes, is_round = _KEYS[case.feature], case.feature in ROUND
    filled: dict[str, object] = {}
    for key in dict.fromkeys(key for keys in _KEYS.values() for key in keys):
        if getattr(case, key) and key not in sizes:
            raise InputError(
                f"is not for a {case.feature}, whose keys are: {', '.join(sizes)}.", key
            )
    for key in (key for key in sizes if not getattr(case, key) and key not in optional):
        if case.feature != "keyseat" or not case.diameter:
            raise InputError.of(Problem(key, MISSING, is_missing=True))
        filled[key] = USUAL_KEYSEAT[key] * case.diameter
    if case.model == "2d" and not is_round:
        raise InputError(f'a {case.feature} has no 2D model. Use "3d", or leave it out.', "model")
    filled["model"] = model = case.model or ("2d" if is_round else "3d")
    if case.mesh_density and model == "2d":
        raise InputError('is for model = "3d". In 2D, set the tolerance.', "mesh_density")
    filled["mesh_density"] = None
    if model == "3d":
        solving = solving_in_3d(case, case.mesh_density, LOOSEST)
        filled |= {"mesh_density": solving.density, "tolerance": solving.tolerance}
    return case.model_copy(update=filled)


def _limits(bar: Bar, is_solid: bool) -> dict[str, tuple[float, float]]:
    """The range over which the mesh is known to be sound, in diameters."""
    if not is_solid:
        limits = {"large_diameter": (1.0005, 50.0), "radius": (1e-4, 100.0), "bore": (0.001, 0.99)}
        return limits | {"width": (1e-3, 10.0), "depth": (5e-4, 0.5)}
    if bar.feature == "cross hole":
        largest = min(0.6, 0.8 * bar.bore) if bar.bore else 0.6
        return {"hole_diameter": (0.02, largest), "bore": (0.1, 0.9)}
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
