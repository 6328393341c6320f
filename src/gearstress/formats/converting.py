"""Between REXS models and case files."""

from pathlib import Path

import tomli_w

from gearstress.cases.gearbox.schema import GearboxCase
from gearstress.cases.parsing import parse_case, resolve
from gearstress.errors import InputError, from_source
from gearstress.formats.atomic import replacing
from gearstress.formats.case_file import is_model, read_case, read_keys
from gearstress.formats.rexs import beyond, exporting, writing
from gearstress.formats.rexs.model import VERSIONS
from gearstress.formats.text import printable_stem

_HEADING = "# From a REXS model. Replace what the assumptions list, and delete their lines.\n"


def convert(source: Path, target: Path, version: str | None, overwrite: bool) -> list[str]:
    """Write a case as a model, or a model as a case. Returns what the user should know."""
    if not (is_model(target) or target.suffix.lower() == ".toml"):
        raise InputError(
            "has no known ending. Use .toml, .rexs, .rexsj or .rexsz.", source=str(target)
        )
    if target.exists() and not overwrite:
        raise InputError(
            "is already there. Name another file, or add --overwrite.", source=str(target)
        )
    if version and (version not in VERSIONS or not is_model(target)):
        raise InputError(
            f"is for a model to write, and is one of {', '.join(VERSIONS)}.", "--rexs-version"
        )
    with from_source(str(source)):
        if is_model(target):
            data, notes = _as_model(source, target, version or VERSIONS[-1])
        else:
            data, notes = _as_case(source)
    with replacing(target) as draft:
        draft.write_bytes(data)
    return notes


def _as_case(source: Path) -> tuple[bytes, list[str]]:
    """A case that cannot be solved is written too, since editing it is the way to mend it."""
    if not is_model(source):
        raise InputError("is no REXS model. To make one of it, end the output's name in .rexs.")
    keys = {"kind": "gearbox", "name": printable_stem(source), **read_keys(source)}
    notes = [f"Assumed: {line}" for line in keys.get("assumptions", ())]
    try:
        resolve(parse_case(keys))
    except InputError as error:
        notes.append(f"Edit the case before you run it: {error}")
    try:
        return (_HEADING * ("assumptions" in keys) + tomli_w.dumps(keys)).encode(), notes
    except (TypeError, UnicodeError):
        raise InputError("holds a value that no case can. Export it again.") from None


def _as_model(source: Path, target: Path, version: str) -> tuple[bytes, list[str]]:
    if not isinstance(case := read_case(source), GearboxCase):
        raise InputError(f'is "{case.kind}". REXS holds whole gearboxes: write it as one.', "kind")
    notes = [f"Other programs will not see {what}." for what in beyond.unseen(case)]
    return writing.file_of(exporting.model_of(case, version), target.name), notes
