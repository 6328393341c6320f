"""Optimise a case, confirm what is found, and write it out."""

from collections.abc import Iterator, Mapping
from contextlib import suppress
from pathlib import Path
from typing import Any, NamedTuple

import tomli_w
from pydantic import ValidationError

from gearstress.cases.messages import input_error
from gearstress.cases.parsing import parse_case, resolve
from gearstress.cases.schema import Case
from gearstress.errors import InputError
from gearstress.formats.exports import write_export
from gearstress.formats.publishing import publish
from gearstress.geometry.curves import Drawing
from gearstress.pipeline import analyse
from gearstress.progress import announce
from gearstress.records.optimisation import KINDS_FOR, Optimisation, Variant
from gearstress.report import optimisation as report
from gearstress.report.folder import REPORT_FILE
from gearstress.synthesis.optimise import fillet, relief, root, shift
from gearstress.synthesis.optimise.study import (
    LEAST_GAIN,
    Changes,
    Keys,
    NoGainError,
    Options,
    Solved,
    Study,
    changed,
    least_margin,
    newly_failed,
)
from gearstress.units import UnitSystem

TOLERANCE, TOLERANCE_OF_A_SHAFT, TOLERANCE_IN_3D = 0.001, 0.002, 0.015
"""Of the solves that confirm."""


_STUDIES = {
    "root": root.study,
    "fillet": fillet.study,
    "shift": shift.study,
    "relief": relief.study,
}
_OPTIONS = {"root": ("clearance",), "relief": ("least", "loads", "misalignment")}


class Optimised(NamedTuple):
    record: Optimisation
    results: Mapping[str, Any]
    panels: tuple[report.Panel, ...] = ()
    drawings: Mapping[str, Drawing] = {}


def optimise(case: Case, written: Keys, target: str, options: Mapping[str, Any]) -> Optimised:
    """`written` are the case's keys in the user's own notation, which is kept where it can be."""
    _check(case, target, options)
    try:
        chosen = Options.model_validate(options)
    except ValidationError as error:
        raise input_error(error, Options) from None
    keys = case.model_dump(mode="json", exclude_unset=True, exclude_none=True) | {"kind": case.kind}

    def variant(changes: Changes, solved: Solved, study: Study | None) -> Variant:
        margin = least_margin(solved.result)
        figures = {} if margin is None else {"margin": margin}
        plain = changed(keys, changes)
        with suppress(InputError, LookupError, AttributeError, TypeError):  # other spellings
            plain = (
                own if parse_case(own := changed(written, changes)) == parse_case(plain) else plain
            )
        return Variant(
            changes={k: one for k, one in changes.items() if changed(keys, {k: one}) != keys},
            figures=(study.figures(solved) if study else {}) | figures,
            passed=solved.result.passed,
            case=plain,
        )

    named = {"name": case.name or "Design", "target": target}
    try:
        study = _STUDIES[target](keys, chosen)
        changes = {"given": study.to_compare, **study.variants}
        solved = {name: _confirmed(name, changed(keys, one)) for name, one in changes.items()}
        variants = {name: variant(changes[name], one, study) for name, one in solved.items()}
        before, after = (study.cost(variants[name].figures) for name in ("given", "optimised"))
        if after > (1 - LEAST_GAIN) * before:
            raise NoGainError("What the search found is no better, when solved in full.")
    except NoGainError as reason:
        given = Solved(resolve(case).model, analyse(case).result)
        variants = dict.fromkeys(("given", "optimised"), variant({}, given, None))
        record = Optimisation(**named, improved=False, summary=str(reason), variants=variants)
        return Optimised(record, {"given": given.result})
    warnings = (*_setbacks(solved), *study.notes)
    record = Optimisation(
        **named, improved=True, summary=study.summary, variants=variants, warnings=warnings
    )
    results = {name: one.result for name, one in solved.items()}
    return Optimised(record, results, tuple(study.panels(solved)), study.drawings(solved))


def _check(case: Case, target: str, options: Mapping[str, Any]) -> None:
    if target not in KINDS_FOR:
        raise InputError(f"is {target!r}. Use one of {', '.join(KINDS_FOR)}.", "target")
    if case.kind not in KINDS_FOR[target]:
        suits = " or ".join(name for name, kinds in KINDS_FOR.items() if case.kind in kinds)
        remedy = f"Use {suits}." if suits else "Write that part as a case of its own."
        kinds = " or a ".join(KINDS_FOR[target])
        raise InputError(
            f"{target} is for a {kinds}, and this is a {case.kind}. {remedy}", "target"
        )
    for key in (key for key in options if key not in _OPTIONS.get(target, ())):
        raise InputError(f"has no effect on {target}. Leave it out.", key)


def _confirmed(name: str, keys: Keys) -> Solved:
    announce(f"Confirming: {name.replace('_', ' ')}")
    tight = TOLERANCE_OF_A_SHAFT if keys["kind"] == "shaft" else TOLERANCE
    tight = TOLERANCE_IN_3D if keys.get("model") == "3d" else tight
    density = max(keys["mesh_density"], 1) if "mesh_density" in keys else None
    finer = {"tolerance": min(keys.get("tolerance", 1), tight), "mesh_density": density}
    case = parse_case(changed(keys, finer))
    return Solved(resolve(case).model, analyse(case).result)


def _setbacks(solved: Mapping[str, Solved]) -> Iterator[str]:
    before = solved["given"].result
    for name, (_, after) in ((name, one) for name, one in solved.items() if name != "given"):
        old, new = least_margin(before), least_margin(after)
        if old and new is not None and new < (1 - LEAST_GAIN) * old:
            yield f"{name}.toml: its weakest check falls from {old:.3g} to {new:.3g}."
        for part, criterion in sorted(newly_failed(before, after)):
            yield f"{name}.toml: {part} now fails in {criterion}."
    after = solved["optimised"].result
    yield from (warning for warning in after.warnings if warning not in before.warnings)


def protect(source: Path, folder: Path) -> None:
    """An earlier outcome that is optimised further would be replaced."""
    is_ours = source.stem in ("optimised", "hobbed", "two_radius")
    if is_ours and source.resolve().parent == folder.resolve():
        raise InputError(f"holds {source.name}, which would be lost. Name another folder.", "out")


def save(outcome: Optimised, folder: Path, units: UnitSystem) -> Optimisation:
    cases = {f"{n}.toml": one.case for n, one in outcome.record.variants.items() if n != "given"}
    record = outcome.record.model_copy(update={"files": (*cases, *outcome.drawings, REPORT_FILE)})

    def write(new: Path) -> None:
        for name, keys in cases.items():
            (new / name).write_text(tomli_w.dumps(keys), encoding="utf-8")
        for name, drawing in outcome.drawings.items():
            write_export(new / name, drawing)
        page = report.page(record, outcome.results, outcome.panels, units)
        (new / REPORT_FILE).write_text(page, encoding="utf-8")

    announce("Writing the report")
    notes = publish(folder, "optimise", write)
    return record.model_copy(update={"warnings": record.warnings + notes})
