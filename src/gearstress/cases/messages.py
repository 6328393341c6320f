"""Turn pydantic's complaints into messages with a key and a remedy."""

import difflib
from collections.abc import Iterable

from pydantic import BaseModel, ValidationError
from pydantic_core import ErrorDetails

from gearstress.cases.keys import key_in, keys_of, pattern_of
from gearstress.errors import InputError

_MOST_PROBLEMS = 6


def input_error(error: ValidationError, model: type[BaseModel]) -> InputError:
    # A misspelt key also shows as a missing one, and the misspelling is the news.
    details = sorted(error.errors(), key=lambda detail: detail["type"] != "extra_forbidden")
    (key, message), *others = (_describe(detail, model) for detail in details[:_MOST_PROBLEMS])
    return InputError(message + "".join(f"\n  {key}: {text}" for key, text in others), key)


def unknown_key(key: str, model: type[BaseModel]) -> InputError:
    return InputError(f"is not a known key. {_suggestion(pattern_of(key), keys_of(model))}", key)


def nearest(word: str, known: Iterable[str], cutoff: float = 0.6) -> str | None:
    return next(iter(difflib.get_close_matches(word.lower(), list(known), 1, cutoff)), None)


def _describe(detail: ErrorDetails, model: type[BaseModel]) -> tuple[str, str]:
    key = ".".join(str(part + 1) if isinstance(part, int) else part[:60] for part in detail["loc"])
    context = detail.get("ctx", {})
    match detail["type"]:
        case "extra_forbidden":
            return key, unknown_key(key, model).message
        case "missing" | "tuple_type" | "too_short" if key_in(model, key).is_list:
            return key, f"needs a list. Give each item a table that starts with a line [[{key}]]."
        case "missing":
            inside = [k.removeprefix(f"{key}.") for k in keys_of(model) if k.startswith(f"{key}.")]
            if inside:
                return key, f"is missing. Add a [{key}] table with its {inside[0]}."
            return key, "is missing. Add it."
        case "value_error":
            return key, str(context["error"])
        case "literal_error":
            return key, f"is {repr(detail['input'])[:60]}. Use {context['expected']}."
        case "model_type":
            inside = [
                k.rpartition(".")[2]
                for k in keys_of(model)
                if k.rpartition(".")[0] == pattern_of(key)
            ]
            return (
                key,
                f"must be a table, as in {{ {', '.join(f'{k} = ...' for k in inside[:2])} }}.",
            )
        case _:
            return key, f"{detail['msg']}."


def _suggestion(key: str, known: Iterable[str]) -> str:
    table, _, word = key.rpartition(".")
    places = [name.rpartition(".")[::2] for name in known]
    siblings = [name for parent, name in places if parent == table]
    homes = [parent for parent, name in places if name == word]
    if word in ("held", "driving") and table.startswith("planetaries"):
        return "In a gearbox, a member that is on no shaft is held."
    if homes:
        homes = [""] if "" in homes else homes
        where = (_place(home) for home in homes[:3])
        return f"It belongs {' or '.join(where)}."
    if guess := nearest(word, siblings):
        return f"Did you mean {guess!r}?"
    return f"The keys here are: {', '.join(siblings)}."


def _place(table: str) -> str:
    if table.endswith(".1"):
        return f"under [[{table.replace('.1', '')}]]"
    return f"under [{table.replace('.1', '')}]" if table else "at the top, above any [table]"
