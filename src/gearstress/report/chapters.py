"""A result's parts as the chapters of a report. Like parts appear once."""

from collections.abc import Hashable, Iterator
from dataclasses import dataclass

from gearstress.report.document import Document, describe
from gearstress.results.common import Result, nested_results
from gearstress.results.gear_pair import GearPairResult
from gearstress.results.shaft import ShaftResult
from gearstress.units import UnitSystem


@dataclass(frozen=True)
class Chapter:
    result: Result
    document: Document
    twins: tuple[str, ...] = ()
    """Parts with the very same figures, which have no chapter."""
    lesser: tuple[Result, ...] = ()
    """Like parts with more margin, which are in the appendix alone."""
    is_lesser: bool = False


def chapters(result: Result, units: UnitSystem) -> list[Chapter]:
    """The chapter of the whole result, and then those of its parts."""
    parts = [Chapter(part, describe(part, units)) for part in _parts(result)]
    families: dict[Hashable, dict[Hashable, list[Chapter]]] = {}
    for part in parts:
        twins = families.setdefault(_likeness(part), {}).setdefault(_figures(part), [])
        twins.append(part)
    found = [Chapter(result, describe(result, units))]
    for family in families.values():
        groups = sorted(family.values(), key=lambda twins: _weakest_first(twins[0].result))
        lesser = tuple(twins[0].result for twins in groups[1:])
        for rank, (first, *others) in enumerate(groups):
            names = tuple(other.result.name for other in others)
            below = () if rank else lesser
            found.append(Chapter(first.result, first.document, names, below, is_lesser=rank > 0))
    return found


def _parts(result: Result) -> Iterator[Result]:
    for part in nested_results(result):
        yield part
        yield from _parts(part)


def _weakest_first(part: Result) -> tuple[float, bool]:
    margins = (check.margin for check in part.checks if not check.advisory)
    return min(margins, default=0.0), not part.fields


def _likeness(chapter: Chapter) -> Hashable:
    """Equal for pairs of the same teeth, and for shafts of the same steps either way round."""
    part, summary = chapter.result, chapter.document.summary
    if isinstance(part, GearPairResult):
        gears = part.inputs.pinion, part.inputs.gear
        return summary, *((gear.face_width, gear.shift, gear.material) for gear in gears)
    if isinstance(part, ShaftResult):
        steps = tuple((step.length, step.diameter, step.bore) for step in part.inputs.sections)
        return summary, min(steps, steps[::-1])
    return summary


def _figures(chapter: Chapter) -> Hashable:
    part, tables = chapter.result, chapter.document.comparisons
    numbers = [check.value for check in part.checks] + [step.value for step in part.working]
    numbers += [value or 0.0 for table in tables for value in table.fe.values]
    return tuple(f"{number:.6g}" for number in numbers)
