"""Which inputs were left to their defaults."""

from gearstress.cases.gear_pair.cutting import MODULE_KEYS, SHARED_KEYS
from gearstress.cases.keys import flatten
from gearstress.cases.schema import Case


def defaulted_keys(given: Case, resolved: Case) -> tuple[str, ...]:
    stated = {"kind", "name", *flatten(given.model_dump(exclude_unset=True))}
    return tuple(key for key in flatten(resolved.model_dump()) if stated.isdisjoint(_sources(key)))


def _sources(key: str) -> tuple[str, ...]:
    """The keys through which a user can set this one."""
    shared = key.partition(".")[2]
    if shared.partition(".")[0] in SHARED_KEYS:
        return key, shared
    return MODULE_KEYS if key == "module" else (key,)
