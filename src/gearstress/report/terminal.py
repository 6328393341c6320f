"""A result on the terminal."""

from collections.abc import Iterable, Sequence

from rich import box
from rich.console import Console
from rich.table import Table
from rich.text import Text

from gearstress.report import verdict
from gearstress.report.document import Comparison, Facts, describe
from gearstress.report.wording import shown_in
from gearstress.results.common import Result
from gearstress.units import UnitSystem

_MOST_PASSING = 10


def plain(text: str, style: str = "") -> Text:
    """A user's text, with nothing in it that the terminal would obey."""
    return Text("".join(c if c.isprintable() or c == "\n" else " " for c in text), style)


def print_result(console: Console, result: Result, units: UnitSystem) -> None:
    result = shown_in(result, units)
    document = describe(result, units)
    console.print(plain(result.name, "bold"))
    console.print(plain(document.summary))
    for comparison in document.comparisons:
        _print_comparison(console, comparison, units)
    for facts in document.facts:
        if facts.in_terminal:
            _print_facts(console, facts, units)
    for listing in document.listings:
        if listing.in_terminal:
            table = text_table(listing.title, listing.header(units), listing.cells(units))
            console.print("", table, sep="")
            _print_dashes(console, listing.dashes())
    if result.checks:
        _print_verdict(console, result)
    elif result.unrated:
        console.print("", plain(verdict.headline(result), "bold red"), sep="\n")
    if result.not_checked:
        console.print(plain("Not checked:" if result.checks else "\nNot checked:", "bold"))
    for line in result.not_checked:
        console.print(plain(f"- {line}"), soft_wrap=True)
    for line in document.advice:
        console.print(plain(line), soft_wrap=True)
    if result.warnings:
        console.print()
    for warning in result.warnings:
        console.print(plain(f"Warning: {warning}", "yellow"), soft_wrap=True)


def text_table(title: str, header: Sequence[str], rows: Iterable[Sequence[str]]) -> Table:
    table = Table(
        title=title,
        title_justify="left",
        title_style="bold",
        box=box.SIMPLE_HEAD,
        show_header=any(header),
        show_edge=False,
        pad_edge=False,
        padding=(0, 0, 0, 1),
        min_width=len(title),
    )
    for index, name in enumerate(header):
        table.add_column(plain(name), justify="right" if index else "left", overflow="fold")
    for row in rows:
        table.add_row(*map(plain, row))
    return table


def _print_comparison(console: Console, comparison: Comparison, units: UnitSystem) -> None:
    header = comparison.header()
    if len(header) > 7:  # Rich would fold these in the middle of a word
        header = [name.replace(" ", "\n").replace("/", "/\n") for name in header]
    table = text_table(comparison.heading(units), header, comparison.rows(units))
    table.rows[0].style = "" if comparison.is_tall else "bold"
    notes = Table.grid(padding=(0, 1))
    for method in comparison.notes():
        notes.add_row(f"{method.label}:", method.includes, style="dim")
    console.print("", table, "", notes, sep="")
    _print_dashes(console, comparison.dashes())


def _print_dashes(console: Console, lines: list[str]) -> None:
    for line in lines:
        console.print(plain(line, "dim"))


def _print_verdict(console: Console, result: Result) -> None:
    ranked = verdict.ranked(result)
    checks = [c for rank, c in enumerate(ranked) if rank < _MOST_PASSING or not c.passed]
    more = f" (and {left} more that pass)" if (left := len(ranked) - len(checks)) else ""
    table = text_table(f"Verdict{more}", verdict.HEADER, map(verdict.cells, checks))
    table.columns[1].justify = "left"
    for row, check in zip(table.rows, checks, strict=True):
        row.style = "dim" if check.advisory else "" if check.passed else "red"
    console.print("", table, sep="")
    console.print(plain(verdict.headline(result), "bold" if result.passed else "bold red"))


def _print_facts(console: Console, facts: Facts, units: UnitSystem) -> None:
    columns = [name.capitalize() for name in facts.columns] or [""]
    rows = ([fact.label, *fact.cells(units), fact.dimension.label(units)] for fact in facts.rows)
    table = text_table(facts.title, ["", *columns, ""], rows)
    table.columns[-1].justify = "left"
    console.print("", table, sep="")
    _print_dashes(console, facts.dashes())
