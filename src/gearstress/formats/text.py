"""The one place where input files become text."""

import codecs
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from pathlib import Path
from typing import NamedTuple

from gearstress.errors import InputError

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)
_fence: ContextVar[Path | None] = ContextVar("fence", default=None)


class Text(NamedTuple):
    content: str
    notes: tuple[str, ...]
    """What had to be assumed to read it."""


@contextmanager
def only_within(folder: Path) -> Iterator[None]:
    """Within the block, read input files from this folder alone, whatever a case names."""
    token = _fence.set(folder)
    try:
        yield
    finally:
        _fence.reset(token)


def read_bytes(path: Path, most_megabytes: int) -> bytes:
    if (fence := _fence.get()) and not (path.parent == fence and path.is_file()):
        raise InputError(
            "was not handed over. Name it with no folder, and open it together with this file.",
            source=path.name,
        )
    limit = most_megabytes * 2**20
    try:
        if path.is_dir():
            raise InputError("is a folder. Name a file in it.", source=str(path))
        with path.open("rb") as file:
            data = file.read(limit + 1)
    except OSError as error:
        message = f"cannot be read: {error.strerror}. Check the path."
        raise InputError(message, source=str(path)) from None
    if len(data) > limit:
        message = f"is over the limit of {most_megabytes} MB. Check that it is the right file."
        raise InputError(message, source=str(path))
    return data


def decode(data: bytes, encoding: str | None = None) -> Text:
    """Read Unicode in any form, or else Windows-1252. Line ends become plain newlines."""
    notes: tuple[str, ...] = ()
    marked = next((name for mark, name in _MARKS if data.startswith(mark)), None)
    if not marked and b"\0" in data[:200]:
        marked = "utf-16-le" if data[1:200:2].count(0) > data[:200:2].count(0) else "utf-16-be"
    try:
        content = data.decode(marked or encoding or "utf-8")
    except LookupError:
        raise InputError(f"{encoding!r} is not an encoding. Try cp1252 or utf-8.") from None
    except UnicodeError:
        if encoding and not marked:
            raise InputError(f"is not in {encoding}. Name its real encoding.") from None
        content = "\0" if marked else data.decode("cp1252", errors="replace")
        notes = (
            "The file is not Unicode and was read as Windows-1252 (Western European). "
            "If letters look wrong, save it as UTF-8.",
        )
    if "\0" in content:
        raise InputError("is not a text file. Save it as plain text in UTF-8.")
    content = content.lstrip("\ufeff").rstrip("\x1a")
    return Text(content.replace("\r\n", "\n").replace("\r", "\n"), notes)


def printable_stem(path: Path) -> str:
    return path.stem.encode(errors="replace").decode()
