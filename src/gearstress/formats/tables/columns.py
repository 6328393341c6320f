"""Tell from a header which columns are case keys, and which are the user's own."""

import difflib
import re
import unicodedata
from collections.abc import Iterable, Mapping
from contextlib import suppress
from dataclasses import dataclass

from gearstress.cases.keys import Key, keys_of
from gearstress.cases.kinds import KINDS
from gearstress.cases.spelling import misspelt
from gearstress.cases.units import NUMBER, Dimension, unit_size
from gearstress.errors import InputError

_BRACKETED = re.compile(r"(.*?)\s*[\[({](.*)[\])}]", re.S)
_NO_UNIT = ("", "-", "1", "\u2013", "module", "modules", "optional")
_LONGEST_KEY = 120


@dataclass(frozen=True)
class Column:
    heading: str
    key: str = ""
    """Empty for a column of the user's own."""
    dimension: Dimension | None = None
    unit: str = ""


def read_header(
    headings: list[str], likely: Mapping[str, Key], others: Mapping[str, Key]
) -> list[Column]:
    """Only the `likely` keys have near misses."""
    known = {_squashed(key): (key, value) for key, value in {**others, **likely}.items()}
    columns: list[Column] = []
    for number, heading in enumerate(headings, 1):
        try:
            column = _column(heading, known, likely)
        except ValueError as error:
            raise InputError(str(error), f"column {heading[:80]!r}") from None
        if column.key and (twin := next((c for c in columns if c.key == column.key), None)):
            raise InputError(f"repeats {twin.heading!r}. Remove one.", f"column {heading!r}")
        columns.append(column if heading else Column(f"column {number}"))
    return columns


def checked_unit(unit: str, dimension: Dimension | None) -> str:
    """Raises ValueError for a unit of something else."""
    unit = unit.strip().strip("[]()")
    if dimension is None or unit.casefold() in ("", "-", dimension.unit.casefold()):
        return ""
    if dimension is NUMBER and unit.casefold() in _NO_UNIT:
        return ""
    try:
        unit_size(unit, dimension)
    except ValueError:
        if not (unit.isupper() or unit.istitle()) or unit.lower().startswith("m"):
            raise  # only m changes its meaning with its case
        unit_size(unit := unit.lower(), dimension)
    return unit


def keys_of_kinds(kinds: Iterable[str]) -> dict[str, Key]:
    return {key: value for kind in kinds for key, value in keys_of(KINDS[kind].case).items()}


def _words(text: str) -> list[str]:
    return re.findall(r"[^\W_]+", re.sub("(?<=[a-z])(?=[A-Z][a-z])", " ", text).casefold())


def _squashed(text: str) -> str:
    return re.sub(r"\d+", "1", "".join(_words(text)))


def _column(
    heading: str, known: Mapping[str, tuple[str, Key]], likely: Mapping[str, Key]
) -> Column:
    if heading.startswith("_") or not _words(heading) or len(heading) > _LONGEST_KEY:
        return Column(heading)
    text = unicodedata.normalize("NFKC", heading)
    bracketed = _BRACKETED.fullmatch(text)
    name, unit = (bracketed[1], bracketed[2]) if bracketed else (text, "")

    def matched(name: str, unit: str) -> Column:
        pattern, key = known[_squashed(name)]
        numbers = iter(re.findall(r"\d+", name))
        dotted = re.sub(r"\d+", lambda _: str(int(next(numbers))), pattern)
        return Column(heading, dotted, key.dimension, checked_unit(unit, key.dimension))

    if _squashed(name) in known:
        return matched(name, unit)
    for gap in re.finditer(r"[\s_,/]+", text):  # face_width_mm, or "Face width, in"
        before = text[: gap.start()]
        if _squashed(before) in known and known[_squashed(before)][1].dimension:
            with suppress(ValueError):
                return matched(before, text[gap.end() :].replace("_", " "))
    if guesses := _near_misses(name, likely):
        guesses = [key for key in guesses if _could_mean(name, key)]
        hint = f"Did you mean {' or '.join(map(repr, guesses[:3]))}? " if guesses else ""
        raise ValueError(
            f"is not a known key. {hint}"
            "If it is a column of your own, start its name with an underscore."
        )
    return Column(heading)


def _could_mean(name: str, key: str) -> bool:
    """It is the key misspelt, or with words left out: never another quantity."""
    words = _words(name)
    forms = (name, " ".join(words[:-1])) if len(words[-1]) <= 3 else (name,)  # a unit may follow
    targets = (key, key.rpartition(".")[2])
    return set(words) <= set(_words(key)) or any(misspelt(form, targets) for form in forms)


def _near_misses(name: str, keys: Mapping[str, Key]) -> list[str]:
    words = _words(name)
    # The name may end in a unit.
    forms = {"".join(words), "".join(words[:-1]) if words and len(words[-1]) <= 3 else ""} - {""}
    tables = {key.partition(".")[0] for key in keys if "." in key}

    def likeness(key: str) -> float:
        if not keys[key].dimension and len(words) > 1:  # "model no" and "gear id" are the user's
            candidates, targets = {"".join(words)}, {_squashed(key)}
        else:
            candidates, targets = forms, {_squashed(key), _squashed(key.rpartition(".")[2])}
        if keys[key].dimension and words and set(words) <= set(_words(key)) - {"1", "e"}:
            return 0.9
        return max(
            (
                0.95 if sorted(a) == sorted(b) else difflib.SequenceMatcher(None, a, b).ratio()
                for a in candidates
                for b in targets
                if len(b) > 2
            ),
            default=0.0,
        )

    scores = {key: likeness(key) for key in keys if key not in tables or key == "material"}
    best = max(scores.values(), default=0.0)
    is_dotted = re.fullmatch(r"(\w+)\.\w[\w.]*", name.casefold())
    if best > 0.8 or (is_dotted and is_dotted[1] in tables):
        return [key for key, score in scores.items() if score == best]
    return []
