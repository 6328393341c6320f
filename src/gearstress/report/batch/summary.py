"""A batch's HTML summary: FE against each method, the outliers, and a sortable table."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import partial
from typing import Any, NamedTuple

import numpy as np

from gearstress._version import __version__, commit
from gearstress.formats.tables.rows import CaseTable
from gearstress.report.batch import plots
from gearstress.report.batch.records import Solved
from gearstress.report.document import Plot, number, with_unit
from gearstress.report.html import embedded_plot, templates

MOST_LISTED = 10_000
_MOST_COLUMNS = 24
_MOST_NAMED = 5
_VERDICT = {
    "passed": "Passed",
    "weakest_check": "Weakest check",
    "margin": "Achieved over required",
    "unrated": "Not rated",
}
# Iglewicz and Hoaglin's modified z-score, with a floor so that a tight cluster has no outliers.
_OUTLYING_SCORE, _LEAST_SPREAD = 3.5 / 0.6745, 0.05


class Agreement(NamedTuple):
    quantity: str
    method: str
    ratios: list[str]
    """The least, median and greatest ratio of FE to the method."""
    points: int
    outliers: list[str]


@dataclass
class Summary:
    table: CaseTable
    errors: list[str] = field(default_factory=list)
    _points: dict[str, list[plots.Point]] = field(default_factory=dict)
    _listed: list[tuple[list[str], list[Any], dict[str, Any]]] = field(default_factory=list)
    """Each row's name, folder, status and remark; its inputs; and its results by heading."""
    _not_checked: Counter[str] = field(default_factory=Counter)

    def add(self, row: Solved) -> None:
        if row.message:
            self.errors.append(row.error)
        results = {label: row.values[key] for key, label in _VERDICT.items() if key in row.values}
        for heading, part, fe_label, fe, methods, beside in row.compared:
            values = {fe_label: fe, **methods}
            self._points.setdefault(heading, []).append(plots.Point(row.row, part, values, beside))
            results[f"{heading} ({fe_label}): {part}"] = fe
        self._not_checked.update(row.not_checked)
        if len(self._listed) < MOST_LISTED:
            inputs = [*row.row.own, *map(row.input_value, self.table.columns)][:_MOST_COLUMNS]
            remark = row.error or " ".join(row.all_warnings)
            status = "warning" if row.all_warnings and not row.message else row.status
            head = [row.row.name, "" if row.message else row.folder, status, remark]
            self._listed.append((head, inputs, results))

    def page(self, with_plots: bool) -> str:
        table = self.table
        inputs = [with_unit(k, d, "si") if d else k for k, d in table.columns.items()]
        headings = dict.fromkeys(heading for *_, values in self._listed for heading in values)
        results = list(headings)[:_MOST_COLUMNS]
        rows = (
            (*head, [*map(_input, cells), *(_result(values.get(key)) for key in results)])
            for head, cells, values in self._listed
        )
        template = templates().get_template("summary.html")
        return template.render(
            table=table,
            version=__version__,
            commit=commit(),
            errors=self.errors,
            not_checked=self._not_checked.most_common(),
            agreements=list(self._agreements()),
            figures=[
                (embedded_plot(plot.draw, "si"), plot.caption)
                for plot in (self._plots() if with_plots else ())
            ],
            header=[*table.own_columns, *inputs][:_MOST_COLUMNS] + results,
            rows=rows,
            listed=len(self._listed),
        )

    def _plots(self) -> Iterator[Plot]:
        for heading, points in self._points.items():
            if self.table.sweep:
                yield from plots.sweep_plots(self.table, self.table.sweep, heading, points)
        for heading, points in self._points.items():
            if any(plots.pairs(points, method) for method in plots.methods(points)[1:]):
                caption = f"{heading}: FE against each method. On the line, they agree."
                yield Plot(caption, partial(plots.parity, points))

    def _agreements(self) -> Iterator[Agreement]:
        for heading, points in self._points.items():
            for method in plots.methods(points)[1:]:
                if not (pairs := plots.pairs(points, method)):
                    continue
                ratios = np.array([fe / other for _, fe, other in pairs])
                parts = np.array([point.part for point, *_ in pairs])
                excess = np.zeros(len(ratios))
                for part in set(parts):  # each load or gear has its own usual ratio
                    of_part = ratios[parts == part]
                    gaps = np.abs(of_part / np.median(of_part) - 1)
                    usual_gap = max(_OUTLYING_SCORE * np.median(gaps), _LEAST_SPREAD)
                    excess[parts == part] = gaps / usual_gap
                outlying = [i for i in np.argsort(-excess, kind="stable") if excess[i] > 1]
                names = [
                    f"{pairs[i][0].row.name} ({parts[i]}): {ratios[i]:.3f}"
                    for i in outlying[:_MOST_NAMED]
                ]
                if len(outlying) > _MOST_NAMED:
                    names.append(f"and {len(outlying) - _MOST_NAMED} more")
                spread = [f"{ratio:.3f}" for ratio in np.percentile(ratios, (0, 50, 100))]
                yield Agreement(heading, method, spread, len(pairs), names)


def _input(value: Any) -> str:
    return "" if value is None else f"{value:.6g}" if isinstance(value, float) else str(value)[:200]


def _result(value: Any) -> str:
    if isinstance(value, bool | str):
        return value if isinstance(value, str) else "yes" if value else "NO"
    return "" if value is None else number(value)
