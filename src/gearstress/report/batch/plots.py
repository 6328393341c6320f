"""The plots of a batch: FE against each method, and both against the swept keys."""

from collections.abc import Iterator, Mapping, Sequence
from functools import partial
from typing import Any, NamedTuple

from gearstress.formats.tables.rows import CaseTable, Row, Sweep
from gearstress.formats.tables.sweep import label
from gearstress.report.document import Figure, Plot, stated, titled, with_unit
from gearstress.units import UnitSystem

_MOST_CURVES = 8
_MOST_PANELS = 4


class Point(NamedTuple):
    row: Row
    part: str
    values: Mapping[str, float | None]
    """The value by each method, with FE's first."""
    beside: Mapping[str, float | None]
    """Values that sweeps plot too, but that are not comparable with FE's."""


Curve = list[tuple[Any, float | None]]
Panels = Mapping[str, Mapping[str, Curve]]
"""For each part, its curves by name."""


def methods(points: Sequence[Point]) -> list[str]:
    return list(dict.fromkeys(method for point in points for method in point.values))


def pairs(points: Sequence[Point], method: str) -> list[tuple[Point, float, float]]:
    """Each point that has both FE's value and the method's."""
    both = ((p, next(iter(p.values.values())), p.values.get(method)) for p in points)
    return [(point, fe, other) for point, fe, other in both if fe and other]


def parity(points: Sequence[Point], figure: Figure, _: UnitSystem) -> None:
    fe_label, *others = methods(points)
    by_method = {method: found for method in others if (found := pairs(points, method))}
    panels = figure.subplots(1, len(by_method), sharex=True, sharey=True, squeeze=False)[0]
    values = [value for found in by_method.values() for _, *both in found for value in both]
    low, high = min(values), max(values)
    parts = list(dict.fromkeys(point.part for point in points))
    legend = {}
    for axes, (method, found) in zip(panels, by_method.items(), strict=True):
        axes.plot([low, high], [low, high], color="#888888", lw=0.8)
        for index, part in enumerate(parts):
            if of_part := [(other, fe) for point, fe, other in found if point.part == part]:
                style: dict[str, Any] = {"ms": 3, "alpha": 0.7, "rasterized": len(of_part) > 300}
                (legend[part],) = axes.plot(*zip(*of_part, strict=True), f"oC{index % 8}", **style)
        scale = "log" if low > 0 and high > 30 * low else "linear"
        axes.set(xlabel=method, xscale=scale, yscale=scale, box_aspect=1)
    panels[0].set_ylabel(fe_label)
    if len(legend) <= _MOST_CURVES:
        figure.legend(legend.values(), legend, loc="outside upper center", ncols=4)


def sweep_plots(
    table: CaseTable, sweep: Sweep, heading: str, points: Sequence[Point]
) -> Iterator[Plot]:
    """FE for every combination of the other keys; then, for each, FE beside the methods."""
    x_key, *others = sweep.keys
    x_label, x_scale = _axis(table, sweep, x_key)
    families: dict[str, list[Point]] = {}
    for point in points:
        name = ", ".join(_setting(table, sweep, key, point.row.keys[key]) for key in others)
        families.setdefault(name, []).append(point)
    step = -(-len(families) // _MOST_CURVES)
    shown = dict(list(families.items())[::step])
    parts = list(dict.fromkeys(point.part for point in points))[:_MOST_PANELS]

    def curve(family: Sequence[Point], part: str, method: str) -> Curve:
        of_part = (point for point in family if point.part == part)
        line = [(p.row.keys[x_key], {**p.values, **p.beside}.get(method)) for p in of_part]
        if table.columns[x_key]:
            return sorted(((x * x_scale, y) for x, y in line), key=lambda pair: pair[0])
        return [(label(x), y) for x, y in line]

    fe, draw = methods(points)[0], partial(_draw_curves, x_label, heading)
    if len(families) > 1:
        panels = {part: {n: curve(f, part, fe) for n, f in shown.items()} for part in parts}
        some = f" {len(shown)} of the {len(families)} combinations are drawn." if step > 1 else ""
        yield Plot(f"{heading}: {fe} against {x_label}.{some}", partial(draw, panels, False))
    for name, family in shown.items():
        names = [*methods(family), *family[0].beside]
        panels = {part: {m: curve(family, part, m) for m in names} for part in parts}
        caption = f"{heading}: FE and each method{f', at {name}' if name else ''}."
        yield Plot(caption, partial(draw, panels, True))


def _axis(table: CaseTable, sweep: Sweep, key: str) -> tuple[str, float]:
    dimension = table.columns[key]
    if sweep.per and sweep.per[2] == dimension:
        return f"{key} / {sweep.per[0]}", 1 / sweep.per[1]
    return with_unit(key, dimension, "si") if dimension else key, 1.0


def _setting(table: CaseTable, sweep: Sweep, key: str, value: Any) -> str:
    dimension = table.columns[key]
    if sweep.per and sweep.per[2] == dimension:
        return f"{key} / {sweep.per[0]} {value / sweep.per[1]:.4g}"
    return f"{key} {stated(value, dimension, 'si') if dimension else label(value)[:30]}"


def _draw_curves(
    x_label: str, y_label: str, panels: Panels, fe_leads: bool, figure: Figure, _: UnitSystem
) -> None:
    legend = {}
    row = figure.subplots(1, len(panels), sharey=True, squeeze=False)[0]
    for axes, (part, curves) in zip(row, panels.items(), strict=True):
        for index, (name, curve) in enumerate(curves.items()):
            if any(y is not None for _, y in curve):
                x, y = [x for x, _ in curve], [float("nan") if y is None else y for _, y in curve]
                style = "--" if fe_leads and index else "-"
                marker = "." if len(x) <= 40 else ""
                (legend[name],) = axes.plot(x, y, f"{marker}{style}C{index % 8}", lw=1.3, ms=4)
        axes.set(title=titled(part), xlabel=x_label)
    row[0].set_ylabel(y_label)
    columns = max(1, 110 // (8 + max(map(len, legend), default=0)))
    figure.legend(legend.values(), legend, loc="outside lower center", ncols=columns, fontsize=8)
