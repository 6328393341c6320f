"""`gearstress batch`."""

import logging
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from gearstress.cli.options import Exit, check_folder, flag, tell, value
from gearstress.cli.progress import showing_progress

if TYPE_CHECKING:
    from gearstress.batch.run import BatchResult, Settings
    from gearstress.formats.tables.rows import CaseTable

_MOST_ERRORS_SHOWN = 10


def batch(
    table: Annotated[
        Path, typer.Argument(metavar="TABLE", help="A CSV or XLSX sheet of designs, or a sweep.")
    ],
    out: Annotated[Path, value("For the results.", "DIR")] = Path("results"),
    jobs: Annotated[int | None, value("Solver processes; one per core by default.", "N")] = None,
    scheduler: Annotated[str | None, value("Solve on this Dask cluster.", "ADDRESS")] = None,
    time_limit: Annotated[float, value("For each case.", "SECONDS")] = 600,
    fields: Annotated[
        bool, flag("--fields", "Also save each row's result, fields and report.")
    ] = False,
    pictures: Annotated[bool, flag("--pictures", "--fields, with pictures.")] = False,
    sheet: Annotated[str | None, value("Of a workbook.", "NAME")] = None,
    encoding: Annotated[str | None, value("Of a CSV file that is not Unicode.", "NAME")] = None,
    column: Annotated[
        list[str] | None, value('What a column is; "Heading=own" if no input.', '"Heading=key"')
    ] = None,
) -> None:
    """Solve a table of cases. After any stop, the same command carries on."""
    from gearstress.batch.jobs import files_for
    from gearstress.batch.run import Settings
    from gearstress.formats.reading import read_table
    from gearstress.formats.tables.choices import parse_choices

    check_folder(out)
    if scheduler:  # Dask logs a traceback for each lost connection; we say it in a line
        logging.disable()
    settings = Settings(jobs, scheduler, time_limit, files_for(fields, pictures))
    columns = parse_choices(column or ())
    result = solve_table(read_table(table, sheet, encoding, columns), out, settings)
    print_outcome(result)
    raise typer.Exit(Exit.UNSOLVED if result.errors else Exit.DONE)


def solve_table(table: "CaseTable", out: Path, settings: "Settings") -> "BatchResult":
    from gearstress.batch.run import run_table

    _show_reading(table)
    for note in table.notes:
        tell(f"Note: {note}")
    try:
        with showing_progress("cases") as progress:
            result = run_table(table, out, settings, progress)
    except KeyboardInterrupt:
        tell("Stopped. The same command carries on from here.")
        raise typer.Exit(Exit.INTERRUPTED) from None
    for note in result.notes[len(table.notes) :]:
        tell(f"Warning: {note}")
    for error in result.errors[:_MOST_ERRORS_SHOWN]:
        tell(f"Error: {error}")
    return result


def _show_reading(table: "CaseTable") -> None:
    headings = [" ".join(column.heading.split())[:48] for column in table.reading]
    if headings:
        tell(f"How {table.source.name} is read:")
    width = max(map(len, headings), default=0)
    for column, heading in zip(table.reading, headings, strict=True):
        meaning = column.remark or column.key + (f" [{column.unit}]" if column.unit else "")
        tell(f"  {column.cell:<4} {heading:<{width}}  ->  {meaning}")


def print_outcome(result: "BatchResult") -> None:
    earlier = f" ({result.reused} kept from an earlier run)" if result.reused else ""
    failed = f"; {len(result.errors)} could not be solved" if result.errors else ""
    print(f"Solved {result.rows - len(result.errors)} of {result.rows} cases{earlier}{failed}.")
    if result.failing:
        where = "see the columns passed and weakest_check"
        print(f"{result.failing} of them miss a requirement: {where}.")
    if result.unrated:
        print(f"{result.unrated} of them lack the data to be rated: see the column unrated.")
    print(f"Table: {result.table} and .xlsx\nSummary: {result.table.with_name('summary.html')}")
