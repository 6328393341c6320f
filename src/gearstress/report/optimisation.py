"""The outcome of optimising, before and after: on the terminal, and as a page."""

from collections.abc import Iterator, Mapping, Sequence
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple

from rich.console import Console

from gearstress.cases.keys import flatten, key_in
from gearstress.cases.parsing import parse_case, resolve
from gearstress.records.optimisation import Optimisation
from gearstress.report.document import NO_VALUE, Figure, percent, shown, stated, titled, with_unit
from gearstress.report.html import embedded_plot, templates
from gearstress.report.plots import scaled
from gearstress.report.terminal import plain, text_table
from gearstress.report.wording import shown_in
from gearstress.results.common import Result
from gearstress.units import LENGTH, LINE_LOAD, MICRONS, NUMBER, STRESS, Dimension, UnitSystem

_OF_A_GEAR = {
    "root_stress": ("root stress", STRESS),
    "root_stress_3d": ("root stress in 3D", STRESS),
    "clearance": ("clearance", LENGTH),
    "tip_thickness": ("tip thickness", LENGTH),
}
_FIGURES = {
    **{
        f"{role}_{key}": (f"{titled(role)}, {label}", dimension)
        for key, (label, dimension) in _OF_A_GEAR.items()
        for role in ("pinion", "gear")
    },
    **{f"kt_{name}": (f"Kt, {name}", NUMBER) for name in ("tension", "bending", "torsion")},
    "peak_stress": ("Peak von Mises", STRESS),
    "fatigue_safety": ("Its fatigue safety, Shigley", NUMBER),
    "contact_ratio": ("Contact ratio", NUMBER),
    "centre_distance": ("Centre distance", LENGTH),
    "worst_transmission_error": ("Worst transmission error", MICRONS),
    "worst_peak_pressure": ("Worst pressure", STRESS),
    "transmission_error": ("Error at the case's load", MICRONS),
    "peak_pressure": ("Pressure at the case's load", STRESS),
    "corner_load": ("Load on a tip's corner", LINE_LOAD),
    "margin": ("Weakest check, over required", NUMBER),
}
_VERDICTS = {True: "passes", False: "FAILS", None: "none"}
Rows = list[list[str]]


class Axis(NamedTuple):
    label: str
    dimension: Dimension


class Panel(NamedTuple):
    title: str
    x: Axis
    y: Axis
    lines: Mapping[str, tuple[Any, Any]]
    is_to_scale: bool = False


def tables(record: Optimisation, units: UnitSystem) -> dict[str, tuple[list[str], Rows]]:
    """Each table's header and rows, by its title."""
    if not record.improved:
        return {}
    names = [titled(name.replace("_", " ")) for name in record.variants]
    return {
        "Before and after": (["", *names], [*_figures(record, units)]),
        "What changed": (["", *names], [*_changes(record, units)]),
    }


def _figures(record: Optimisation, units: UnitSystem) -> Iterator[list[str]]:
    variants = [*record.variants.values()]
    for key in dict.fromkeys(key for v in variants for key in v.figures if key in _FIGURES):
        (label, dimension), values = _FIGURES[key], [v.figures.get(key) for v in variants]
        cells = [shown(value, dimension, units) for value in values]
        for index, value in enumerate(values[1:], 1):
            if value and values[0] and key not in ("pinion_clearance", "gear_clearance"):
                cells[index] += f" ({100 * (value / values[0] - 1):+z.1f} %)"
        yield [with_unit(label, dimension, units), *cells]
    yield ["FE error", *(f"±{percent(v.figures['fe_error'] or 0)}" for v in variants)]
    yield ["Verdict", *(_VERDICTS[v.passed] for v in variants)]


def _changes(record: Optimisation, units: UnitSystem) -> Iterator[list[str]]:
    cases = [parse_case(variant.case) for variant in record.variants.values()]
    written = [flatten(case.model_dump(exclude_unset=True)) for case in cases]
    filled = [
        flatten(resolve(case).inputs().model_dump()) | keys
        for case, keys in zip(cases, written, strict=True)
    ]

    def cell(key: str, value: Any) -> str:
        if value is None:
            return NO_VALUE
        dimension = key_in(type(cases[0]), key).dimension
        return stated(value, dimension, units) if dimension else str(value)

    for key in dict.fromkeys(key for keys in written for key in keys):
        if any(keys.get(key) != written[0].get(key) for keys in written):
            yield [key, *(cell(key, keys.get(key)) for keys in filled)]


def print_optimisation(
    console: Console, record: Optimisation, folder: Path, units: UnitSystem
) -> None:
    console.print(plain(record.name, "bold"))
    console.print(plain(("" if record.improved else "Unchanged. ") + record.summary))
    for title, table in tables(record, units).items():
        console.print("", text_table(title, *table), sep="")
    console.print()
    for warning in record.warnings:
        console.print(plain(f"Warning: {warning}", "yellow"), soft_wrap=True)
    console.print(plain(f"Wrote {', '.join(record.files)} in {folder}."), soft_wrap=True)


def page(
    record: Optimisation, results: Mapping[str, Result], panels: Sequence[Panel], units: UnitSystem
) -> str:
    rows = [panels[start : start + 2] for start in range(0, len(panels), 2)]
    plots = [
        (embedded_plot(partial(_draw, row), units), ". ".join(p.title for p in row)) for row in rows
    ]
    final = shown_in(results.get("optimised", results["given"]), units)
    found = tables(record, units)
    template = templates().get_template("optimisation.html")
    return template.render(record=record, result=final, found=found, plots=plots, units=units)


def _draw(panels: Sequence[Panel], figure: Figure, units: UnitSystem) -> None:
    for axes, panel in zip(figure.subplots(1, len(panels), squeeze=False)[0], panels, strict=True):
        for name, (x, y) in panel.lines.items():
            x, y = scaled(x, panel.x.dimension, units), scaled(y, panel.y.dimension, units)
            axes.plot(x, y, ".-" if len(x) < 25 else "-", lw=1.2, label=name.replace("_", " "))
        x_label, y_label = with_unit(*panel.x, units), with_unit(*panel.y, units)
        axes.set(title=panel.title, xlabel=x_label, ylabel=y_label)
        if panel.is_to_scale:
            axes.set_aspect("equal", adjustable="datalim")
        axes.legend(fontsize=8)
