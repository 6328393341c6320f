"""The outcome of the suites as a summary, a CSV file and a page of the manual."""

import textwrap
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path

from gearstress.formats.publishing import publish
from gearstress.report.tables import write_csv
from gearstress.selfcheck.checks import HEADER, Check, Suite, misses

Outcome = Mapping[Suite, Sequence[Check]]
SUMMARY_HEADER = ("Suite", "Checks", "Misses", "Worst, of the allowed")
_LONGEST_IN_FULL = 8
_WORST_SHOWN = 3


def summary(outcome: Outcome) -> list[list[str]]:
    rows = []
    for suite, checks in outcome.items():
        worst = 100 * max(check.share_of_tolerance for check in checks)
        rows.append([suite.title, str(len(checks)), str(len(misses(checks))), f"{worst:.0f} %"])
    return rows


def save(outcome: Outcome, folder: Path) -> tuple[str, ...]:
    """Write the CSV file and the page. Returns a note for each file moved out of the way."""
    columns = ("label", "value", "reference", "deviation", "tolerance", "relative", "passed")
    rows = [
        (suite.title, *(getattr(check, column) for column in columns))
        for suite, checks in outcome.items()
        for check in checks
    ]

    def write(draft: Path) -> None:
        write_csv(draft / "validation.csv", [("suite", *columns), *rows])
        (draft / "validation.md").write_bytes(_page(outcome).encode())

    return publish(folder, "validate", write)


def _page(outcome: Outcome) -> str:
    parts = [
        "# Validation",
        "`gearstress validate --full --out DIR` computes every figure afresh and writes "
        "this page.\nIt also writes `validation.csv`, with all the checks. Without `--full`, "
        "it leaves out the slow ones.",
        _table(SUMMARY_HEADER, summary(outcome)),
    ]
    for suite, checks in outcome.items():
        basis, listed = suite.basis, checks
        if len(checks) > _LONGEST_IN_FULL:
            basis += f" The worst {_WORST_SHOWN} of {len(checks)}:"
            listed = sorted(checks, key=lambda check: -check.share_of_tolerance)[:_WORST_SHOWN]
        rows = (check.cells() for check in listed)
        parts += [f"## {suite.title}", textwrap.fill(basis, 100), _table(HEADER, rows)]
    return "\n\n".join(parts) + "\n"


def _table(header: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    rule = ["---", *["--:"] * (len(header) - 1)]
    return "\n".join(f"| {' | '.join(row)} |" for row in (header, rule, *rows))
