"""What goes to a solver process, and what comes back."""

import hashlib
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cache
from importlib.metadata import version
from pathlib import Path
from typing import Any, Literal

from gearstress._version import __version__

Files = Literal["none", "fields", "pictures"]
_LIBRARIES = ("gmsh", "numpy", "scikit-fem", "scipy", "pint", "pydantic")


@dataclass(frozen=True, slots=True)
class Job:
    key: str
    """A digest of everything that could change the result."""
    case: Mapping[str, Any]
    files: Files = "none"
    folder: str = ""


@dataclass(frozen=True)
class JobReply:
    record: Mapping[str, Any]
    """The arguments of a `Solved`."""
    lasting: bool = True
    """False after a mishap that may not recur, which the next run then tries again."""
    files: Mapping[str, bytes] = field(default_factory=dict)


def files_for(fields: bool, pictures: bool) -> Files:
    return "pictures" if pictures else "fields" if fields else "none"


def mishap(message: str) -> JobReply:
    return JobReply({"message": message}, lasting=False)


@cache
def product() -> dict[str, str]:
    """The version of everything that computes a result. Ours has a digest of its files."""
    digest, package = hashlib.sha256(), Path(__file__).parents[1]
    for file in sorted(package.rglob("*"), key=Path.as_posix):
        parts = file.relative_to(package).parts
        if file.is_file() and not any(p.startswith((".", "__pycache__", "shipped")) for p in parts):
            digest.update(file.read_bytes().replace(b"\r\n", b"\n"))
    ours = f"{__version__} ({digest.hexdigest()[:16]})"
    return {"gearstress": ours} | {name: version(name) for name in _LIBRARIES}
