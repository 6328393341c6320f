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
from gearstress.report.wording import shown_in
from gearstress.synthesis.optimise import fillet, relief, root, shift, study
from gearstress.synthesis.optimise.study import Changes, Keys, NoGainError, Solved, changed
from gearstress.units import UnitSystem

TOLERANCE, TOLERANCE_OF_A_SHAFT, TOLERANCE_IN_3D = 0.001, 0.002, 0.015
"""The tolerances of the solves that confirm a variant."""
_STUDIES = {
    "root": root.study_of,
    "fillet": fillet.study_of,
    "shift": shift.study_of,
    "relief": relief.study_of,
}
_OPTIONS = {"root": ("clearance",), "relief": ("least", "loads", "misalignment")}


class Optimised(NamedTuple):
    record: Optimisation
    results: Mapping[str, Any]
    panels: tuple[report.Panel, ...] = ()
    drawings: Mapping[str, Drawing] = {}


def optimise(
    case: Case, written: Keys, target: str, options: Mapping[str, Any], units: UnitSystem
) -> Optimised:
    """`written` are the case's keys in the user's own notation, which is kept where it can be."""
    _check(case, target, options)
    try:
        chosen = study.Options.model_validate(options)
    except ValidationError as error:
        raise input_error(error, study.Options) from None
    keys = case.model_dump(mode="json", exclude_unset=True, exclude_none=True) | {"kind": case.kind}

    def variant(changes: Changes, solved: Solved, figures: study.Figures) -> Variant:
        margin = study.least_margin(solved.result)
        return Variant(
            changes={k: new for k, new in changes.items() if changed(keys, {k: new}) != keys},
            figures=figures if margin is None else figures | {"margin": margin},
            passed=solved.result.passed,
            case=_as_written(keys, written, changes),
        )

    named = {"name": case.name or "Design", "target": target}
    try:
        found = _STUDIES[target](keys, chosen, units)
        changes = {"given": found.to_compare, **found.variants}
        solved = {name: _confirmed(name, changed(keys, changes[name])) for name in changes}
        variants = {name: variant(changes[name], s, found.figures(s)) for name, s in solved.items()}
        before, after = (found.cost(variants[name].figures) for name in ("given", "optimised"))
        if after > (1 - study.LEAST_GAIN) * before:
            raise NoGainError("What the search found is no better, when solved in full.")
    except NoGainError as reason:
        original = Solved(resolve(case).model, analyse(case).result)
        variants = dict.fromkeys(("given", "optimised"), variant({}, original, {}))
        record = Optimisation(**named, improved=False, summary=str(reason), variants=variants)
        return Optimised(record, {"given": original.result})
    results = {name: result for name, (_, result) in solved.items()}
    warnings = (*_setbacks(results, units), *found.notes)
    record = Optimisation(
        **named, improved=True, summary=found.summary, variants=variants, warnings=warnings
    )
    return Optimised(record, results, tuple(found.panels(solved)), found.drawings(solved))


def _as_written(keys: Keys, written: Keys, changes: Changes) -> Keys:
    """The changed case in the user's notation, or in ours if theirs gives another case."""
    plain = changed(keys, changes)
    with suppress(InputError, LookupError, AttributeError, TypeError):  # other spellings
        if parse_case(theirs := changed(written, changes)) == parse_case(plain):
            return theirs
    return plain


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
    return study.solve(keys, finer)


def _setbacks(results: Mapping[str, Any], units: UnitSystem) -> Iterator[str]:
    """A warning for each way in which a variant is worse than the original."""
    variants = {name: shown_in(result, units) for name, result in results.items()}
    before = variants.pop("given")
    for name, after in variants.items():
        old, new = study.least_margin(before), study.least_margin(after)
        if old and new is not None and new < (1 - study.LEAST_GAIN) * old:
            yield f"{name}.toml: its weakest check falls from {old:.3g} to {new:.3g}."
        for part, criterion in sorted(study.newly_failed(before, after)):
            yield f"{name}.toml: {part} now fails in {criterion}."
    yield from (line for line in variants["optimised"].warnings if line not in before.warnings)


def protect(source: Path, folder: Path) -> None:
    """Refuse a folder in which the outcome would replace the case that it came from."""
    is_ours = source.stem in ("optimised", "hobbed", "two_radius")
    if is_ours and source.resolve().parent == folder.resolve():
        raise InputError(f"holds {source.name}, which would be lost. Name another folder.", "out")


def save(outcome: Optimised, folder: Path, units: UnitSystem) -> Optimisation:
    cases = {f"{n}.toml": v.case for n, v in outcome.record.variants.items() if n != "given"}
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
