"""From an analysis and its case to the frozen result."""

from collections.abc import Mapping
from typing import Any, NamedTuple

from gearstress._version import commit
from gearstress.analysis.outcome import Analysis, Files
from gearstress.cases.defaults import defaulted_keys
from gearstress.cases.design import Design
from gearstress.kinds import KINDS
from gearstress.model.findings import Checked, Note, Weight
from gearstress.model.modes import FAILURE_MODES, Mode, PartKind
from gearstress.model.parts import PartId
from gearstress.rating.verdict import Verdict
from gearstress.records.common import Answer, Check, Finding, Part
from gearstress.report.wording import Writer, entry_of, sentences
from gearstress.results.common import Result
from gearstress.units import TIME, UnitSystem


class Solution(NamedTuple):
    result: Result
    files: Files


def record(design: Design[Any, Any], analysis: Analysis, units: UnitSystem) -> Result:
    """With its sentences in these units. Its numbers are in ours."""
    designs = {id(part.model): part for part in design.parts()}

    def recorded(value: Any) -> Any:
        if isinstance(value, list):
            return [*map(recorded, value)]
        return (
            record(designs[id(value.model)], value, units) if isinstance(value, Analysis) else value
        )

    case, inputs, kind = design.given, design.inputs(), KINDS[design.given.kind]
    return kind.result(
        name=case.name or kind.title.format(model=design.model),
        commit=commit(),
        inputs=inputs,
        defaults=defaulted_keys(case, inputs),
        fields=tuple(analysis.files.fields),
        views=analysis.files.views,
        **verdict_keys(analysis.verdict, units),
        **{key: recorded(value) for key, value in analysis.figures.items()},
    )


def verdict_keys(verdict: Verdict, units: UnitSystem) -> dict[str, Any]:
    """The keys of a result that hold its verdict."""
    notes, parts = [n for n in verdict.notes if n.weight is not Weight.RULED_OUT], _parts(verdict)
    faults = (_check_of(note) for note in notes if note.weight is Weight.FAULT)
    checks = tuple(_check(check) for check in (*faults, *verdict.checks) if check.is_listed)
    written = sentences([*map(_finding, notes)], parts, units)
    return {"checks": checks, "working": verdict.working, "parts": parts, **written}


def _stored(figures: Mapping[str, Any]) -> dict[str, Any]:
    """As JSON holds them."""

    def plain(value: Any) -> Any:
        if isinstance(value, tuple):
            return [*map(plain, value)]
        if isinstance(value, PartId):
            return value.label
        return float(value) if isinstance(value, float) else value

    return {name: plain(value) for name, value in figures.items()}


def _finding(note: Note) -> Finding:
    return Finding(
        code=note.code,
        kind=note.weight.value,
        part=note.part.label if note.part else "",
        method=str(note.method or ""),
        figures=_stored(note.figures),
    )


def _check_of(fault: Note) -> Checked:
    """The check that it fails. 0 stands for a plain no."""
    assert fault.part
    achieved = fault.figures.get("achieved", 0.0)
    return Checked(fault.code, fault.part, fault.modes[0], achieved, figures=fault.figures)


def _check(check: Checked) -> Check:
    method = str(check.method or "")
    writer = Writer({}, "si", check.part.label, method, _stored(check.figures))
    return Check(
        part=check.part.label,
        criterion=writer.write(entry_of(check.code)["criterion"]),
        value=check.value,
        required=check.required,
        unit=TIME.unit if check.mode is Mode.BEARING_LIFE else "",
        advisory=check.advisory,
        code=check.code,
        mode=check.mode.value,
        method=method,
    )


def _parts(verdict: Verdict) -> tuple[Part, ...]:
    """With any load that only a note names."""
    named = (note.part for note in verdict.notes if note.part and note.part.kind is PartKind.LOAD)
    return tuple(
        Part(
            name=part.label,
            kind=part.kind.value,
            owner=part.owner,
            form=part.form,
            position=part.position,
            modes=tuple(
                _answer(mode, verdict.governing(part, mode)) for mode in FAILURE_MODES[part.kind]
            ),
        )
        for part in dict.fromkeys((*verdict.parts, *named))
    )


def _answer(mode: Mode, answer: Checked | Note) -> Answer:
    if isinstance(answer, Checked):
        outcome = "advice" if answer.advisory else "checked"
        return Answer(mode=mode.value, outcome=outcome, code=answer.code, margin=answer.margin)
    reason = entry_of(answer.code)["text"] if answer.weight is Weight.RULED_OUT else ""
    return Answer(mode=mode.value, outcome=answer.weight.value, code=answer.code, reason=reason)
