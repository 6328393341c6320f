"""Turn pydantic's complaints into messages with a key and a remedy."""

import difflib
from collections.abc import Iterable

from pydantic import BaseModel, ValidationError
from pydantic_core import ErrorDetails

from gearstress.cases.keys import keys_of
from gearstress.errors import InputError

_MOST_PROBLEMS = 6


def input_error(error: ValidationError, model: type[BaseModel]) -> InputError:
    # A misspelt key also shows as a missing one, and the misspelling is the news.
    details = sorted(error.errors(), key=lambda detail: detail["type"] != "extra_forbidden")
    (key, message), *others = (_describe(detail, model) for detail in details[:_MOST_PROBLEMS])
    return InputError(message + "".join(f"\n  {key}: {text}" for key, text in others), key)


def nearest(word: str, known: Iterable[str], cutoff: float = 0.6) -> str | None:
    return next(iter(difflib.get_close_matches(word.lower(), list(known), 1, cutoff)), None)


def _describe(detail: ErrorDetails, model: type[BaseModel]) -> tuple[str, str]:
    key = ".".join(str(part)[:60] for part in detail["loc"])
    context = detail.get("ctx", {})
    match detail["type"]:
        case "extra_forbidden":
            return key, f"is not a known key. {_suggestion(key, keys_of(model))}"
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
            return key, f"must be a table. Start it with a line [{key}] and put its keys below."
        case _:
            return key, f"{detail['msg']}."


def _suggestion(key: str, known: Iterable[str]) -> str:
    table, _, word = key.rpartition(".")
    places = [name.rpartition(".")[::2] for name in known]
    siblings = [name for parent, name in places if parent == table]
    homes = [parent for parent, name in places if name == word]
    if homes:
        where = (f"under [{home}]" if home else "at the top, above any [table]" for home in homes)
        return f"It belongs {' or '.join(where)}."
    if guess := nearest(word, siblings):
        return f"Did you mean {guess!r}?"
    return f"The keys here are: {', '.join(siblings)}."
