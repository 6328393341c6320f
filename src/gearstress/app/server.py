"""The page's addresses, and the server that answers them."""

import logging
import tempfile
from collections.abc import Callable, Iterator
from contextlib import closing, contextmanager
from pathlib import Path
from typing import Annotated, Any, Literal

import tomli_w
import waitress
from flask import Flask, Response, request, send_file
from pydantic import BaseModel, Field, ValidationError
from werkzeug.exceptions import HTTPException, RequestEntityTooLarge

from gearstress.app import forms, guards
from gearstress.app.pieces import drawing, fragment, templates
from gearstress.app.shelf import Shelf
from gearstress.app.solver import CancelledError, Solver
from gearstress.cases.material_list import MATERIALS
from gearstress.cases.parsing import parse_case, resolve
from gearstress.errors import GearstressError, InputError
from gearstress.records.optimisation import KINDS_FOR, Target
from gearstress.report.html import VIEWER, plotly_script
from gearstress.units import UnitSystem

Reply = dict[str, Any]
_Short = Annotated[str, Field(max_length=2000)]


class Asked(BaseModel):
    """What the page sends: a form's values, or the `file` that it opened."""

    kind: Literal["gear_pair", "shaft_notch", "shaft"] = "gear_pair"
    values: Annotated[dict[_Short, _Short], Field(max_length=forms.MOST_VALUES)] | None = None
    file: _Short = ""
    units: UnitSystem = "si"
    field: _Short = ""
    target: Target = "root"
    add: _Short = ""
    remove: Annotated[str, Field(pattern=r"^([a-z_]+\.\d{1,4})?$")] = ""

    def table(self) -> dict[str, Any]:
        return forms.table_of(self.kind, self.values or {})


def _asked() -> Asked:
    try:
        return Asked.model_validate_json(request.get_data())
    except ValidationError:
        raise InputError("A field is over 2000 characters long, or the page is stale.") from None


def create_app(shelf: Shelf, solvers: dict[str, Solver]) -> Flask:
    """`live` solves what is on the screen, and `files` makes reports and batches meanwhile."""
    app = Flask(__name__)
    app.config["MAX_CONTENT_LENGTH"] = guards.LARGEST_UPLOAD_MB * 2**20
    app.json.sort_keys = False  # type: ignore[attr-defined]
    app.before_request(guards.refuse_strangers)
    app.after_request(guards.add_headers)

    def source(asked: Asked) -> dict[str, Any] | Path:
        return shelf.file(asked.file) if asked.file else asked.table()

    def made(job: str, *arguments: object) -> Reply:
        folder = shelf.new()
        reply = solvers["files"].ask(job, *arguments, folder, seconds=None)
        return dict(reply, files=[f"files/{folder.name}/{name}" for name in reply["files"]])

    @app.get("/")
    def page() -> str:
        template = templates().get_template("app.html")
        return template.render(
            forms=forms.FORMS, materials=MATERIALS, guards=guards, targets=KINDS_FOR
        )

    @app.get("/<any(plotly, viewer):name>.js")
    def script(name: str) -> Response:
        return send_file(plotly_script() if name == "plotly" else VIEWER, "text/javascript")

    @app.post("/form")
    def form() -> Reply:
        asked = _asked()
        values = forms.starting_values(asked.kind) if asked.values is None else asked.values
        values = forms.with_row(values, asked.add) if asked.add else values
        values = forms.without_row(values, asked.remove) if asked.remove else values
        first = forms.FORMS[asked.kind].usual
        return {"html": fragment("form", form=forms.form_of(asked.kind, values), first=first)}

    @app.post("/draw")
    def draw() -> Reply:
        design = resolve(parse_case(_asked().table()))
        return {"html": drawing(design), "defaults": forms.defaults_of(design)}

    @app.post("/solve")
    def solve() -> Reply:
        asked = _asked()
        return dict(solvers["live"].ask("show", source(asked), asked.units, asked.field))

    @app.post("/open")
    def open_files() -> Reply:
        file = shelf.store(request.files.getlist("files"))
        reply = solvers["files"].ask("opened", file)
        return dict(reply, file=f"{file.parent.name}/{file.name}", name=file.name)

    @app.post("/batch")
    def batch() -> Reply:
        return made("batch", shelf.file(_asked().file))

    @app.post("/report")
    def report() -> Reply:
        asked = _asked()
        return made("report", source(asked), asked.units)

    @app.post("/optimise")
    def optimise() -> Reply:
        asked = _asked()
        return made("optimised", source(asked), asked.target, asked.units)

    @app.post("/case")
    def case() -> Reply:
        if (asked := _asked()).file:
            return made("as_case", shelf.file(asked.file))
        folder = shelf.new()
        (folder / "case.toml").write_text(tomli_w.dumps(asked.table()), encoding="utf-8")
        return {"files": [f"files/{folder.name}/case.toml"], "notes": ()}

    @app.get("/files/<path:path>")
    def download(path: str) -> Response:
        return send_file(shelf.file(path), as_attachment=True)

    @app.post("/<any(live, files):solver>/progress")
    def progress(solver: str) -> Reply:
        return {"step": solvers[solver].progress()}

    @app.post("/<any(live, files):solver>/cancel")
    def cancel(solver: str) -> Reply:
        solvers[solver].cancel()
        return {}

    @app.errorhandler(GearstressError)
    def refused(error: GearstressError) -> Reply:
        return {"errors": _by_key(error, shelf), "isCancelled": isinstance(error, CancelledError)}

    @app.errorhandler(HTTPException)
    def unanswered(error: HTTPException) -> tuple[Reply, int]:
        too_large = f"That is over the limit of {guards.LARGEST_UPLOAD_MB} MB."
        text = too_large if isinstance(error, RequestEntityTooLarge) else error.description
        return {"errors": [("", text)]}, error.code or 500

    return app


def _by_key(error: GearstressError, shelf: Shelf) -> list[tuple[str, str]]:
    """Each problem, with the key that it is under."""
    if not isinstance(error, InputError) or error.source:
        return [("", shelf.without_paths(str(error)))]
    return [(problem.key, problem.message) for problem in error.problems]


@contextmanager
def serving(port: int) -> Iterator[tuple[str, Callable[[], None]]]:
    """Gives the address, and what runs the server. Port 0 is any that is free."""
    logging.getLogger("waitress.queue").setLevel(logging.ERROR)
    with (
        tempfile.TemporaryDirectory(prefix="gearstress-", ignore_cleanup_errors=True) as name,
        closing(Solver(Path(name, "live"))) as live,
        closing(Solver(Path(name, "files"))) as files,
    ):
        try:
            server = waitress.create_server(
                create_app(Shelf(Path(name)), {"live": live, "files": files}),
                host=guards.LOOPBACK,
                port=port,
                threads=16,
                # Flask's own limit, which has the better message, comes first.
                max_request_body_size=2 * guards.LARGEST_UPLOAD_MB * 2**20,
            )
        except OSError as error:
            raise InputError(
                f"{port} cannot be used: {error.strerror}. Give another, or leave it out.", "--port"
            ) from None
        live.warm_up()
        yield f"http://{guards.LOOPBACK}:{server.effective_port}/", server.run
