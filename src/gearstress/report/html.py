"""Self-contained HTML pages."""

import base64
import gzip
from collections.abc import Callable, Iterator
from functools import cache
from importlib.util import find_spec
from pathlib import Path
from typing import Any, NamedTuple

import jinja2

from gearstress.cases.keys import flatten, key_in
from gearstress.report import verdict
from gearstress.report.chapters import Chapter, chapters
from gearstress.report.document import Document, Figure, describe, stated, titled
from gearstress.report.pictures import turnable_file
from gearstress.report.plots import as_svg
from gearstress.report.remedies import caveats, weakest
from gearstress.report.wording import shown_in
from gearstress.results.common import Result
from gearstress.units import UnitSystem

VIEWER = Path(__file__).with_name("templates") / "viewer.js"


class Illustration(NamedTuple):
    source: str
    caption: str
    field: str = ""


@cache
def templates() -> jinja2.Environment:
    environment = jinja2.Environment(
        loader=jinja2.PackageLoader("gearstress.report"),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters["titled"] = titled
    environment.globals |= {"verdict": verdict, "weakest": weakest, "caveats": caveats}
    return environment


def _embedded(content: bytes, image_type: str) -> str:
    return f"data:image/{image_type};base64,{base64.b64encode(content).decode()}"


def embedded_plot(draw: Callable[[Figure, UnitSystem], None], units: UnitSystem) -> str:
    return _embedded(as_svg(draw, units), "svg+xml")


def plotly_script() -> Path:
    """Plotly's JavaScript, found without importing its Python side, which we do not use."""
    package = find_spec("plotly")
    assert package and package.origin
    return Path(package.origin).with_name("package_data") / "plotly.min.js"


def report_page(
    result: Result,
    units: UnitSystem,
    folder: Path,
    with_plots: bool,
    wait_for_pictures: Callable[[], object] | None = None,
) -> str:
    """The report, with the folder's pictures. The slow parts are made while those are drawn."""
    result = shown_in(result, units)
    found = chapters(result, units)
    assumptions = (line for chapter in found for line in chapter.document.assumptions)
    drawn = [_with_plots(c, units, with_plots, c.result is result) for c in found]
    if wait_for_pictures:
        wait_for_pictures()
    for chapter in drawn:
        chapter["pictures"] = list(_pictures(chapter["document"], folder))
    files = {name: turnable_file(folder, name) for name in result.pictures}
    turnables = {name: _packed(file.read_bytes()) for name, file in files.items() if file.exists()}
    template = templates().get_template("report.html")
    return template.render(
        result=result,
        chapters=drawn,
        units=units,
        inputs=_inputs(result, units),
        assumptions=list(dict.fromkeys(assumptions)),
        turnables=turnables,
        plotly=_packed_plotly,
    )


def notebook_tables(result: Result) -> str:
    template = templates().get_template("notebook.html")
    return template.render(result=result, document=describe(result, "si"), units="si")


def _pictures(document: Document, folder: Path) -> Iterator[Illustration]:
    for field, caption in document.captions.items():
        for form in ("gif", "png"):
            if (file := folder / f"{field}.{form}").exists():
                yield Illustration(_embedded(file.read_bytes(), form), caption, field)
                break


def _with_plots(
    chapter: Chapter, units: UnitSystem, with_plots: bool, is_whole: bool
) -> dict[str, Any]:
    plots: dict[bool, list[Illustration]] = {True: [], False: []}
    # A part without fields is another load case of one that has them.
    for plot in chapter.document.plots if with_plots and chapter.result.fields else ():
        if is_whole or not plot.is_detail:
            plots[plot.leads].append(Illustration(embedded_plot(plot.draw, units), plot.caption))
    # The 3D stress leads: the 2D one leaves out how the load gathers, and is often much lower.
    tables = sorted(chapter.document.comparisons, key=lambda table: table.key != "root_stress_3d")
    return vars(chapter) | {"leading": plots[True], "plots": plots[False], "comparisons": tables}


def _packed(content: bytes) -> str:
    return base64.b64encode(gzip.compress(content, 5, mtime=0)).decode()


@cache
def _packed_plotly() -> str:
    return _packed(plotly_script().read_bytes())


def _inputs(result: Result, units: UnitSystem) -> list[tuple[str, str, bool]]:
    """For each input: its key, its value, and whether it is a default."""
    model, flat = type(result.inputs), flatten(result.inputs.model_dump())

    def text(key: str, value: Any) -> str:
        if dimension := key_in(model, key).dimension:
            return stated(value, dimension, units)
        if isinstance(value, tuple):
            return ", ".join(value)
        return str(value).lower() if isinstance(value, bool) else str(value)

    def is_repeat(key: str, value: Any) -> bool:
        """Whether a part's key repeats one of the material that the whole case has."""
        table, found, inner = key.rpartition(".material.")
        is_same = flat.get(f"{table}.material.name") == flat.get("material.name")
        return bool(
            found and inner != "name" and is_same and flat.get(f"material.{inner}") == value
        )

    return [
        (key, text(key, value), key in result.defaults)
        for key, value in flat.items()
        if key not in ("kind", "name")
        and not key.startswith("catalogue.")
        and not is_repeat(key, value)
    ]
