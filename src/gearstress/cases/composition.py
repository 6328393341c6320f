"""What a case that is composed of others takes over from them."""

from collections.abc import Callable, Iterable, Sequence
from typing import Any

from gearstress.cases.result import Analysis, Check

Builders = dict[str, Callable[[], Any]]


def merged(parts: Sequence[Analysis]) -> tuple[Builders, Builders]:
    """Their fields, and their exports."""
    fields: Builders = {name: build for part in parts for name, build in part.fields.items()}
    return fields, {name: build for part in parts for name, build in part.exports.items()}


def worst_checks(checks: Iterable[Check]) -> tuple[Check, ...]:
    """For each part and criterion, the one with the least margin."""
    worst: dict[tuple[str, str], Check] = {}
    for check in sorted(checks, key=lambda check: check.margin):
        worst.setdefault((check.part, check.criterion), check)
    return tuple(worst.values())
