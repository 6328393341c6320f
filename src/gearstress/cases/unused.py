"""Say so where one input leaves another without effect."""

from collections.abc import Iterator, Mapping

from gearstress.cases.values import Table

SOLVER_IN_3D = "solver is for the 2D models. The 3D stresses come from the tuned one."


def unused_keys(table: Table | None, place: str, reasons: Mapping[str, object]) -> Iterator[str]:
    """`reasons` has, for keys of the table with spaces between, why they do not count, or False."""
    if table is None:
        return
    for keys, reason in reasons.items():
        for key in keys.split() if reason else ():
            if getattr(table, key) != type(table).model_fields[key].default:
                yield f"{place}{key} has no effect: {reason}."


def overridden(table: Table | None, place: str, own_values: Mapping[str, str]) -> Iterator[str]:
    """`own_values` has, for each factor that a user can set, the keys that it follows from."""
    reasons = {
        keys: getattr(table, own, None) is not None and f"{own} is given"
        for own, keys in own_values.items()
    }
    return unused_keys(table, place, reasons)
