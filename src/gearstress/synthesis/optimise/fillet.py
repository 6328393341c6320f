"""A shoulder's best curve in the same axial room, and its best form of two radii."""

import math
from collections.abc import Callable, Mapping
from dataclasses import replace
from functools import partial
from typing import Any, NamedTuple

import numpy as np

from gearstress.cases import blend as limits
from gearstress.cases.blend import BlendInputs, blend_of
from gearstress.cases.shaft.outline import blend_key
from gearstress.geometry.curves import Drawing, Loop, traced
from gearstress.geometry.notch import Notch
from gearstress.model.notch import LoneNotch
from gearstress.model.shaft import LoadedShaft
from gearstress.report.optimisation import Axis, Panel
from gearstress.synthesis.optimise import study
from gearstress.synthesis.optimise.search import Point, Trial, crest, least_peak
from gearstress.synthesis.optimise.shoulder import Shoulder, name_of, of_notch, of_shaft
from gearstress.synthesis.optimise.study import Changes, Figures, Keys, Options, Solved, Study
from gearstress.units import LENGTH, NUMBER, UnitSystem

_CHORD_ERROR = 1e-4
"""How far a drawn outline may stray from the curve, in fillet radii."""


class _Found(NamedTuple):
    keys: Keys | None
    peak: float


def study_of(keys: Keys, _: Options, units: UnitSystem) -> Study:
    design = study.design_of(keys, {})
    shoulder = of_shaft(design, units) if isinstance(design, LoadedShaft) else of_notch(design)
    name = name_of(shoulder.id, units)
    free, radii = _best_curve(shoulder), _best_radii(shoulder)
    now = shoulder.stress(shoulder.notch.blend).von_mises.max()
    best = min(free, radii, key=lambda found: found.peak)
    if best.peak > (1 - study.LEAST_GAIN) * now:
        raise study.NoGainError(f"No other curve in the room of the {name} has less stress.")
    flat: Changes = {"model": None, "mesh_density": None} if keys.get("model") == "3d" else {}
    variants = {"optimised": flat | {shoulder.key: best.keys}}
    variants |= {"two_radius": flat | {shoulder.key: radii.keys}} if radii.keys else {}
    summary = (
        f"The curve with the least von Mises stress at the {name}, under these loads and "
        f"in the same {study.worded(shoulder.room, units, 4)} of axial room. The handbooks "
        "do not apply to it. In the form of two radii, the large one leaves the shaft."
    )
    figures, panels = partial(_figures, shoulder), partial(_panels, shoulder)
    drawings = partial(_drawings, shoulder)
    return Study(summary, variants, figures, _cost, panels, drawings, shoulder.notes, flat)


def _best(
    what: str, shoulder: Shoulder, table: Callable[[Point], Keys], bounds: Any, starts: list[Point]
) -> _Found:
    """No Kt may rise over the circle's: a small load can be the one that causes fatigue."""
    notch = shoulder.notch
    circle = shoulder.stress(None).kt

    def trial(point: Point) -> Trial:
        blend = blend_of(BlendInputs(**table(point)), notch.radius, "")
        points, stress, kt = shoulder.stress(blend)
        on = points[1] <= 1.5 * notch.radius
        return Trial(np.append(crest(stress[on], points[:, on]), stress.max()), 1 - kt / circle)

    best = least_peak(what, trial, bounds, starts)
    return _Found(table(best.point), best.peak) if best else _Found(None, math.inf)


def _best_curve(shoulder: Shoulder) -> _Found:
    radius = shoulder.notch.radius
    size = min(shoulder.notch.depth / radius, 1.0)

    def table(point: Point) -> Keys:
        return {"height": study.short(point[0] * radius, 4), "foot": point[1], "head": point[2]}

    bounds = [(max(0.2 * size, 1.01 * limits.HEIGHTS[0]), max(2 * size, 0.2)), (0.05, 1), (0.05, 1)]
    starts: list[Point] = [(h * size, 0.6, head) for h in (0.6, 0.9, 1.3) for head in (0.3, 0.7)]
    return _best("The curve", shoulder, table, bounds, starts)


def _best_radii(shoulder: Shoulder) -> _Found:
    radius = shoulder.notch.radius

    def table(point: Point) -> Keys:
        large, small = math.exp(point[0]) * radius, point[1] * radius
        return {"large_radius": study.short(large), "small_radius": study.short(small)}

    starts: list[Point] = [(large, small) for large in (0.3, 0.7) for small in (0.2, 0.5)]
    return _best("Two radii", shoulder, table, [(0.04, 2.0), (0.06, 0.96)], starts)


def _figures(shoulder: Shoulder, solved: Solved) -> Figures:
    result = solved.result
    if isinstance(solved.design, LoadedShaft):
        place = next(notch for notch in result.notches if notch.name == shoulder.id.name)
        kt, stress, fatigue = place.kt, place.peak.fe, place.fatigue
    else:
        kt, stress = result.kt, result.peak_stress and result.peak_stress.fe_von_mises
        fatigue = result.fatigue if solved.design.asks_for_fatigue else None
    figures = {f"kt_{name}": factor.fe for name, factor in kt}
    figures |= {"peak_stress": stress} if stress else {}
    figures |= {"fatigue_safety": fatigue.safety} if fatigue else {}
    return figures | {"fe_error": max(factor.fe_error for _, factor in kt)}


def _cost(figures: Figures) -> float:
    return figures.get("peak_stress") or figures["kt_bending"] or math.inf


def _notch_of(shoulder: Shoulder, design: Any) -> Notch:
    if isinstance(design, LoneNotch):
        return replace(shoulder.notch, blend=design.bar.blend)
    cut = next(cut for cut in design.shaft.cuts if blend_key(cut.key) == shoulder.key)
    return replace(shoulder.notch, blend=cut.blend)


def _panels(shoulder: Shoulder, variants: Mapping[str, Solved]) -> list[Panel]:
    shapes, stresses = {}, {}
    for name, solved in variants.items():
        points, stress, _ = shoulder.stress(_notch_of(shoulder, solved.design).blend)
        shapes[name] = tuple(points[:, points[1] < 1.4 * shoulder.notch.radius])
        on = points[0] > 1e-4 * shoulder.room
        stresses[name] = points[0, on], stress[on]
    along, over = Axis("From the shoulder's face", LENGTH), Axis("Over nominal", NUMBER)
    return [
        Panel("The fillet", along, Axis("Over the shaft", LENGTH), shapes, is_to_scale=True),
        Panel("Von Mises stress, of the shoulder alone", along, over, stresses),
    ]


def _drawings(shoulder: Shoulder, variants: Mapping[str, Solved]) -> dict[str, Drawing]:
    def section(design: Any) -> Loop:
        is_shaft = isinstance(design, LoadedShaft)
        return design.shaft.outline() if is_shaft else _notch_of(shoulder, design).section()

    error = _CHORD_ERROR * shoulder.notch.radius
    return {
        f"{name}.dxf": Drawing((traced(section(solved.design), error),))
        for name, solved in variants.items()
        if name != "given"
    }
