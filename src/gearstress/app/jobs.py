"""What the page asks of its solver process. Each job returns what the browser is sent."""

from functools import cache, lru_cache
from pathlib import Path
from typing import Any

from gearstress.app.forms import FORMS, values_of
from gearstress.app.pieces import figures_of, fragment
from gearstress.batch.run import Settings, run_table
from gearstress.cases.keys import flatten
from gearstress.cases.parsing import parse_case
from gearstress.cases.schema import Case
from gearstress.formats import case_file
from gearstress.formats.converting import convert
from gearstress.formats.reading import read_case_or_sweep, read_table
from gearstress.formats.tables.rows import CaseTable
from gearstress.formats.text import only_within
from gearstress.pipeline import analyse
from gearstress.progress import announce
from gearstress.report.batch.records import OUTPUT_FILES
from gearstress.report.document import describe
from gearstress.report.folder import REPORT_FILE, save
from gearstress.report.grids import grid_of
from gearstress.report.recording import Solution
from gearstress.report.turnable import turnable, turnable_names
from gearstress.report.wording import shown_in
from gearstress.units import UnitSystem

Source = dict[str, Any] | Path
"""A form's keys, or a file that was handed over."""
Reply = dict[str, Any]
_analysed = lru_cache(maxsize=2)(analyse)


def show(source: Source, units: UnitSystem, field: str) -> Reply:
    analysis = _analysis(source)
    result, names = shown_in(analysis.result, units), turnable_names(analysis.result)
    usual = "combined" if "combined" in names else "bending" if "bending" in names else names[0]
    read = cache(lambda name: grid_of(analysis.files.fields[name](), only_von_mises=True))
    document = describe(result, units)
    return {
        "html": fragment("result", result=result, document=document, units=units),
        "tables": fragment("tables", result=result, document=document, units=units),
        "figures": figures_of(analysis.result, describe(analysis.result, "si")),
        "kind": result.kind,
        "fields": names,
        "view": turnable(result, field if field in names else usual, read, units),
    }


def report(source: Source, units: UnitSystem, folder: Path) -> Reply:
    notes = save(_analysis(source), folder, True, units)
    return {"files": [REPORT_FILE], "notes": notes}


def optimised(source: Source, target: str, units: UnitSystem, folder: Path) -> Reply:
    from gearstress.report.optimisation import tables
    from gearstress.synthesis.optimise import run

    written = {} if isinstance(source, Path) else source
    case = _case(source)
    record = run.save(run.optimise(case, written, target, {}, units), folder, units)
    keys = record.variants["optimised"].case
    return {
        "html": fragment("optimised", record=record, found=tables(record, units)),
        "files": record.files,
        "kind": case.kind,
        "values": record.improved and values_of(case.kind, keys),
    }


def opened(file: Path) -> Reply:
    """Read a file: into a form if one holds it, else as a case or a table to solve."""
    with only_within(file.parent):
        found = _read(file)
        if isinstance(found, CaseTable):
            return {"isTable": True, "html": fragment("table_read", table=found)}
        keys = {"name": found.name, **case_file.read_keys(file)}
        keys = dict(case_file.with_catalogue(keys, file.parent))
    if (kind := found.kind) in FORMS and (values := values_of(kind, keys)):
        return {"kind": kind, "values": values}
    html = fragment("case_read", case=found, keys=flatten(keys), file=file)
    return {"isTable": False, "html": html}


def as_case(file: Path, folder: Path) -> Reply:
    target = folder / "case.toml"
    with only_within(file.parent):
        if case_file.is_model(file):
            convert(file, target, None, overwrite=True)
        else:
            target.write_bytes(file.read_bytes())
    return {"files": [target.name], "notes": ()}


def batch(file: Path, folder: Path) -> Reply:
    def progress(done: int, count: int) -> None:
        announce(f"{done} of {count} cases")

    with only_within(file.parent):
        result = run_table(read_table(file), folder, Settings(), progress)
    html = fragment("batch", batch=result, frame=result.to_pandas())
    return {"html": html, "files": OUTPUT_FILES}


def _read(file: Path) -> Case | CaseTable:
    is_case = file.suffix.lower() in case_file.READERS
    return read_case_or_sweep(file) if is_case else read_table(file)


def _analysis(source: Source) -> Solution:
    return _analysed(_case(source))


def _case(source: Source) -> Case:
    if not isinstance(source, Path):
        return parse_case(source)
    with only_within(source.parent):
        return case_file.read_case(source)
