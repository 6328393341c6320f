"""ISO 6336-5: the endurance limits of gear materials, and the groups that parts 1 to 3 use."""

import csv
from functools import cache
from pathlib import Path
from typing import Literal, NamedTuple

from gearstress.validation.hardness import BRINELL_PER_VICKERS

QUALITIES = ("ML", "MQ", "ME")
Behaviour = Literal[
    "structural", "tempered", "malleable", "brittle", "case", "nitrided", "nitrocarburised"
]
"""Groups that share their life curves and factors. Ferritic nodular iron is with the brittle."""
HARD_FLANKS = ("case", "nitrided", "nitrocarburised")
_SOFTER_GROUP = {
    "V alloy": "V carbon",
    "V carbon": "St",
    "V cast alloy": "V cast carbon",
    "V cast carbon": "St cast",
    "NT": "NV nitr",
    "NV nitr": "NV nitrocar",
}
_CONVERSION = 0.985
"""What a change of scale can lose: 58 HRC is 653 HV, and stands for the 660 of table 1."""


class Line(NamedTuple):
    """A row of table 1: the limit is a * hardness + b."""

    group: str
    quality: str
    a: float
    b: float
    scale: str
    least: float
    most: float

    def in_scale(self, brinell: float) -> float:
        return brinell / BRINELL_PER_VICKERS if self.scale == "HV" else brinell

    def holds_down_to(self, brinell: float) -> bool:
        return self.in_scale(brinell) >= _CONVERSION * self.least

    def limit(self, brinell: float) -> float:
        """Hardness over the range adds nothing. Under it, the limit falls in step with it."""
        hardness = min(self.in_scale(brinell), self.most)
        if self.holds_down_to(brinell):
            return self.a * hardness + self.b
        return (self.a * self.least + self.b) * hardness / self.least


@cache
def lines() -> dict[tuple[str, str, str], Line]:
    """The rows of table 1, by group, "root" or "flank", and quality."""
    text = Path(__file__).with_name("limits.csv").read_text(encoding="utf-8")
    return {
        (group, stress, grade): Line(group, grade, float(a), float(b), scale, *map(float, limits))
        for group, stress, quality, a, b, scale, *limits in csv.reader(text.splitlines()[1:])
        for grade in quality.split("/")
    }


def line_for(group: str, stress: Literal["root", "flank"], quality: str, brinell: float) -> Line:
    """What is too soft for its own line takes that of a lower quality, or of a softer group."""
    lower = QUALITIES[: QUALITIES.index(quality[:2])][::-1]
    candidates = [lines().get((group, stress, grade)) for grade in (quality, quality[:2], *lower)]
    if line := next((line for line in candidates if line and line.holds_down_to(brinell)), None):
        return line
    if group in _SOFTER_GROUP:
        softer = line_for(_SOFTER_GROUP[group], stress, quality, brinell)
        weakest = lines()[group, stress, "ML"]
        return min(softer, weakest, key=lambda line: line.limit(brinell))
    return lines()[group, stress, "ML"]
