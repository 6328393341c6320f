"""What goes to a solver process, and what comes back."""

import hashlib
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path
from typing import Any, Literal

from gearstress._version import __version__

Files = Literal["none", "fields", "pictures"]


@dataclass(frozen=True, slots=True)
class Job:
    key: str
    """Changes with anything that could change the outcome."""
    case: Mapping[str, Any]
    files: Files = "none"
    folder: str = ""


@dataclass(frozen=True)
class Outcome:
    record: Mapping[str, Any]
    """The arguments of a `Solved`."""
    lasting: bool = True
    """False after a mishap that may not recur, which the next run then tries again."""
    files: Mapping[str, bytes] = field(default_factory=dict)


def files_for(fields: bool, pictures: bool) -> Files:
    return "pictures" if pictures else "fields" if fields else "none"


def mishap(message: str) -> Outcome:
    return Outcome({"message": message}, lasting=False)


@cache
def source_digest() -> str:
    """Tells versions of gearstress apart, even between releases."""
    digest, package = hashlib.sha256(__version__.encode()), Path(__file__).parents[1]
    for file in sorted(package.rglob("*.py"), key=Path.as_posix):
        digest.update(file.read_bytes().replace(b"\r\n", b"\n"))
    return digest.hexdigest()
