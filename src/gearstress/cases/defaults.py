"""Which inputs were left to their defaults."""

from collections.abc import Callable, Iterable

from gearstress.cases.keys import flatten
from gearstress.cases.schema import Case


def defaulted_keys(
    given: Case, resolved: Case, sources: Callable[[str], Iterable[str]] = lambda _: ()
) -> tuple[str, ...]:
    """`sources` names the other keys through which the user can set a key."""
    stated = flatten(given.model_dump(exclude_unset=True))
    return tuple(
        key
        for key in flatten(resolved.model_dump())
        if key not in ("kind", "name") and not any(name in stated for name in (key, *sources(key)))
    )
