"""Self-contained HTML pages."""

import base64
from functools import cache
from pathlib import Path

import jinja2

from gearstress.cases.keys import flatten, key_in
from gearstress.cases.result import Result
from gearstress.cases.units import UnitSystem
from gearstress.report.document import Document, stated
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


def report_page(
    result: Result, document: Document, units: UnitSystem, folder: Path, with_plots: bool
) -> str:
    """With whichever pictures are in the folder."""
    pictures = [
        (embedded(file.read_bytes(), "png"), caption)
        for field, caption in document.captions.items()
        if (file := folder / f"{field}.png").exists()
    ]
    plots = [
        (embedded(as_svg(plot.draw, units), "svg+xml"), plot.caption)
        for plot in (document.plots if with_plots else ())
    ]
    return (
        templates()
        .get_template("report.html")
        .render(
            result=result,
            document=document,
            units=units,
            figures=pictures + plots,
            inputs=_inputs(result, units),
        )
    )


def _inputs(result: Result, units: UnitSystem) -> list[tuple[str, str, bool]]:
    """Key, value, and whether it is a default."""
    model = type(result.inputs)
    return [
        (
            key,
            stated(value, dimension, units)
            if (dimension := key_in(model, key).dimension)
            else str(value),
            key in result.defaults,
        )
        for key, value in flatten(result.inputs.model_dump()).items()
        if key not in ("kind", "name")
    ]
