"""Which inputs were left to their defaults."""

from gearstress.cases.gear_pair.cutting import MODULE_KEYS, SHARED_KEYS
from gearstress.cases.gear_pair.drawing import STANDS_FOR
from gearstress.cases.keys import flatten
from gearstress.cases.schema import Case


def defaulted_keys(case: Case, filled: Case) -> tuple[str, ...]:
    """The dotted keys of the `filled` case that the user's does not give."""
    stated = {"kind", "name", *flatten(case.model_dump(exclude_unset=True, exclude={"duty"}))}
    keys = flatten(filled.model_dump(exclude={"duty"}))
    levels = enumerate(getattr(case, "duty", ()), 1)  # which may be many
    unscaled = (f"duty.{n}.scale" for n, level in levels if "scale" not in level.model_fields_set)
    return *(key for key in keys if stated.isdisjoint(_sources(key))), *unscaled


def _sources(key: str) -> tuple[str, ...]:
    """The keys through which a user can set this one."""
    table, _, name = key.rpartition(".")
    sizes = [f"{table}.{size}" for size, stands_for in STANDS_FOR.items() if stands_for == name]
    if (shared := key.partition(".")[2]).partition(".")[0] in SHARED_KEYS:
        return key, shared, *sizes
    return MODULE_KEYS if key == "module" else (key, *sizes)
