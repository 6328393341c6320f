"""A shoulder's best curve in the same axial room, and its best form of two radii."""

import math
from collections.abc import Callable, Mapping
from dataclasses import replace
from functools import partial
from typing import Any, NamedTuple

import numpy as np

from gearstress.analysis.shaft.sites import sites_of
from gearstress.analysis.shaft.whole import solve_whole
from gearstress.cases import blend as limits
from gearstress.cases.blend import BlendInputs, blend_of
from gearstress.cases.shaft.design import ShaftDesign
from gearstress.cases.shaft.outline import blend_key
from gearstress.cases.shaft_notch.design import NotchDesign
from gearstress.cases.units import LENGTH, NUMBER
from gearstress.errors import InputError
from gearstress.fem.notch import solve_notch
from gearstress.geometry.curves import Array, Drawing, Loop, polyline, traced
from gearstress.geometry.notch import LOADINGS, Notch
from gearstress.rating.shafts.service import Service
from gearstress.rating.shafts.shigley import is_rated
from gearstress.rating.shafts.site import ByLoading, Site, von_mises
from gearstress.rating.shafts.strength import margin
from gearstress.report.optimisation import Axis, Panel
from gearstress.synthesis.optimise.search import Point, Trial, crest, least_peak
from gearstress.synthesis.optimise.study import (
    LEAST_GAIN,
    Changes,
    Figures,
    Keys,
    NoGainError,
    Options,
    Solved,
    Study,
    design_of,
    short,
)

_CHORD_ERROR = 1e-4
"""In radii."""


class _Shoulder(NamedTuple):
    name: str
    key: str
    notch: Notch
    nominal: ByLoading
    poisson_ratio: float
    notes: tuple[str, ...] = ()

    @property
    def von_mises(self) -> float:
        return von_mises({**dict.fromkeys(LOADINGS, 0.0), **self.nominal})


def study(keys: Keys, _: Options) -> Study:
    design = design_of(keys, {})
    shoulder = _of_shaft(design) if isinstance(design, ShaftDesign) else _of_notch(design)
    free, radii = _best_curve(shoulder), _best_radii(shoulder)
    now = _stress(shoulder, shoulder.notch)[0].max()
    found = min(free, radii, key=lambda one: one[1])
    if found[1] > (1 - LEAST_GAIN) * now:
        raise NoGainError(f"No other curve in the room of the {shoulder.name} has less stress.")
    flat: Changes = {"model": None, "mesh_density": None} if keys.get("model") == "3d" else {}
    variants = {"optimised": flat | {shoulder.key: found[0]}}
    variants |= {"two_radius": flat | {shoulder.key: radii[0]}} if radii[0] else {}
    notch = shoulder.notch
    summary = (
        f"The curve with the least von Mises stress at the {shoulder.name}, under these loads and "
        f"in the same {notch.radius * math.sin(notch.sweep):.4g} mm of axial room. The handbooks "
        "do not apply to it. In the form of two radii, the large one leaves the shaft."
    )
    figures, panels = partial(_figures, shoulder), partial(_panels, shoulder)
    drawings = partial(_drawings, shoulder)
    return Study(summary, variants, figures, _cost, panels, drawings, shoulder.notes, flat)


def _of_notch(design: NotchDesign) -> _Shoulder:
    if not (notch := design.bar.notch) or notch.feature != "shoulder":
        raise InputError(f"is a {design.bar.feature}. Only a shoulder is optimised.", "feature")
    nominal = design.nominal_stress()
    notes = () if nominal else ("The case has no load, so the curve is the best for bending.",)
    loads = nominal or {"bending": 1.0}
    return _Shoulder("shoulder", "blend", notch, loads, design.material.poisson_ratio, notes)


def _of_shaft(design: ShaftDesign) -> _Shoulder:
    """The weakest, taken alone under the loads of its hardest duty."""
    whole, service = solve_whole(design), Service.of(design)

    def hardest(site: Site) -> ByLoading:
        return max(map(site.nominal, range(len(site.loads))), key=von_mises)

    def strength(site: Site) -> float:
        stress = von_mises(hardest(site)) * site.kt["bending"].used
        return margin(service, site) if is_rated(service) else -stress

    def can_blend(site: Site) -> bool:
        if site.form != "shoulder" or not site.feature or not von_mises(hardest(site)):
            return False
        section = design.shaft.sections[int(site.feature.cut.key.split(".")[1]) - 1]
        return not (section.growth or site.own.kt_bending or site.own.kt_torsion)

    sites = sorted(sites_of(design, whole.fe, whole.scale), key=strength)
    if not (site := next(filter(can_blend, sites), None)) or not (feature := site.feature):
        raise NoGainError(
            "The shaft has no loaded shoulder with a fillet, other than on a cone or with a Kt "
            "of its own."
        )
    cut = feature.cut
    sizes = feature.large_diameter, feature.diameter, cut.radius, feature.bore
    notes = (
        ()
        if site is sites[0]
        else (f"The weakest place is not this shoulder, but the {sites[0].name}.",)
    )
    notch = Notch("shoulder", *sizes, blend=cut.blend)
    loads = hardest(site)
    return _Shoulder(
        site.name, blend_key(cut.key), notch, loads, design.material.poisson_ratio, notes
    )


def _stress(shoulder: _Shoulder, notch: Notch) -> tuple[Array, Array]:
    """Von Mises over nominal along the fillet, and the Kt of each load that acts."""
    fe = solve_notch(notch.normalised(), shoulder.poisson_ratio, 0.05)
    surface = fe.combined(shoulder.nominal)[-1]
    (x, y), reach = surface.points * notch.small_diameter, notch.radius * math.sin(notch.sweep)
    on = (-1.001 * reach <= x) & (x <= 0.2 * reach) & (y >= notch.small_diameter / 2 - 1e-6)
    on &= y <= notch.small_diameter / 2 + min(1.5 * notch.radius, 0.999 * notch.depth)
    greatest = surface.von_mises.max(axis=0) / shoulder.von_mises
    acting = [fe.loadings[name].peak.value for name, load in shoulder.nominal.items() if load]
    return np.append(crest(greatest[on], surface.points[:, on]), greatest.max()), np.array(acting)


def _best(
    what: str, shoulder: _Shoulder, table: Callable[[Point], Keys], bounds: Any, starts: list[Point]
) -> tuple[Keys | None, float]:
    """No Kt may rise over the circle's: a small load can be the one that causes fatigue."""
    notch = shoulder.notch
    circle = _stress(shoulder, replace(notch, blend=None))[1]

    def trial(point: Point) -> Trial:
        blend = blend_of(BlendInputs(**table(point)), notch.radius, "")
        stress, kt = _stress(shoulder, replace(notch, blend=blend))
        return Trial(stress, 1 - kt / circle)

    best = least_peak(what, trial, bounds, starts)
    return (table(best.point), best.peak) if best else (None, math.inf)


def _best_curve(shoulder: _Shoulder) -> tuple[Keys | None, float]:
    radius = shoulder.notch.radius
    size = min(shoulder.notch.depth / radius, 1.0)

    def table(point: Point) -> Keys:
        return {"height": short(point[0] * radius, 4), "foot": point[1], "head": point[2]}

    bounds = [(max(0.2 * size, 1.01 * limits.HEIGHTS[0]), max(2 * size, 0.2)), (0.05, 1), (0.05, 1)]
    starts: list[Point] = [(h * size, 0.6, head) for h in (0.6, 0.9, 1.3) for head in (0.3, 0.7)]
    return _best("The curve", shoulder, table, bounds, starts)


def _best_radii(shoulder: _Shoulder) -> tuple[Keys | None, float]:
    radius = shoulder.notch.radius

    def table(point: Point) -> Keys:
        large, small = math.exp(point[0]) * radius, point[1] * radius
        return {"large_radius": short(large), "small_radius": short(small)}

    starts: list[Point] = [(large, small) for large in (0.3, 0.7) for small in (0.2, 0.5)]
    return _best("Two radii", shoulder, table, [(0.04, 2.0), (0.06, 0.96)], starts)


def _figures(shoulder: _Shoulder, solved: Solved) -> Figures:
    result = solved.result
    if isinstance(solved.design, ShaftDesign):
        place = next(one for one in result.notches if one.name == shoulder.name)
        kt, stress, fatigue = place.kt, place.peak.fe, place.fatigue
    else:
        kt, stress = result.kt, result.peak_stress and result.peak_stress.fe_von_mises
        fatigue = result.fatigue if solved.design.asks_for_fatigue else None
    figures = {f"kt_{name}": one.fe for name, one in kt}
    figures |= {"peak_stress": stress} if stress else {}
    figures |= {"fatigue_safety": fatigue.safety} if fatigue else {}
    return figures | {"fe_error": max(one.fe_error for _, one in kt)}


def _cost(figures: Figures) -> float:
    return figures.get("peak_stress") or figures["kt_bending"] or math.inf


def _notch_of(shoulder: _Shoulder, design: Any) -> Notch:
    if isinstance(design, NotchDesign):
        return replace(shoulder.notch, blend=design.bar.blend)
    cut = next(cut for cut in design.shaft.cuts if blend_key(cut.key) == shoulder.key)
    return replace(shoulder.notch, blend=cut.blend)


def _panels(shoulder: _Shoulder, variants: Mapping[str, Solved]) -> list[Panel]:
    shapes, stresses = {}, {}
    for name, solved in variants.items():
        notch = _notch_of(shoulder, solved.design)
        reach, floor = notch.radius * math.sin(notch.sweep), notch.small_diameter / 2
        x, y = polyline(notch.section()[:-3], 200)
        near = (x > -1.2 * reach) & (x < 0.3 * reach) & (y < floor + 1.4 * notch.radius)
        shapes[name] = x[near] + reach, y[near] - floor
        fe = solve_notch(notch.normalised(), shoulder.poisson_ratio, 0.002)
        surface = fe.combined(shoulder.nominal)[-1]
        x, y = surface.points * notch.small_diameter
        near = (x > -0.9999 * reach) & (x < 0.5 * reach) & (y > floor - 1e-6)
        stresses[name] = x[near] + reach, surface.von_mises.max(axis=0)[near] / shoulder.von_mises
    along = Axis("From the shoulder's face", LENGTH)
    return [
        Panel("The fillet", along, Axis("Over the shaft", LENGTH), shapes, is_to_scale=True),
        Panel(
            "Von Mises stress, of the shoulder alone", along, Axis("Over nominal", NUMBER), stresses
        ),
    ]


def _drawings(shoulder: _Shoulder, variants: Mapping[str, Solved]) -> dict[str, Drawing]:
    def section(design: Any) -> Loop:
        is_shaft = isinstance(design, ShaftDesign)
        return design.shaft.outline() if is_shaft else _notch_of(shoulder, design).section()

    error = _CHORD_ERROR * shoulder.notch.radius
    return {
        f"{name}.dxf": Drawing((traced(section(solved.design), error),))
        for name, solved in variants.items()
        if name != "given"
    }
