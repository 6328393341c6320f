"""Read case files."""

import re
import tomllib
from collections.abc import Mapping
from pathlib import Path
from typing import Any, TypeVar

from gearstress.cases.parsing import parse_case, resolve
from gearstress.cases.schema import Case
from gearstress.errors import InputError, from_source
from gearstress.formats.text import decode, printable_stem, read_bytes

LARGEST_CASE_MB = 1
DEEPEST = 12
_Table = TypeVar("_Table", bound=Mapping[str, Any])
# The TOML parser's time grows as the square of a dotted key's length.
_KEY_PART = r"""(?:[\w-]++|"(?:[^"\\\n]|\\.)*+"|'[^'\n]*+')[ \t]*+"""
_LONG_KEY = re.compile(rf"(?:^|[\[{{,])[ \t]*+(?:{_KEY_PART}\.[ \t]*+){{{DEEPEST}}}", re.M)


def read_case(path: Path) -> Case:
    with from_source(str(path)):
        return case_from(read_keys(path), path)


def case_from(table: Mapping[str, Any], path: Path) -> Case:
    """A case that is ready to solve. It takes the file's name if it has none of its own."""
    try:
        case = parse_case({"name": printable_stem(path), **with_catalogue(table, path.parent)})
        resolve(case)
    except InputError as error:
        if not is_model(path):
            raise
        advice = "That is a key of its case: `gearstress convert` writes the case, to edit."
        raise type(error)(f"{error.message} {advice}", error.key, error.source) from None
    return case


def with_catalogue(table: Mapping[str, Any], folder: Path) -> Mapping[str, Any]:
    """The case made complete: with its bearing catalogue's rows in place of the file's name."""
    if not isinstance(name := table.get("catalogue"), str | Path):
        return table
    from gearstress.formats.tables.catalogue import read_catalogue

    return {**table, "catalogue": read_catalogue(folder / name)}


def read_keys(path: Path) -> dict[str, Any]:
    return check_depth(READERS.get(path.suffix.lower(), _case)(path))


def is_model(path: Path) -> bool:
    return READERS.get(path.suffix.lower()) is _model


def _case(path: Path) -> dict[str, Any]:
    return _toml(read_bytes(path, LARGEST_CASE_MB))


def _model(path: Path) -> dict[str, Any]:
    from gearstress.formats.rexs import importing, reading

    return importing.keys_of(reading.parse(read_bytes(path, reading.LARGEST_MB)))


def _toml(data: bytes) -> dict[str, Any]:
    text, notes = decode(data)
    # What comes along when a case is copied from a web page.
    text = re.sub(r"(?m)^```\w*$", "", text).replace("\N{NO-BREAK SPACE}", " ")
    if found := _LONG_KEY.search(text):
        line = text.count("\n", 0, found.end()) + 1
        raise InputError(
            f"the key on line {line} has over {DEEPEST} dotted parts. "
            "No case has such a key: check the line."
        )
    try:
        return tomllib.loads(text)
    except tomllib.TOMLDecodeError as error:
        remedy = " ".join([*notes, _toml_remedy(text, str(error))])
        raise InputError(f"is not valid TOML: {error}. {remedy}") from None
    except (RecursionError, ValueError):
        raise InputError("is not a case file: a value is too long or too deeply nested.") from None


READERS = {
    ".toml": _case,
    **dict.fromkeys((".rexs", ".rexsj", ".rexsz", ".xml", ".json", ".zip"), _model),
}


def check_depth(table: _Table) -> _Table:
    level: list[Any] = [table]
    for _ in range(DEEPEST):
        inside = (v.values() if isinstance(v, Mapping) else v for v in level)
        nested = (v for values in inside for v in values if isinstance(v, Mapping | list | tuple))
        level = list({id(value): value for value in nested}.values())
    if level:
        raise InputError(
            f"is not a case: its values are nested over {DEEPEST} deep. Check the brackets."
        )
    return table


def _toml_remedy(text: str, complaint: str) -> str:
    place = re.search(r"line (\d+)", complaint)
    line = text.split("\n")[int(place[1]) - 1 if place else -1].strip()[:100]
    if "overwrite" in complaint or "twice" in complaint:
        remedy = "Give each key and [table] once."
    elif "immutable" in complaint:
        remedy = "Write a list either as name = [...] or as [[name]] tables, not both."
    elif re.search("[\u201c\u201d\u201e\u2018\u2019]", line):
        remedy = 'Use straight quotes (").'
    elif re.search(r"=\s*-?\d+,\d", line):
        remedy = "Use a decimal point and no thousands separator."
    elif re.search(r"=\s*-?\.\d|\d\.\s*(#|$)", line):
        remedy = "Put a digit on each side of the decimal point."
    else:
        remedy = 'Write key = value, with text and units in quotes, as in face_width = "1.5 in".'
    return f"The line is {line!r}. {remedy}" if line else remedy
