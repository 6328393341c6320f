"""Save an analysis as a folder: the numbers first, then the pictures, then the report."""

from contextlib import ExitStack, suppress
from pathlib import Path

from gearstress.cases.files import RESULT_FILE, read_result
from gearstress.cases.result import Analysis
from gearstress.cases.units import UnitSystem
from gearstress.errors import InputError
from gearstress.progress import announce
from gearstress.report.atomic import replacing, write_text
from gearstress.report.exports import write_export
from gearstress.report.html import report_page
from gearstress.report.kinds import describe
from gearstress.report.pictures import save_pictures
from gearstress.report.tables import comparison_rows, write_csv
from gearstress.report.vtu import write_vtu

REPORT_FILE = "report.html"
_FEW = 4


def save(
    analysis: Analysis, folder: Path, pictures: bool, units: UnitSystem, export: bool = False
) -> str | None:
    """Returns why the pictures are missing, if they were wanted and could not be drawn."""
    result = analysis.result
    document = describe(result, units)
    # Nothing of an earlier run is touched until every number of this one is on the disk.
    with ExitStack() as drafts:

        def draft(name: str) -> Path:
            return drafts.enter_context(replacing(folder / name))

        draft(RESULT_FILE).write_text(result.model_dump_json(indent=1) + "\n", encoding="utf-8")
        write_csv(draft("comparison.csv"), comparison_rows(document, units))
        for name, build in analysis.fields.items():
            write_vtu(draft(f"{name}.vtu"), build())
        for name, content in analysis.exports.items() if export else ():
            write_export(draft(name), content())
        _remove_outdated(folder, result.pictures)

    if pictures and len(result.pictures) > _FEW:
        announce(f"Drawing {len(result.pictures)} pictures")
    problem = save_pictures(folder, result.pictures, units) if pictures else None
    write_text(folder / REPORT_FILE, report_page(result, units, folder, pictures))
    return problem


def _remove_outdated(folder: Path, fields: tuple[str, ...]) -> None:
    """So that no picture or report of an earlier design stands beside the new numbers."""
    earlier: tuple[str, ...] = ()
    with suppress(InputError):
        earlier = read_result(folder).pictures
    outdated = [REPORT_FILE]
    outdated += [
        f"{name}.{end}" for name in {*earlier, *fields} for end in ("png", "gif", "dxf", "inp")
    ]
    outdated += [f"{name}.vtu" for name in earlier if name not in fields]
    for name in outdated:
        (folder / name).unlink(missing_ok=True)
