"""Say so where one input leaves another without effect."""

from collections.abc import Iterator, Mapping
from typing import Any

from gearstress.cases.values import Table
from gearstress.model.findings import Note, warning
from gearstress.model.parts import PartId


def unused_keys(
    table: Table | None, place: str | PartId, reasons: Mapping[str, object], **figures: Any
) -> Iterator[Note]:
    """Warn about each key of the table that is set, but has no effect.

    `reasons` maps keys, with spaces between, to why they do not count, or to False.
    A reason is the code of a phrase. `place` is what stands before the table's keys, or its part.
    """
    if table is None:
        return
    for keys, reason in reasons.items():
        for key in keys.split() if reason else ():
            field = type(table).model_fields.get(key)
            if not field or getattr(table, key) == field.default:
                continue
            if isinstance(place, PartId):
                yield warning("input.no_effect_on_part", place, key=key, reason=reason, **figures)
            else:
                yield warning("input.no_effect", key=place + key, reason=reason, **figures)


def overridden(table: Table | None, place: str, followers: Mapping[str, str]) -> Iterator[Note]:
    """Warn about keys that have no effect because the user has set the factor itself.

    `followers` has, for each factor that a user can set, the keys that it follows from.
    """
    for factor, keys in followers.items():
        if getattr(table, factor, None) is not None:
            yield from unused_keys(table, place, {keys: "is_given"}, other=factor)
