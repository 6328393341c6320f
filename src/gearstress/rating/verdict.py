"""A verdict: every part answers for every way in which it can fail."""

from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

from gearstress.model.findings import Checked, Note, Said, Weight, not_checked, unrated
from gearstress.model.modes import FAILURE_MODES, Mode
from gearstress.model.parts import PartId
from gearstress.records.common import Step

_PRECEDENCE = (Weight.FAULT, Weight.UNRATED, None, Weight.NOT_CHECKED, Weight.RULED_OUT)
"""The order in which the answers for one mode govern. None stands for a check."""

_FOR_ALL = (Weight.UNRATED, Weight.NOT_CHECKED)

Answers = Mapping[tuple[PartId, Mode], tuple[Checked | Note, ...]]


@dataclass(frozen=True)
class Verdict:
    """Build it with `judge`."""

    parts: tuple[PartId, ...]
    checks: tuple[Checked, ...]
    notes: tuple[Note, ...]
    working: tuple[Step, ...]
    answers: Answers

    def __post_init__(self) -> None:
        for part in self.parts:
            for mode in FAILURE_MODES[part.kind]:
                if not self.answers.get((part, mode)):
                    raise ValueError(f"{part.label} does not answer for {mode}")

    def governing(self, part: PartId, mode: Mode) -> Checked | Note:
        """The check or note that matters most among those that answer for this mode."""

        def rank(answer: Checked | Note) -> tuple[int, bool, float]:
            if isinstance(answer, Note):
                return _PRECEDENCE.index(answer.weight), False, 0.0
            place = len(_PRECEDENCE) if _is_advice(answer) else _PRECEDENCE.index(None)
            return place, answer.advisory, answer.margin

        return min(self.answers[part, mode], key=rank)

    def within(self, owner: str) -> "Verdict":
        """The same verdict, with its parts marked as belonging to the named shaft of a gearbox."""

        def owned(value: Any) -> Any:
            return replace(value, owner=owner) if isinstance(value, PartId) else value

        def moved(said: Any) -> Any:
            figures = {name: owned(value) for name, value in said.figures.items()}
            return replace(said, part=owned(said.part or self.parts[0]), figures=figures)

        parts = tuple(map(owned, self.parts))
        checks, notes = tuple(map(moved, self.checks)), tuple(map(moved, self.notes))
        answers = {(owned(p), mode): tuple(map(moved, a)) for (p, mode), a in self.answers.items()}
        return Verdict(parts, checks, notes, self.working, answers)


def judge(
    parts: Sequence[PartId], findings: Iterable[Said], inner: Sequence[Verdict] = ()
) -> Verdict:
    """The verdict on these parts, of which the first is the whole.

    What is not rated or not checked on the whole is so on each of `parts` that has that mode.
    `inner` has the verdicts on any parts that were judged by themselves.
    """
    said = [finding for finding in findings if finding is not None]
    answers: dict[tuple[PartId, Mode], list[Checked | Note]] = {}
    for verdict in inner:
        for key, known in verdict.answers.items():
            answers.setdefault(key, []).extend(known)
    for finding in said:
        if isinstance(finding, Checked | Note):
            for key in _answered_by(finding, parts):
                answers.setdefault(key, []).append(finding)
    for part in parts:
        for mode, usual in FAILURE_MODES[part.kind].items():
            if all(_is_advice(answer) for answer in answers.get((part, mode), ())):
                if usual:
                    silence = not_checked(usual, parts[0], mode)
                else:
                    silence = unrated("verdict.no_value", part, mode, mode_name=mode.value)
                answers.setdefault((part, mode), []).append(silence)
                said.append(silence)

    for verdict in inner:
        said += [*verdict.checks, *verdict.notes]
    checks = [check for check in said if isinstance(check, Checked)]
    return Verdict(
        tuple(dict.fromkeys([*parts, *(part for verdict in inner for part in verdict.parts)])),
        tuple(worst_checks(checks) if inner else checks),
        tuple(_worst_notes(note for note in said if isinstance(note, Note))),
        tuple(step for step in said if isinstance(step, Step)),
        {key: tuple(found) for key, found in answers.items()},
    )


def worst_checks(checks: Iterable[Checked]) -> list[Checked]:
    """For each part, code and method, the check with the least margin."""
    worst: dict[Hashable, Checked] = {}
    for check in sorted(checks, key=lambda check: (not check.is_listed, check.margin)):
        worst.setdefault((check.part, check.code, check.method, check.advisory), check)
    return list(worst.values())


def _is_advice(answer: Checked | Note) -> bool:
    """Whether this is an advisory check, which does not answer for its mode.

    An advisory slope check does answer, because a slope has only the usual limits to go by.
    """
    return isinstance(answer, Checked) and answer.advisory and answer.mode is not Mode.SLOPE


def _answered_by(finding: Checked | Note, parts: Sequence[PartId]) -> Iterator[tuple[PartId, Mode]]:
    whole, part = parts[0], finding.part or parts[0]
    for mode in finding.modes if isinstance(finding, Note) else (finding.mode,):
        if part == whole and isinstance(finding, Note) and finding.weight in _FOR_ALL:
            yield from ((inside, mode) for inside in parts if mode in FAILURE_MODES[inside.kind])
        else:
            yield (part if mode in FAILURE_MODES[part.kind] else whole), mode


def _worst_notes(notes: Iterable[Note]) -> Iterable[Note]:
    """The notes without repeats. Of those that differ only in severity, the worst is kept."""
    kept: dict[Hashable, Note] = {}
    for note in notes:
        is_graded = note.severity is not None
        figures = tuple(
            v for v in note.figures.values() if not (is_graded and isinstance(v, float))
        )
        key = note.weight, note.code, note.part, note.method, figures
        if key not in kept or (note.severity or 0.0) > (kept[key].severity or 0.0):
            kept[key] = note
    return kept.values()
