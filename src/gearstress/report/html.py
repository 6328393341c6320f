"""Self-contained HTML pages."""

import base64
from collections.abc import Iterator
from functools import cache
from pathlib import Path
from typing import Any

import jinja2

from gearstress.cases.keys import flatten, key_in
from gearstress.cases.units import UnitSystem
from gearstress.records.common import Result, nested_results
from gearstress.report import verdict
from gearstress.report.document import stated
from gearstress.report.kinds import describe
from gearstress.report.plots import as_svg


@cache
def templates() -> jinja2.Environment:
    return jinja2.Environment(
        loader=jinja2.PackageLoader("gearstress.report"),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )


def embedded(content: bytes, image_type: str) -> str:
    return f"data:image/{image_type};base64,{base64.b64encode(content).decode()}"


def report_page(result: Result, units: UnitSystem, folder: Path, with_plots: bool) -> str:
    """With whichever pictures are in the folder."""
    chapters = list(_chapters(result, units, folder, with_plots))
    assumptions = (line for chapter in chapters for line in chapter["document"].assumptions)
    template = templates().get_template("report.html")
    return template.render(
        result=result,
        chapters=chapters,
        units=units,
        verdict=verdict,
        inputs=_inputs(result, units),
        assumptions=list(dict.fromkeys(assumptions)),
    )


def _chapters(
    result: Result, units: UnitSystem, folder: Path, with_plots: bool, is_part: bool = False
) -> Iterator[dict[str, Any]]:
    """The result's own, then one for each part that it is composed of."""
    document = describe(result, units)
    # A part without fields is another load case of one that has them.
    with_plots &= bool(result.fields)
    pictures = []
    for field, caption in document.captions.items():
        for form in ("gif", "png"):
            if (file := folder / f"{field}.{form}").exists():
                pictures.append((embedded(file.read_bytes(), form), caption))
                break
    plots = [
        (embedded(as_svg(plot.draw, units), "svg+xml"), plot.caption, plot.leads)
        for plot in document.plots
        if with_plots and not (is_part and plot.is_detail)
    ]
    leading, following = (
        [plot[:2] for plot in plots if plot[2] == leads] for leads in (True, False)
    )
    yield {
        "result": result,
        "document": document,
        "leading": leading + pictures if leading else [],
        "figures": following if leading else pictures + following,
    }
    for part in nested_results(result):
        yield from _chapters(part, units, folder, with_plots, is_part=True)


def _inputs(result: Result, units: UnitSystem) -> list[tuple[str, str, bool]]:
    """Key, value, and whether it is a default."""
    model, flat = type(result.inputs), flatten(result.inputs.model_dump())

    def text(key: str, value: Any) -> str:
        if dimension := key_in(model, key).dimension:
            return stated(value, dimension, units)
        if isinstance(value, tuple):
            return ", ".join(value)
        return str(value).lower() if isinstance(value, bool) else str(value)

    def is_repeat(key: str, value: Any) -> bool:
        """Of the material that the whole case has."""
        table, found, inner = key.rpartition(".material.")
        is_same = flat.get(f"{table}.material.name") == flat.get("material.name")
        return (
            bool(found) and inner != "name" and is_same and flat.get(f"material.{inner}") == value
        )

    return [
        (key, text(key, value), key in result.defaults)
        for key, value in flat.items()
        if key not in ("kind", "name")
        and not key.startswith("catalogue.")
        and not is_repeat(key, value)
    ]
