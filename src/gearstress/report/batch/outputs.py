"""Write a batch's three files. Rows stream from the journal, so memory stays small."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path
from typing import Any, NamedTuple

from gearstress.formats.publishing import publish
from gearstress.formats.tables.rows import CaseTable
from gearstress.report.batch.records import OUTPUT_FILES, Solved, Verdict
from gearstress.report.batch.summary import Summary
from gearstress.report.batch.workbook import write_workbook
from gearstress.report.tables import write_csv

_FIRST = ("name", "status", "message")


class Saved(NamedTuple):
    verdicts: Counter[Verdict]
    errors: tuple[str, ...]
    """The message of each row that was not solved."""
    notes: tuple[str, ...]


def save(
    table: CaseTable, solved: Callable[[], Iterable[Solved]], folder: Path, plots: bool
) -> Saved:
    verdicts = Counter[Verdict]()
    summary, seen, has_folders = Summary(table), dict[str, None](), False
    for row in solved():
        summary.add(row)
        seen |= dict.fromkeys(row.values)
        verdicts[row.verdict] += 1
        has_folders |= bool(row.folder)
    # A table that is null in one row and filled in another needs no column of its own.
    tables = {key.rsplit(".", depth)[0] for key in seen for depth in range(1, key.count(".") + 1)}
    results = [key for key in seen if key not in tables and key not in table.columns]
    last = ["warnings", "folder"] if has_folders else ["warnings"]
    users_columns = _distinct(table.own_columns, {*_FIRST, *table.columns, *results, *last})
    header = [*_FIRST, *users_columns, *table.columns, *results, *last]

    def lines() -> Iterator[list[Any]]:
        yield header
        for row in solved():
            inputs = (row.values.get(key, row.input_value(key)) for key in table.columns)
            ending = [" ".join(row.all_warnings), "" if row.message else row.folder][: len(last)]
            cells = (*row.row.own, *inputs, *map(row.values.get, results), *ending)
            yield [row.row.name, row.status, row.error, *cells]

    def write(draft: Path) -> None:
        write_csv(draft / OUTPUT_FILES[0], lines())
        write_workbook(draft / OUTPUT_FILES[1], lines(), len(header) - len(results) - len(last))
        (draft / OUTPUT_FILES[2]).write_bytes(summary.page(plots).encode())

    return Saved(verdicts, tuple(summary.errors), publish(folder, "batch", write))


def _distinct(headings: Iterable[str], taken: set[str]) -> list[str]:
    distinct = []
    for heading in headings:
        while heading in taken:
            heading += " (yours)"
        taken.add(heading)
        distinct.append(heading)
    return distinct
