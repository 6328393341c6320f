"""What a case that is composed of others takes over from their verdicts."""

from collections.abc import Iterable, Iterator

from gearstress.rating.findings import Finding, Unrated
from gearstress.records.common import Check
from gearstress.results.common import Result


def worst_checks(checks: Iterable[Check]) -> list[Check]:
    """For each part and criterion, the one with the least margin."""
    worst: dict[tuple[str, str], Check] = {}
    for check in sorted(checks, key=lambda check: check.margin):
        worst.setdefault((check.part, check.criterion), check)
    return list(worst.values())


def remarks_of(result: Result, prefix: str = "") -> Iterator[Finding]:
    yield from (prefix + warning for warning in result.warnings)
    yield from (Unrated(prefix + part) for part in result.unrated)
