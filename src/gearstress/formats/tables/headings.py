"""What one heading may mean: a key and a unit."""

import re
from collections.abc import Iterator, Mapping
from functools import cache, lru_cache
from itertools import combinations
from typing import NamedTuple

from pydantic import BaseModel

from gearstress import units
from gearstress.cases.keys import Key, keys_of
from gearstress.cases.notation import tidied
from gearstress.cases.quantities import unit_size
from gearstress.cases.spelling import misspelt
from gearstress.formats.tables import vocabulary
from gearstress.formats.tables.vocabulary import ON_THE_GEAR, is_symbol, listed, words
from gearstress.kinds import KINDS
from gearstress.units import NUMBER, Dimension

LONGEST_HEADING = 120
_BRACKETS = re.compile(r"[\[({]((?:[^\[\](){}]|\([^()]*\))*)[\])}]")
_IS_A_HEADING = re.compile(
    r"(?i)b?hp|horsepower|kw|rpm|rev/min|[1u]/min|n.?m|lbf?.?(ft|in)|(ft|in).?lbf?s?"
)
"""Units that leave no doubt what they measure."""
_NO_UNIT = ("", "-", "\u2013", "\u2014", "/", "optional", "text", "none", "n/a")
_COUNTS = re.compile(r"(?i)1|modules?|teeth|no\.?|number|#|pcs|stk|hbw?|bhn")
_MULTIPLIER = re.compile(
    r"(?i)(?<![\w/.])(?:in |[x\u00d7*] ?)?"
    r"(?:(?P<million>millions?|mio\.?)|10\^(?P<power>\d)|1e(?P<e>\d)|1000s?|thousands?|tsd\.?)(?![\d/])"
)
_RATIO = re.compile(r"[bF] ?/ ?mn?")
_PHYSICAL = (
    *(units.LENGTH, units.ANGLE, units.FORCE, units.MOMENT, units.STRESS, units.POWER),
    *(units.SPEED, units.TIME, units.PITCH),
)

Stack = tuple[str, ...]
"""The cells of a heading that stands on several lines, from the top."""


class Meaning(NamedTuple):
    key: str
    """A dotted key, or several with spaces between."""
    dimension: Dimension | None = None
    unit: str = ""
    """Empty if none is stated."""
    is_exact: bool = False
    """The heading is the key itself."""
    scale: float = 1.0
    """The multiplier that the heading states, as in "Life (1000 h)"."""
    is_split: bool = False
    """A cell has a value for each key, as in 20/60."""


def fitted_unit(text: str, dimension: Dimension | None) -> str | None:
    """The text as a unit of this dimension: empty if it states none, None if it does not fit."""
    unit = re.sub(r"^\[(.*)\]$|^\((.*)\)$", r"\1\2", tidied(text)).strip()
    if unit.casefold() in _NO_UNIT or (dimension is NUMBER and _COUNTS.fullmatch(unit)):
        return ""
    if dimension is None or dimension is NUMBER:
        return "%" if dimension and unit in ("%", "percent") else None
    if unit.casefold() == dimension.unit.casefold():
        return dimension.unit
    has_case = unit[0] in "mM" or not (unit.isupper() or unit.istitle())  # as in mW and MW
    for spelt in (unit, unit if has_case else unit.lower(), unit.removeprefix("in ")):
        try:
            unit_size(spelt, dimension)
        except ValueError:
            continue
        return spelt
    return None


@lru_cache(maxsize=4096)
def dimension_of(text: str) -> Dimension | None:
    """The dimension that the text is a unit of, if any."""
    if len(text) > 24 or text in ("A", "S", "U"):
        return None
    if is_symbol(text) and text not in ("m", "N", "psi"):
        return None
    return next((dimension for dimension in _PHYSICAL if fitted_unit(text, dimension)), None)


def is_no_unit(text: str) -> bool:
    plain = text.strip("[]() ")
    return plain.casefold() in (*_NO_UNIT, "%") or bool(_COUNTS.fullmatch(plain))


@lru_cache(maxsize=8192)
def meanings(stack: Stack, kind: str) -> tuple[Meaning, ...]:
    """All that a heading may mean. A line of it that adds nothing known is passed over."""
    if any(line.startswith("_") or _RATIO.fullmatch(line) for line in stack):
        return ()
    below = (line for line in stack[1:] if not is_no_unit(line) or line in ("1", "%"))
    if exact := exact_meaning(joined((*stack[:1], *below)), KINDS[kind].case):
        return (exact,)
    is_stacked = len(stack) > 1
    spare = [n for n, line in enumerate(stack) if is_stacked and _is_spare(line, stack[:n], kind)]
    for count in range(len(spare) + 1):
        for dropped in combinations(spare, count):
            kept = [line for n, line in enumerate(stack) if n not in dropped]
            if found := _of_text(joined(tuple(kept)), kind):
                return found
    tests = (is_result, is_other_part, dimension_of)
    is_stray = is_stacked and not any(test(stack[0]) for test in tests)
    exact = exact_meaning(joined(stack[1:]), KINDS[kind].case) if is_stray else None
    return (exact,) if exact else ()


def meanings_in_any_kind(stack: Stack) -> list[Meaning]:
    return [meaning for kind in KINDS for meaning in meanings(stack, kind)]


def keys_meant(stack: Stack, kind: str) -> set[str]:
    return {meaning.key for meaning in meanings(stack, kind)}


def joined(stack: Stack) -> str:
    """The heading on one line, with any unit last and in brackets."""
    named = [line for line in stack if len(stack) == 1 or not (dimension_of(line) or line == "%")]
    stated = [f"[{line.strip('[]')}]" for line in stack if line not in named]
    text = " ".join(named)
    if stated and (own := stated_unit(text)):  # the line of units goes first
        text = _BRACKETS.sub(lambda match: "" if match[1] == own else match[0], text).strip()
    return " ".join([text, *stated]).strip()


def without_multiplier(text: str) -> tuple[str, float]:
    if not (match := _MULTIPLIER.search(tidy := tidied(text))):
        return text, 1.0
    power = 6 if match["million"] else int(match["power"] or match["e"] or 3)
    return re.sub(r"[\[(]\s*[\])]", "", tidy[: match.start()] + tidy[match.end() :]), 10.0**power


def _is_spare(line: str, above: Stack, kind: str) -> bool:
    said = set(words(line))
    if len(line) > 1 and (dimension_of(line) or vocabulary.is_part(line)):
        return is_no_unit(line)
    if line in ("m", "%", "°", '"') or said & listed("own") or is_result(line):
        return False
    if is_other_part(line):
        return kind not in ("gear_pair", "planetary") and said <= {"shaft", "welle"}
    is_label = line.casefold() in ("load", "loads", "duty") or not said & listed("engineering")
    is_filler = is_no_unit(line) or len(line) < 3 or said == {"unit"}
    return (is_label and not above) or is_filler or bool(_of_text(line, kind))


@lru_cache(maxsize=8192)
def _of_text(text: str, kind: str) -> tuple[Meaning, ...]:
    if len(text) > LONGEST_HEADING:
        return ()
    rest, scale = without_multiplier(text)
    if scale != 1:
        unscaled = _of_text(rest, kind)
        return tuple(meaning._replace(scale=scale) for meaning in unscaled if meaning.dimension)
    model, ways = KINDS[kind].case, list(splits(text))
    if exact := exact_meaning(text, model):
        return (exact,)
    for any_letter in (False, True):
        for name, unit in ways:
            found: dict[Meaning, int] = {}
            has_unit = bool(unit) and not is_no_unit(unit)
            for weight, key in vocabulary.look_up(name, kind, has_unit, any_letter):
                if not (weight or _IS_A_HEADING.fullmatch(unit)):
                    continue
                dimension = keys_of(model)[ON_THE_GEAR.get(key, key.split()[0])].dimension
                fitted = fitted_unit(unit, dimension)
                if fitted is not None and (dimension or not any_letter):
                    meaning = Meaning(key, dimension, fitted)
                    found[meaning] = max(weight, found.get(meaning, 0))
            if found:
                return tuple(meaning for meaning in found if found[meaning] == max(found.values()))
    exact = exact_meaning(without_brackets(text), model)
    return (exact,) if exact and not exact.dimension else ()


def exact_meaning(text: str, model: type[BaseModel]) -> Meaning | None:
    """The meaning of a dotted key, whatever its letter case and spaces, if its unit fits."""
    for name, unit in splits(text):
        if found := _by_squashed(model).get(_squashed(name)):
            pattern, key = found
            if (fitted := fitted_unit(unit, key.dimension)) is not None:
                numbers = iter(re.findall(r"\d+", name))
                dotted = re.sub(r"\d+", lambda _: str(int(next(numbers))), pattern)  # noqa: B023
                return Meaning(dotted, key.dimension, fitted, is_exact=True)
    return None


def splits(text: str) -> Iterator[tuple[str, str]]:
    """Each way to part a heading into a name and what may be its unit; last, with no unit."""
    text = tidied(text).strip("#*: ").removeprefix("'")
    for match in reversed(list(_BRACKETS.finditer(text))):
        yield f"{text[: match.start()]} {text[match.end() :]}", match[1] or "-"
    for gap in re.finditer(r"^|[\s_,/:]+|(?=[°%\"]$)", text):
        name, unit = text[: gap.start()], text[gap.end() :].replace("_", " ")
        if unit and not unit.isdecimal() and not is_no_unit(unit.replace("%", "percent")):
            yield name.removesuffix(" in"), unit
    yield text, ""


def without_brackets(text: str) -> str:
    return _BRACKETS.sub(" ", text).strip()


def stated_unit(text: str) -> str:
    """The unit that a heading states, found without knowing what it means."""
    found = (unit for name, unit in splits(text) if name and len(unit) > 1 and dimension_of(unit))
    return next(found, "")


def is_result(text: str) -> bool:
    return bool(set(words(text)) & listed("results"))


def is_other_part(text: str) -> bool:
    return bool(said := set(words(text))) and said <= listed("other_parts")


def is_own(text: str) -> bool:
    said = set(words(without_brackets(text)))
    if text.startswith("_") or is_result(text) or vocabulary.ratio_named(text):
        return True
    return bool(said & listed("own")) and (not said & listed("never_own") or "stress" in said)


def looks_like_a_load(text: str) -> bool:
    is_named = re.fullmatch(r"(?:[MTF]_?[a-z]{1,3}|BM)(?:\W.*)?|[MTF] .*", without_brackets(text))
    by_unit = dimension_of(stated_unit(text)) in (units.FORCE, units.MOMENT, units.POWER)
    return bool(is_named or by_unit or set(words(text)) & listed("loads"))


def looks_like_an_input(text: str, has_numbers: bool) -> bool:
    if is_own(text):
        return False
    said = words(text)
    is_short = len("".join(words(without_brackets(text)))) <= 4 or not text.isascii()
    is_short |= any(len(token) > 1 and is_symbol(token) for token in vocabulary.tokens(text))
    is_technical = any(word.endswith(end) for word in said for end in listed("engineering"))
    is_technical |= text.casefold() in ("driver", "driving", "driven")
    return is_technical or (has_numbers and (is_short or bool(stated_unit(text))))


class Slip(NamedTuple):
    message: str = ""
    hint: str = ""
    """The question that names the key which was probably meant, if one is close."""


def slip(text: str, model: type[BaseModel], others: Mapping[str, str]) -> Slip:
    """What is wrong with a heading that was meant for a key. `others` are more words for keys."""
    name, keys = without_brackets(text), _by_squashed(model)
    if text.startswith("_") or not name or len(text) > LONGEST_HEADING:
        return Slip()
    if (found := keys.get(_squashed(name))) and found[1].dimension not in (None, NUMBER):
        try:
            unit_size(tidied(_BRACKETS.findall(text)[-1]), found[1].dimension)
        except (ValueError, IndexError) as error:
            return Slip(str(error))
    known = {key: key for key, _ in keys.values() if len(key) > 5} | dict(others)
    forms = () if is_own(text) else (name, re.sub(r"[\s_]+\w{1,3}$", "", name))
    close = next(filter(None, (misspelt(form, known) for form in forms)), "")
    if close and any(words(form) == words(close) for form in forms):
        close = ""  # spelt right: it is the rest of the heading that is not known
    dotted = re.fullmatch(r"([a-z_]+)\.\w[\w.]*", name.casefold())
    if not (close or (dotted and any(key.startswith(f"{dotted[1]}.") for key in keys_of(model)))):
        return Slip()
    hint = f"Did you mean {known[close]!r}? " if close else ""
    advice = "If it is a column of your own, start its name with an underscore."
    return Slip(f"is not a known key. {hint}{advice}", hint)


def _squashed(text: str) -> str:
    return re.sub(r"\d+", "1", "".join(vocabulary.tokens(text)).casefold())


@cache
def _by_squashed(model: type[BaseModel]) -> dict[str, tuple[str, Key]]:
    """The keys by their squashed names. Of tables only a material counts: a name can set it."""
    keys = keys_of(model)
    tables = {key.rpartition(".")[0] for key in keys}
    return {
        _squashed(name): (name, key)
        for name, key in keys.items()
        if name not in tables or name.endswith("material")
    }
