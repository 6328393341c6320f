"""`gearstress validate`."""

from pathlib import Path
from typing import Annotated

import typer

from gearstress.cli.options import Exit, check_folder, console, flag, tell, value


def validate(
    out: Annotated[Path | None, value("Also write the checks as CSV and Markdown.", "DIR")] = None,
    full: Annotated[bool, flag("--full", "Add the full 3D models: about half an hour.")] = False,
) -> None:
    """Compute our values afresh, and print them beside exact and published ones."""
    from gearstress.report.terminal import text_table
    from gearstress.selfcheck import output, suites
    from gearstress.selfcheck.checks import HEADER, misses

    if out:
        check_folder(out)
    screen, outcome = console(), {}
    for suite in (suite for suite in suites.SUITES if full or not suite.is_slow):
        outcome[suite] = checks = list(suite.run())
        screen.print(text_table(suite.title, HEADER, [check.cells() for check in checks]))
        screen.print(suite.basis, "\n", style="dim")
    screen.print(text_table("Summary", output.SUMMARY_HEADER, output.summary(outcome)))
    for note in output.save(outcome, out) if out else ():
        tell(f"Warning: {note}")
    if any(misses(checks) for checks in outcome.values()):
        raise typer.Exit(Exit.UNSOLVED)
