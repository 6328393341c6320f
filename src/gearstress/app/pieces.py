"""Pieces of the page, as HTML and as plain data."""

from functools import cache
from typing import Any

import jinja2
import numpy as np

from gearstress.cases.design import Design
from gearstress.report import html, verdict
from gearstress.report.document import Document, quantity
from gearstress.report.outlines import shapes
from gearstress.results.common import Result


@cache
def templates() -> jinja2.Environment:
    """The page's templates, and those of the report."""
    loaders = [jinja2.PackageLoader(f"gearstress.{package}") for package in ("app", "report")]
    return html.templates().overlay(loader=jinja2.ChoiceLoader(loaders))


def fragment(macro: str, **arguments: Any) -> str:
    return str(getattr(templates().get_template("pieces.html").module, macro)(**arguments))


def drawing(design: Design[Any, Any]) -> str:
    """The design to scale, as SVG."""
    found = shapes(design.model)
    x, y = np.hstack([loop for shape in found for loop in shape.loops])
    size = np.array([np.ptp(x), np.ptp(y)])
    scale, corner = 1000 / size.max(), np.array([[x.min()], [y.max()]])

    def path(loop: np.ndarray) -> str:
        points = (loop - corner) * [[scale], [-scale]]
        return "M" + " ".join(f"{x:.2f},{y:.2f}" for x, y in points.T) + "Z"

    paths = [(shape.role, "".join(map(path, shape.loops))) for shape in found]
    return fragment("drawing", paths=paths, size=size, box=size * scale)


def figures_of(result: Result, document: Document) -> dict[str, dict[str, Any]]:
    """What a pinned design is compared by: each figure's number, and its text in either units."""
    outcome = verdict.headline(result) if result.checks or result.unrated else "none"
    figures: dict[str, dict[str, Any]] = {"Verdict": {"si": outcome, "us": outcome}}
    for table in document.comparisons:
        for part, value in zip(table.parts, table.fe.values, strict=True):
            if value is not None and table.key != "safety":  # which the checks have
                figures[f"{table.title}: {part}"] = {
                    "number": value,
                    "si": quantity(value, table.dimension, "si"),
                    "us": quantity(value, table.dimension, "us"),
                }
    for check in (check for check in result.checks if not check.advisory):
        text = verdict.cells(check)[2]
        number = check.value if verdict.is_numeric(check) else None
        figures[f"{check.part}: {check.criterion}"] = {"number": number, "si": text, "us": text}
    return figures
