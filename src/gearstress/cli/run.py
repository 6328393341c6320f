"""`gearstress run`."""

import json
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from gearstress.cli import options
from gearstress.cli.batch import print_outcome, solve_table
from gearstress.cli.options import Exit, Units, check_folder, console, flag, tell, value
from gearstress.cli.progress import showing_steps
from gearstress.errors import InputError, OutputError, SolveError

if TYPE_CHECKING:
    from gearstress.batch.run import BatchResult
    from gearstress.cases.schema import Case
    from gearstress.formats.tables.rows import CaseTable


def run(
    cases: Annotated[
        list[Path], typer.Argument(metavar="CASE...", help="TOML case files, or REXS models.")
    ],
    out: Annotated[Path, value("Each case gets a folder in here.", "DIR")] = Path("results"),
    as_json: options.JsonOption = False,
    no_pictures: options.NoPicturesOption = False,
    units: options.UnitsOption = Units.SI,
    check: Annotated[
        bool, flag("--check", "Exit with status 3 if a part fails, or is not rated.")
    ] = False,
    export: Annotated[
        bool, flag("--export", "Also write gears as DXF and as CalculiX input.")
    ] = False,
) -> None:
    """Solve case files: print FE beside the handbooks, and write the reports."""
    from gearstress.formats.tables.rows import CaseTable

    check_folder(out)
    unsolved = failed = False
    passed: bool | None
    for path, case in _read_all(cases).items():
        folder = out / _folder_name(path)
        try:
            if isinstance(case, CaseTable):
                batch = _sweep(case, folder, as_json, not no_pictures)
                unsolved, passed = unsolved or bool(batch.errors), _passes(batch)
            else:
                passed = solve_and_show(case, folder, as_json, not no_pictures, units, export)
        except (SolveError, OutputError) as error:
            tell(f"Error: {path}: {error}")
            unsolved, passed = True, True
            if as_json:
                name = case.title if isinstance(case, CaseTable) else case.name
                print(json.dumps({"name": name, "status": "error", "message": str(error)}))
        if check and passed is None:
            tell(f"Warning: {path}: nothing was checked, since this case gives no safety factor.")
        failed |= check and passed is False
    raise typer.Exit(Exit.UNSOLVED if unsolved else Exit.FAILS_CHECK if failed else Exit.DONE)


def solve_and_show(
    case: "Case",
    folder: Path | None,
    as_json: bool,
    pictures: bool,
    units: Units,
    export: bool = False,
) -> bool | None:
    """Returns whether the design passes; None if nothing is asked of it."""
    from gearstress.fem.mesher import warm_up

    warm_up()
    if folder and pictures:
        from gearstress.report import pictures as renderer

        renderer.warm_up()
    from gearstress.pipeline import analyse
    from gearstress.report.terminal import print_result

    with showing_steps():
        analysis = analyse(case, units.system)
    if not as_json:
        print_result(console(), analysis.result, units.system)
    if folder:
        from gearstress.report.folder import REPORT_FILE, save

        with showing_steps():
            notes = save(analysis, folder, pictures, units.system, export)
        for note in notes:
            tell(f"Warning: {note}")
        if not as_json:
            print(f"\nReport: {folder / REPORT_FILE}\n", flush=True)
    if as_json:
        print(json.dumps(analysis.result.model_dump(mode="json")), flush=True)
    return False if analysis.result.unrated else analysis.result.passed


def _passes(batch: "BatchResult") -> bool | None:
    return False if batch.failing or batch.unrated else True if batch.passing else None


def _sweep(table: "CaseTable", folder: Path, as_json: bool, plots: bool) -> "BatchResult":
    from gearstress.batch.run import Settings

    result = solve_table(table, folder, Settings(plots=plots))
    if as_json:
        line = {"name": table.title, "table": str(result.table), "errors": result.errors}
        print(json.dumps(line), flush=True)
    else:
        print_outcome(result)
    return result


def _folder_name(case_file: Path) -> str:
    return case_file.stem if case_file.stem.strip(".") else case_file.name


def _read_all(paths: list[Path]) -> dict[Path, "Case | CaseTable"]:
    """Check every file before solving any, so that bad input changes nothing on the disk."""
    from gearstress.formats.reading import read_case_or_sweep

    cases: dict[Path, Case | CaseTable] = {}
    folders: dict[str, Path] = {}
    problems = []
    for path in paths:
        try:
            cases[path] = read_case_or_sweep(path)
        except InputError as error:
            problems.append(str(error))
        first = folders.setdefault(_folder_name(path).casefold(), path)
        if first.resolve() != path.resolve():
            problems.append(f"{path}: its results would overwrite those of {first}. Rename one.")
    for problem in problems:
        tell(f"Error: {problem}")
    if problems:
        raise typer.Exit(Exit.BAD_INPUT)
    return cases
