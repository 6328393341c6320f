"""What REXS has no place for travels in one custom attribute, which other programs pass over.

It holds the case, and what the model alone gave when it was written. A model that still gives the
same is that case. In one that was edited, each edit wins, and the rest comes from the case.
"""

import json
from collections.abc import Iterator
from typing import Any

from gearstress.cases.keys import flatten
from gearstress.cases.values import LONGEST_NAME
from gearstress.errors import InputError
from gearstress.formats.rexs.model import Table

ATTRIBUTE = "custom_gearstress_remainder"


def text_of(imported: Table, case: Table, plain: Table) -> str:
    """`plain` is the case in the keys that a model gives, such as a module for a pitch."""
    return json.dumps({"model": imported, "case": case, "plain": plain}, separators=(",", ":"))


def restored(imported: Table, text: str) -> Table:
    if not text:
        return imported
    try:
        kept = json.loads(text)
        if imported == kept["model"]:
            return dict(kept["case"])
        return _edited(imported, kept["model"], kept["plain"])
    except (AttributeError, LookupError, TypeError, ValueError, RecursionError):
        raise InputError("is damaged. Remove it from the model.", ATTRIBUTE) from None


def _edited(now: Table, before: Table, case: Table) -> Table:
    lost: list[str] = []
    keys: Table = _merged(now, before, case, "", lost)
    names = {a["name"]: b["name"] for a, b in zip(now["speeds"], keys["speeds"], strict=True)}
    loads = [load for shaft in keys["shafts"] for load in shaft.get("loads", ())]
    for load in (load for load in (*loads, *keys.get("take_offs", ())) if "duty" in load):
        load["duty"] = [names.get(name, name) for name in load["duty"]]
    lines = list(case.get("assumptions", ()))
    lines += [line for line in now["assumptions"] if line not in before["assumptions"]]
    lines += [
        f"The model was edited, and no longer has {key}."[:LONGEST_NAME] for key in lost[:100]
    ]
    if lines:
        return keys | {"assumptions": lines}
    return {key: value for key, value in keys.items() if key != "assumptions"}


def _merged(now: Any, before: Any, case: Any, place: str, lost: list[str]) -> Any:
    if now == before or place == "assumptions.":
        return case
    if all(isinstance(side, dict) for side in (now, before, case)):
        merged = {
            key: _merged(now.get(key), before.get(key), case.get(key), f"{place}{key}.", lost)
            for key in dict.fromkeys([*case, *now])
        }
        return {key: value for key, value in merged.items() if value is not None}
    if _are_alike(now, before, case):
        return [
            item
            if index is None
            else _merged(item, before[index], case[index], f"{place}{index + 1}.", lost)
            for item, index in _paired(now, before)
        ]
    known = {key.rpartition(".")[2] for key in flatten({"": before})} | {"name", "fillet"}
    lost += [
        key
        for key in flatten({place[:-1]: case})
        if now and isinstance(case, dict | list) and key.rpartition(".")[2] not in known
    ]
    return now


def _are_alike(now: Any, before: Any, case: Any) -> bool:
    """Whether all three are lists whose items can be paired."""
    if not all(isinstance(side, list) for side in (now, before, case)):
        return False
    are_named = all(isinstance(item, dict) and "name" in item for item in (*now, *before))
    return len(before) == len(case) and (len(now) == len(before) or are_named)


def _paired(now: list[Any], before: list[Any]) -> Iterator[tuple[Any, int | None]]:
    """Each item with the index that it had: by its name, or if it was renamed, by its place."""
    names = [entry.get("name") if isinstance(entry, dict) else None for entry in before]
    present = [entry.get("name") if isinstance(entry, dict) else None for entry in now]
    for index, (item, name) in enumerate(zip(now, present, strict=True)):
        if name and names.count(name) == 1 == present.count(name):
            yield item, names.index(name)
        elif index < len(before) and (names[index] == name or names[index] not in present):
            yield item, index
        else:
            yield item, None
