"""What the importer had to assume, where a model says too little."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from gearstress.cases.values import LONGEST_NAME


class Assumption(NamedTuple):
    what: str
    part: str = ""
    """The name of the part that it holds for. Without one, `what` is a whole sentence."""


Notes = list[Assumption]


def as_lines(notes: Iterable[Assumption]) -> Iterator[str]:
    """One line for each thing that was assumed, with all the parts that it holds for."""
    parts: dict[str, list[str]] = {}
    for what, part in dict.fromkeys(notes):
        parts.setdefault(what, []).append(part)
    for what, names in parts.items():
        line = f"{what}: {'; '.join(names)}." if any(names) else what
        yield line if len(line) <= LONGEST_NAME else f"{line[: LONGEST_NAME - 12]} and more."
