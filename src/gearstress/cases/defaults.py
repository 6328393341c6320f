"""Which inputs were left to their defaults."""

from gearstress.cases.gear_pair.cutting import MODULE_KEYS, SHARED_KEYS
from gearstress.cases.gear_pair.drawing import STANDS_FOR
from gearstress.cases.keys import flatten
from gearstress.cases.schema import Case


def defaulted_keys(given: Case, resolved: Case) -> tuple[str, ...]:
    stated = {"kind", "name", *flatten(given.model_dump(exclude_unset=True))}
    return tuple(key for key in flatten(resolved.model_dump()) if stated.isdisjoint(_sources(key)))


def _sources(key: str) -> tuple[str, ...]:
    """The keys through which a user can set this one."""
    table, _, name = key.rpartition(".")
    sizes = [f"{table}.{size}" for size, stands_for in STANDS_FOR.items() if stands_for == name]
    if (shared := key.partition(".")[2]).partition(".")[0] in SHARED_KEYS:
        return key, shared, *sizes
    return MODULE_KEYS if key == "module" else (key, *sizes)
