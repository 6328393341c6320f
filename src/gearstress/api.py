"""The Python interface."""

import os
import warnings
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any, TypedDict, Unpack, overload

from gearstress.batch.jobs import files_for
from gearstress.batch.run import DEFAULT_TIME_LIMIT, BatchResult, Settings, run_table
from gearstress.cases.gear_pair.schema import GearPairCase
from gearstress.cases.gearbox.schema import GearboxCase
from gearstress.cases.parsing import parse_case, resolve
from gearstress.cases.planetary.schema import PlanetaryCase
from gearstress.cases.schema import Case
from gearstress.cases.shaft.schema import ShaftCase
from gearstress.cases.shaft_notch.schema import ShaftNotchCase
from gearstress.errors import InputError
from gearstress.fem.mesher import warm_up
from gearstress.formats import case_file, stored
from gearstress.formats.reading import read_table
from gearstress.records.optimisation import Optimisation
from gearstress.records.sizing import Sizing
from gearstress.results.common import Result
from gearstress.results.gear_pair import GearPairResult
from gearstress.results.gearbox import GearboxResult
from gearstress.results.planetary import PlanetaryResult
from gearstress.results.shaft import ShaftResult
from gearstress.results.shaft_notch import ShaftNotchResult
from gearstress.units import UnitSystem

FilePath = str | os.PathLike[str]


def load_case(source: FilePath | Mapping[str, Any]) -> Case:
    """Read and check a case file, or a mapping with the same keys. Raises `InputError`."""
    if isinstance(source, Mapping):
        case = parse_case(case_file.with_catalogue(case_file.check_depth(source), Path()))
        resolve(case)
        return case
    return case_file.read_case(Path(source))


class _Options(TypedDict, total=False):
    out: FilePath | None
    pictures: bool
    units: UnitSystem
    export: bool


@overload
def run(case: GearPairCase, **options: Unpack[_Options]) -> GearPairResult: ...
@overload
def run(case: PlanetaryCase, **options: Unpack[_Options]) -> PlanetaryResult: ...
@overload
def run(case: ShaftCase, **options: Unpack[_Options]) -> ShaftResult: ...
@overload
def run(case: GearboxCase, **options: Unpack[_Options]) -> GearboxResult: ...
@overload
def run(case: ShaftNotchCase, **options: Unpack[_Options]) -> ShaftNotchResult: ...
@overload
def run(case: Case | FilePath | Mapping[str, Any], **options: Unpack[_Options]) -> Result: ...
def run(
    case: Case | FilePath | Mapping[str, Any],
    *,
    out: FilePath | None = None,
    pictures: bool = True,
    units: UnitSystem = "si",
    export: bool = False,
) -> Result:
    """Solve a case, and return its frozen result.

    With `out`, also write the result, fields, pictures and report into that folder. `units` is
    for the report and the warnings: numbers are always in mm, degrees, N, N m and MPa.
    """
    _check_units(units)
    checked = _checked(case)
    warm_up()
    from gearstress.pipeline import analyse

    analysis = analyse(checked, units)
    if out is not None:
        from gearstress.report.folder import save

        for note in save(analysis, Path(out), pictures, units, export):
            warnings.warn(note, stacklevel=2)
    return analysis.result


def run_batch(
    table: FilePath,
    out: FilePath,
    *,
    jobs: int | None = None,
    scheduler: str | None = None,
    time_limit: float = DEFAULT_TIME_LIMIT,
    fields: bool = False,
    pictures: bool = False,
    sheet: str | None = None,
    encoding: str | None = None,
    columns: Mapping[str, str] | None = None,
) -> BatchResult:
    """Solve a CSV or XLSX table, or a sweep, into the folder `out`, as `gearstress batch` does.

    `columns` has the key for any heading that is not known, or is to be read otherwise.
    """
    settings = Settings(jobs, scheduler, time_limit, files_for(fields, pictures))
    return run_table(read_table(Path(table), sheet, encoding, columns), Path(out), settings)


def size(*, out: FilePath | None = None, **duty: Any) -> Sizing:
    """Propose gears for a duty, whose keys are the options of `gearstress size`.

    With `out`, also write the best few into that folder as case files.
    """
    from gearstress.synthesis.proposal import propose

    return propose(duty, None if out is None else Path(out))


def optimise(
    case: Case | FilePath | Mapping[str, Any],
    target: str,
    *,
    out: FilePath | None = None,
    units: UnitSystem = "si",
    **options: Any,
) -> Optimisation:
    """Find a better "root", "fillet", "shift" or "relief", with the options of the command.

    With `out`, also write the case files, the outlines and the report into that folder.
    """
    _check_units(units)
    checked, written = _checked(case), {}
    if isinstance(case, str | os.PathLike):
        written = {"name": checked.name, **case_file.read_keys(Path(case))}
        written = dict(case_file.with_catalogue(written, Path(case).parent))
    warm_up()
    from gearstress.synthesis.optimise import run as optimiser

    if out is not None and isinstance(case, str | os.PathLike):
        optimiser.protect(Path(case), Path(out))
    outcome = optimiser.optimise(checked, written, target, options, units)
    return outcome.record if out is None else optimiser.save(outcome, Path(out), units)


def field(source: Case | Result | FilePath | Mapping[str, Any], name: str | None = None) -> Any:
    """One of a result's `fields`, by default the first, as a `pyvista.UnstructuredGrid`.

    From a result's folder it is read. A case or a result is solved, and nothing is written.
    """
    from gearstress.pipeline import analyse
    from gearstress.report.grids import grid_of, stored_grid

    if isinstance(source, str | os.PathLike):
        path = Path(source)
        if path.is_dir() or path.name == stored.RESULT_FILE:
            names = load_result(path).fields
            return stored_grid(path if path.is_dir() else path.parent, names[_index(names, name)])
    if isinstance(source, Result):
        # A part of a gearbox, solved alone, has the same fields under other names.
        index = _index(source.fields, name)
        return grid_of([*analyse(source.inputs).files.fields.values()][index]())
    fields = analyse(_checked(source)).files.fields
    return grid_of([*fields.values()][_index([*fields], name)]())


def _index(names: Sequence[str], name: str | None) -> int:
    if not names:
        raise InputError("has no field: in a gearbox, only a part's heaviest load has.", "source")
    if name is not None and name not in names:
        raise InputError(f"there is no field {name!r}. Use {' or '.join(names)}.", "name")
    return 0 if name is None else names.index(name)


def _check_units(units: str) -> None:
    if units not in ("si", "us"):
        raise InputError(f"is {units!r}. Use 'si' or 'us'.", "units")


def _checked(case: Case | FilePath | Mapping[str, Any]) -> Case:
    """A case object is checked afresh, since pydantic's model_copy checks nothing."""
    if isinstance(case, Case):
        case = case.model_dump(exclude_unset=True, warnings=False) | {"kind": case.kind}
    return load_case(case)


def load_result(path: FilePath) -> Result:
    """Open a stored result, given its folder or its `result.json`."""
    return stored.read_result(Path(path))
