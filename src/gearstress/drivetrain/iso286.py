"""The interference of an ISO 286 fit, such as H7/s6, up to 500 mm. The tables are in microns."""

import re
from bisect import bisect_left

FIT = re.compile(r"([HKMNPRSTUVXZ])([5-9]) ?[/-]? ?([hkmnprstuvxz])([4-9])")
_STEPS = (3, 6, 10, 18, 30, 50, 80, 120, 180, 250, 315, 400, 500)
_FINE_STEPS = (
    3, 6, 10, 14, 18, 24, 30, 40, 50, 65, 80, 100, 120,
    140, 160, 180, 200, 225, 250, 280, 315, 355, 400, 450, 500,
)  # fmt: skip
# By grade, the width of the tolerance; by letter, a shaft's lower deviation.
_TABLES = {
    "4": "3 4 4 5 6 7 8 10 12 14 16 18 20",
    "5": "4 5 6 8 9 11 13 15 18 20 23 25 27",
    "6": "6 8 9 11 13 16 19 22 25 29 32 36 40",
    "7": "10 12 15 18 21 25 30 35 40 46 52 57 63",
    "8": "14 18 22 27 33 39 46 54 63 72 81 89 97",
    "9": "25 30 36 43 52 62 74 87 100 115 130 140 155",
    "k": "0 1 1 1 2 2 2 3 3 4 4 4 5",
    "m": "2 4 6 7 8 9 11 13 15 17 20 21 23",
    "n": "4 8 10 12 15 17 20 23 27 31 34 37 40",
    "p": "6 12 15 18 22 26 32 37 43 50 56 62 68",
    "r": "10 15 19 23 23 28 28 34 34 41 43 51 54 63 65 68 77 80 84 94 98 108 114 126 132",
    "s": "14 19 23 28 28 35 35 43 43 53 59 71 79 92 100 108 122 130 140 158 170 190 208 232 252",
    "t": "- - - - - - 41 48 54 66 75 91 104 122 134 146 166 180 196 218 240 268 294 330 360",
    "u": "18 23 28 33 33 41 48 60 70 87 102 124 144 "
    "170 190 210 236 258 284 315 350 390 435 490 540",
    "v": "- - - - 39 47 55 68 81 102 120 146 172 202 228 252 284 310 340 385 425 475 530 595 660",
    "x": "20 28 34 40 45 54 64 80 97 122 146 178 210 "
    "248 280 310 350 385 425 475 525 590 660 740 820",
    "z": "26 35 42 50 60 73 88 112 136 172 210 258 310 "
    "365 415 465 520 575 640 710 790 900 1000 1100 1250",
}


def interference(fit: str, diameter: float) -> tuple[float, float]:
    """The least and greatest interference, in mm. Raises `ValueError` for an unlisted fit."""
    match = FIT.fullmatch(fit)
    if not match:
        raise ValueError(f"{fit!r} is no tight fit of ISO 286")
    hole, hole_grade, shaft, shaft_grade = match.groups()
    hole_width, shaft_width = listed(hole_grade, diameter), listed(shaft_grade, diameter)
    hole_upper = hole_width if hole == "H" else _hole_upper(hole.lower(), int(hole_grade), diameter)
    lower = -shaft_width if shaft == "h" else listed(shaft, diameter)
    lower = 0 if shaft == "k" and int(shaft_grade) > 7 else lower
    return (lower - hole_upper) / 1e3, (lower + shaft_width - hole_upper + hole_width) / 1e3


def listed(row: str, diameter: float) -> int:
    cells = _TABLES[row].split()
    index = bisect_left(_STEPS if len(cells) == len(_STEPS) else _FINE_STEPS, diameter)
    if index == len(cells) or cells[index] == "-":
        raise ValueError(f"ISO 286 is not listed here with that fit at {diameter:g} mm")
    return int(cells[index])


def _hole_upper(letter: str, grade: int, diameter: float) -> int:
    """The finer holes are raised, so that S7/h6 fits as H7/s6 does."""
    is_raised = diameter > 3 and grade <= (8 if letter in "kmn" else 7)
    step = listed(str(grade), diameter) - listed(str(grade - 1), diameter)
    return 0 if letter in "kn" and grade > 8 else step * is_raised - listed(letter, diameter)
