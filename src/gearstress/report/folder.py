"""Save an analysis as a folder: the numbers, the pictures and the report."""

from collections.abc import Iterator
from contextlib import nullcontext, suppress
from pathlib import Path

from gearstress.errors import InputError
from gearstress.formats.exports import write_export
from gearstress.formats.publishing import publish
from gearstress.formats.stored import RESULT_FILE, read_result
from gearstress.formats.vtu import write_vtu
from gearstress.progress import announce
from gearstress.report.document import describe
from gearstress.report.html import report_page
from gearstress.report.pictures import drawing_pictures
from gearstress.report.recording import Solution
from gearstress.report.tables import comparison_rows, write_csv
from gearstress.report.wording import shown_in
from gearstress.units import UnitSystem

REPORT_FILE, COMPARISON_FILE = "report.html", "comparison.csv"
_FEW = 4


def save(
    analysis: Solution, folder: Path, pictures: bool, units: UnitSystem, export: bool = False
) -> tuple[str, ...]:
    """Returns what to tell the user: of missing pictures, and of files moved out of the way."""
    problems: list[str | None] = []

    def write(draft: Path) -> None:
        problems.append(write_files(analysis, draft, pictures, units, export))

    notes = publish(folder, "run", write, accounted_for(folder))
    return *filter(None, problems), *notes


def write_files(
    analysis: Solution,
    empty: Path,
    pictures: bool,
    units: UnitSystem,
    export: bool = False,
    turnable: bool = True,
) -> str | None:
    """Returns why the pictures are missing, if they were wanted and could not be drawn."""
    result = analysis.result
    (empty / RESULT_FILE).write_text(result.model_dump_json(indent=1) + "\n", encoding="utf-8")
    document = describe(shown_in(result, units), units)
    write_csv(empty / COMPARISON_FILE, comparison_rows(document, units))
    for name, build in analysis.files.fields.items():
        write_vtu(empty / f"{name}.vtu", build())
    for name, content in analysis.files.exports.items() if export else ():
        write_export(empty / name, content())
    if pictures and len(result.pictures) > _FEW:
        announce(f"Drawing {len(result.pictures)} pictures")
    drawing = (
        drawing_pictures(empty, result.pictures, units, turnable) if pictures else nullcontext()
    )
    with drawing as finish:
        page = report_page(result, units, empty, pictures, finish)
        (empty / REPORT_FILE).write_bytes(page.encode())
        return finish() if finish else None


def accounted_for(folder: Path) -> Iterator[str]:
    """Our files in a folder with no list of them. A result does not record its exports."""
    with suppress(InputError, OSError):
        result = read_result(folder)
        yield from (RESULT_FILE, COMPARISON_FILE, *(f"{name}.vtu" for name in result.fields))
        if b"Computed by gearstress" in (report := (folder / REPORT_FILE).read_bytes()):
            yield REPORT_FILE
            if b"data:image/png" in report:
                yield from (f"{name}.png" for name in result.pictures)
                yield from (f"{name}.gif" for name in result.views if name.endswith("_cycle"))
