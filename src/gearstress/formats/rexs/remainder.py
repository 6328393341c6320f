"""What REXS has no place for travels in one custom attribute, which other programs pass over.

For each key that differs, it holds what the model alone gives and what the case had. The case's
value comes back only where the model still gives the same, so a later edit is never overruled.
"""

import json
from collections.abc import Iterator
from typing import Any

from gearstress.errors import InputError

ATTRIBUTE = "custom_gearstress_remainder"
Table = dict[str, Any]


def difference(imported: Table, original: Table) -> str:
    return json.dumps(
        _difference(imported, json.loads(json.dumps(original))), separators=(",", ":")
    )


def restored(imported: Table, text: str) -> Table:
    if not text:
        return imported
    edited: list[str] = []
    try:
        keys = _restored(imported, json.loads(text), "", edited)
    except (AttributeError, TypeError, ValueError, RecursionError):
        raise InputError("is damaged. Remove it from the model.", ATTRIBUTE) from None
    if edited := [key for key in edited if key != "assumptions"]:
        line = f"These were changed in the model, and have only what it holds: {', '.join(edited)}"
        keys["assumptions"] = [*imported["assumptions"], f"{line[:490]}."]
    return keys


def _difference(imported: Table, original: Table) -> Table:
    found: Table = {}
    for key in dict.fromkeys([*original, *imported]):
        old, new = imported.get(key), original.get(key)
        if (
            isinstance(old, list)
            and isinstance(new, list)
            and _names(old)
            and _names(old) == _names(new)
        ):
            found[key] = {a["name"]: _difference(a, b) for a, b in zip(old, new, strict=True)}
        elif old != new:
            found[key] = [old, new]
    return found


def _names(items: list[Any]) -> list[str]:
    """None, unless each item has one of its own."""
    names = [item.get("name") if isinstance(item, dict) else None for item in items]
    return [str(name) for name in names] if all(names) and len(set(names)) == len(names) else []


def _restored(imported: Table, changes: Table, place: str, edited: list[str]) -> Table:
    keys = dict(imported)
    for key, change in changes.items():
        if isinstance(change, dict):
            keys[key] = list(_items(imported.get(key, []), change, edited))
        elif imported.get(key) == change[0]:
            keys[key] = change[1]
        else:
            edited.append(place + key)
    return {key: value for key, value in keys.items() if value is not None}


def _items(items: list[Table], changes: Table, edited: list[str]) -> Iterator[Table]:
    for item in items:
        yield _restored(
            item, changes.get(item.get("name", ""), {}), f"{item.get('name')}: ", edited
        )
