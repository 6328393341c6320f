"""Turn pydantic's complaints into messages with a key and a remedy."""

import reprlib
from collections.abc import Iterable

from pydantic import BaseModel, ValidationError
from pydantic_core import ErrorDetails

from gearstress.cases.keys import key_in, keys_of, pattern_of
from gearstress.cases.spelling import misspelt
from gearstress.errors import MISSING, InputError, Problem

_MOST_PROBLEMS = 6
_OTHER_NAMES = {
    "width": "face_width",
    "face": "face_width",
    "helix": "helix_angle",
    "profile_shift": "shift",
    "number_of_teeth": "teeth",
    "rpm": "speed",
    "herringbone": "double_helical",
    "heat_treatment": "treatment",
    "viscosity": "viscosity_40",
    "over_balls": "over_pins",
    "base_tangent_length": "span",
    "yield": "yield_strength",
    "ultimate": "ultimate_strength",
    "tensile_strength": "ultimate_strength",
    "youngs_modulus": "elastic_modulus",
    "case_hardness": "hardness",
    "surface_hardness": "hardness",
}
_OWN_WORLDS = {
    "spokes", "weibull", "catalogue", "oil", "grooves", "undercuts", "keyseats", "cross_holes",
    "press_fits", "splines", "pin",
}  # fmt: skip
"""Tables in which a common word, such as width, means something of their own."""


def input_error(error: ValidationError, model: type[BaseModel]) -> InputError:
    # A misspelt key also shows as a missing one, and the misspelling is the news.
    details = sorted(error.errors(), key=lambda detail: detail["type"] != "extra_forbidden")
    return InputError.of(*(_problem(detail, model) for detail in details[:_MOST_PROBLEMS]))


def unknown_key(key: str, model: type[BaseModel]) -> InputError:
    suggestion = _suggestion(pattern_of(key), keys_of(model))
    return InputError(f"is not a known key. {suggestion}", key[:120])


def _problem(detail: ErrorDetails, model: type[BaseModel]) -> Problem:
    key = ".".join(str(part + 1) if isinstance(part, int) else part[:60] for part in detail["loc"])
    if detail["type"] != "missing" or key_in(model, key).is_list:
        return Problem(key, _describe(detail, key, model))
    inner = next((k.removeprefix(f"{key}.") for k in keys_of(model) if k.startswith(f"{key}.")), "")
    message = f"is missing. Add a [{key}] table with its {inner}." if inner else MISSING
    return Problem(key, message, is_missing=True, inner_key=inner)


def _describe(detail: ErrorDetails, key: str, model: type[BaseModel]) -> str:
    context, typed = detail.get("ctx", {}), reprlib.repr(detail["input"])
    match detail["type"]:
        case "extra_forbidden":
            return unknown_key(key, model).message
        case "missing" | "tuple_type" | "too_short" if key_in(model, key).is_list:
            return f"needs a list. Give each item a table that starts with a line [[{key}]]."
        case "value_error":
            return str(context["error"])
        case "literal_error":
            return f"is {typed}. Use {context['expected']}."
        case "model_type" | "dict_type" | "model_attributes_type":
            places = (name.rpartition(".") for name in keys_of(model))
            inside = [f"{name} = ..." for table, _, name in places if table == pattern_of(key)]
            return f"must be a table, as in {{ {', '.join(inside[:2])} }}."
        case "bool_parsing" | "bool_type":
            return f"is {typed}. Write true or false."
        case "string_type":
            return f"is {typed}. Write a name, in quotes."
        case "string_unicode":
            return "has a character that is no Unicode. Type it again."
        case "string_too_long":
            return f"is too long. Use at most {context['max_length']} characters."
        case "too_long":
            return f"has over the limit of {context['max_length']} items. Leave some out."
        case "invalid_key":
            return "is not a known key. Keys are words."
        case "tuple_type":
            return f"is {typed}. Write a list, as in [1, 2]."
        case _:
            return f"cannot be {typed}. The manual lists what it takes."


def _suggestion(key: str, known: Iterable[str]) -> str:
    table, _, word = key.rpartition(".")
    places = [name.rpartition(".")[::2] for name in known]
    siblings = [name for parent, name in places if parent == table]
    homes = [at for at, name in places if name == word and _OWN_WORLDS.isdisjoint(at.split("."))]
    if _OTHER_NAMES.get(word) in siblings:
        return f"Did you mean {_OTHER_NAMES[word]!r}?"
    if word in ("held", "driving") and table.startswith("planetaries"):
        return "In a gearbox, a member that is on no shaft is held."
    if word == "duty" and not table and "speeds" in siblings:
        return "A gearbox takes its loads as [[speeds]], each with its share."
    if word == "kt" and not table.startswith("rating"):
        return "A shaft's notch takes kt_bending and kt_torsion; a gear's kt is for temperature."
    if homes:
        homes = [""] if "" in homes else homes
        where = (_place(home) for home in homes[:3])
        return f"It belongs {' or '.join(where)}."
    if word == "backlash":
        return "It follows from each gear's thinning and the centre_distance: give those."
    if guess := misspelt(word, siblings, {part for _, name in places for part in name.split("_")}):
        return f"Did you mean {guess!r}?"
    return f"The keys here are: {', '.join(siblings)}."


def _place(table: str) -> str:
    if table.endswith(".1"):
        return f"under [[{table.replace('.1', '')}]]"
    return f"under [{table.replace('.1', '')}]" if table else "at the top, above any [table]"
