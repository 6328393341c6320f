"""Look up the words and symbols of `vocabulary.toml`."""

import re
import tomllib
import unicodedata
from collections.abc import Iterator
from functools import cache, lru_cache
from pathlib import Path
from typing import Any, NamedTuple

from gearstress.cases.keys import keys_of
from gearstress.kinds import KINDS

_DATA = tomllib.loads(Path(__file__).with_suffix(".toml").read_text(encoding="utf-8"))
_SECTIONS = {"gear_pair": "gears", "planetary": "gears", "shaft_notch": "shaft_notch"}
_GREEK = {
    "\u03b1": "alpha", "β": "beta", "φ": "phi", "Φ": "phi", "ψ": "psi", "Ψ": "psi", "\u03bd": "nu",
    "\u03c3": "sigma", "\u03c1": "rho", "ω": "omega",
}  # fmt: skip
ON_THE_GEAR = {f"gear.load.{name}": f"load.{name}" for name in ("torque", "power", "speed")}
"""The gear's loads, which a sheet may give, each with the pinion's key that a case takes."""

_NOT_IN_WORDS = r"\d|spokes|outer_planet|_alpha|_beta"
"""Keys whose names are no headings. A Greek letter must stay a symbol."""


class _Entry(NamedTuple):
    key: str
    phrases: set[frozenset[str]]
    symbols: set[str]
    hinted_phrases: set[frozenset[str]]
    hinted_symbols: set[str]
    indexed: str
    by_unit: bool


def tokens(text: str) -> list[str]:
    """A text's words and numbers. Signs that may be a unit are kept, so none is dropped unseen."""
    text = re.sub(r"'s\b|(?<=\d)[.,](?=\d)", "", unicodedata.normalize("NFKC", text))
    text = re.sub("(?<=[a-z]{3})(?=[A-Z][a-z]{2})", " ", text).translate(str.maketrans(_GREEK))
    return re.findall(r"""[^\W\d_]+|\d+|["'°%^]""", text)


def _folded(token: str) -> str:
    plain = unicodedata.normalize("NFKD", token.casefold())
    return re.sub("(?<=[aou])e(?=.)|[\u0300-\u036f]", "", plain)


_SPELLINGS = {_folded(a): b for b, others in _DATA["spellings"].items() for a in others.split()}


@lru_cache(maxsize=4096)
def word(token: str) -> str:
    folded = _folded(token)
    singular = re.sub("(?<=...[^su])s$", "", folded)
    found = _SPELLINGS.get(folded) or _SPELLINGS.get(singular)
    return _folded(found) if found else singular


def words(text: str) -> list[str]:
    return [word(token) for token in tokens(text)]


@cache
def listed(name: str) -> frozenset[str]:
    return frozenset(words(_DATA[name]))


def named_kind(text: str) -> dict[str, Any] | None:
    """The keys that a text such as "helical pair" sets. Its kind is empty if it is not covered."""
    text = re.sub(r"(?i)double[\s_-]*helical", "herringbone", text)
    said, keys = set(words(text)), dict[str, Any]()
    for entry in _DATA["kinds"]:
        if said & set(words(entry["words"])):
            if any(keys.get(key, value) != value for key, value in entry["keys"].items()):
                return {"kind": ""}
            keys |= entry["keys"]
    return keys or None


def is_part(text: str) -> bool:
    said = set(words(text))
    return bool(said) and any(said <= {*_parts(kind)[0], "1", "2"} for kind in _DATA["parts"])


@lru_cache(maxsize=1024)
def ratio_named(heading: str) -> tuple[str, str] | None:
    """The keys of the numerator and the denominator, if the heading names a ratio."""
    for keys, names in _DATA["ratios"].items():
        if any(_is_named(heading, name) for name in names.split(", ")):
            above, below = keys.split(" / ")
            return above, below
    return None


def _is_named(heading: str, name: str) -> bool:
    if len(name) < 5:
        return name == heading.replace(" ", "")
    return words(name) == words(heading)[: len(words(name))] and len(heading) < len(name) + 5


def is_symbol(text: str) -> bool:
    return text in _all_symbols()


def gear_named(text: str) -> str:
    """The gear of a pair that the text names, if it says nothing else."""
    readings = _readings(text, "gear_pair")
    named = {frozenset(parts) for said, symbol, parts in readings if parts and not (said or symbol)}
    return min(named.pop()) if len(named) == 1 and not text.isdecimal() and len(text) > 2 else ""


def long_words(kind: str) -> dict[str, str]:
    """The words long enough to tell a misspelling from another word, with their keys."""
    pairs = ((phrase, entry.key) for entry in _entries(kind) for phrase in entry.phrases)
    return {min(phrase): key for phrase, key in pairs if len(phrase) == 1 and len(min(phrase)) > 5}


def look_up(text: str, kind: str, has_unit: bool, any_letter: bool) -> Iterator[tuple[int, str]]:
    """The keys that a heading without its unit may stand for, each with the weight of its evidence.

    With `any_letter`, the words may be followed by a letter that is not their symbol.
    """
    # A unit that does not fit, such as kg or (N), is no such letter.
    letter = r"(?<![\w(\[])[^\W\d]\d?(?![\w)\]])|\([a-fk-lw-z]\)"
    any_letter = any_letter and bool(re.search(letter, text))
    is_whole = any(text.strip() in entry.symbols for entry in _entries(kind))  # Cp is no C of p
    for said, symbol, parts in _readings(text, kind):
        if is_whole and parts:
            continue
        for entry in _entries(kind):
            by_words = 2 * (said in entry.phrases) or said in entry.hinted_phrases
            is_its = _is_among(symbol, entry.symbols) or (symbol == entry.indexed and bool(parts))
            by_symbol = 2 * is_its or symbol in entry.hinted_symbols
            is_spare = any_letter and by_words == 2 and len(symbol) == 1 and symbol.isalpha()
            if (said and not by_words) or (symbol and not (by_symbol or is_spare)):
                continue
            weight = by_words + by_symbol
            if (weight or entry.by_unit) + has_unit >= 2:
                yield from ((weight, key) for key in _on_part(entry.key, parts, kind))


def _is_among(symbol: str, symbols: set[str]) -> bool:
    """A sheet in capitals, or in none, has lost the case of its longer symbols."""
    has_case = len(symbol) < 2 or not (symbol.isupper() or symbol.islower() or len(symbol) > 3)
    if has_case or symbol in _all_symbols():
        return symbol in symbols
    return symbol.casefold() in map(str.casefold, symbols)


def _readings(text: str, kind: str) -> Iterator[tuple[frozenset[str], str, set[str]]]:
    """Each way to part a heading into its words, its symbol and the gears that it names."""
    (part_words, marks), known = _parts(kind), _lexicon(kind)
    said, rest = list[str](), list[str]()
    for token in tokens(text):
        plain = word(token)
        heads = ((part, head) for part in part_words for head in (part, f"{part}s"))
        pairs = (
            (head if head in part_words else part, word(plain[len(head) :]))
            for part, head in heads
            if plain.startswith(head)
        )
        compound = next((pair for pair in pairs if pair[1] in known), None)
        if plain in known or plain in part_words:
            said.append(plain)
        elif compound:  # as in Ritzelbreite
            said += compound
        elif plain not in listed("filler"):
            rest.append(token)
    symbol, index = "".join(rest), ""
    if len(rest) > 1 and rest[0] in ("1", "2"):  # as in "Gear 1 z1"
        symbol, index = "".join(rest[1:]), rest[0]
    yield frozenset(said), "".join(rest), set()
    phrase = frozenset(said).difference(part_words)
    for mark in ("", *(mark for mark in marks if symbol.endswith(mark))):
        named = {part_words[name] for name in said if name in part_words and name != "gear"}
        named |= {marks.get(sign, "?") for sign in (mark, index) if sign}
        if "gear" in said and not named:  # "pinion gear" and "gear 1" are the pinion
            named = {part_words.get("gear", "?")}
        if len(named) == 1:
            yield phrase, symbol.removesuffix(mark), named
    if len(said) == 1:  # a short word may be a symbol's index
        yield frozenset(), "".join(tokens(text)), set()


def _on_part(key: str, parts: set[str], kind: str) -> list[str]:
    """The full keys on the gear named. With none named, a gear's key may be that of any gear."""
    keys, part = keys_of(KINDS[kind].case), min(parts, default="")
    first = key.split()[0]
    if not part:
        return [key] if first in keys else [k for p in _gears(kind) if (k := f"{p}.{key}") in keys]
    if (own := f"{part}.{key}") in keys or own in ON_THE_GEAR:
        return [own]
    is_pinions = key.startswith(("load.", "rating.pinion")) or key == "hand"
    suits_a_part = key != "name" and (key != "kind" or part == "gear")
    is_shared = first in keys and part != "?" and suits_a_part
    return [key] if is_shared and (part == "pinion" or not is_pinions) else []


def _gears(kind: str) -> list[str]:
    return [name for name in _DATA["parts"].get(kind, ()) if name]


@cache
def _parts(kind: str) -> tuple[dict[str, str], dict[str, str]]:
    parts = _DATA["parts"].get(kind, {}).items()
    by_word = {said: name for name, part in parts for said in words(part["words"])}
    return by_word, {mark: name for name, part in parts for mark in part["marks"].split()}


@cache
def _entries(kind: str) -> list[_Entry]:
    given = _DATA["all"] | _DATA.get(_SECTIONS.get(kind, ""), {})
    gears = "|".join(_gears(kind))
    keys = (re.sub(rf"^(?:{gears})\.", "", key) for key in keys_of(KINDS[kind].case))
    own = [key for key in keys if "_" in key and not re.search(_NOT_IN_WORDS, key)]
    entries = []
    for key in dict.fromkeys([*given, *own]):
        entry = given.get(key, {})
        names = entry.get("words", "").split(", ") + [key.rpartition(".")[2]] * (key in own)
        phrases = _phrases(names)
        hints = entry.get("hints", "").split(", ")
        symbols = set(entry.get("symbols", "").split())
        hinted_symbols = set(filter(str.isupper, hints))
        hinted = _phrases([hint for hint in hints if hint not in hinted_symbols])
        indexed, by_unit = entry.get("indexed", "?"), "by_unit" in entry
        entries.append(_Entry(key, phrases, symbols, hinted, hinted_symbols, indexed, by_unit))
    return entries


def _phrases(texts: list[str]) -> set[frozenset[str]]:
    return {frozenset(words(text)) for text in texts if text}


@cache
def _lexicon(kind: str) -> frozenset[str]:
    known = (entry.phrases | entry.hinted_phrases for entry in _entries(kind))
    return frozenset(said for phrases in known for phrase in phrases for said in phrase)


@cache
def _all_symbols() -> frozenset[str]:
    return frozenset().union(*(entry.symbols for kind in _SECTIONS for entry in _entries(kind)))
