"""Quantities as users type them."""

import math
import re
from functools import cache, lru_cache
from typing import Any

from gearstress import units
from gearstress.cases import notation
from gearstress.units import Dimension

STANDARD_DEDENDUM = 1.25
"""In modules. A split pitch scales it as it does the addendum."""

# The commonest, which need not wait a second for Pint to load.
_MULTIPLES = {
    ("um", units.LENGTH): 1e-3,
    ("\u00b5m", units.LENGTH): 1e-3,
    ("GPa", units.STRESS): 1e3,
    ("%", units.NUMBER): 0.01,
}

_QUANTITY = re.compile(
    r"""(?P<sign>[+-]?)\s*
    (?: (?:(?P<whole>\d+)[\s-]+)? (?P<above>\d+)/(?P<below>\d+)
      | (?P<decimal>(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?) )
    \s*(?P<unit>.*)""",
    re.VERBOSE | re.ASCII,
)
_SPLIT_PITCH = re.compile(r"\s*(\d{1,4})\s*/\s*(\d{1,4})(?:\s*DP)?(?:\s+1?/in)?\s*", re.ASCII)
# Words joined by products and quotients. Pint would evaluate any arithmetic that it was given.
_UNIT = re.compile(r"(?:1?/)?(?:(?:[^\W\d]|%)++(?:\^-?\d)?(?:[*/](?=.)|$))+")

# What engineers mean by these, where Pint knows better or not at all.
_SHOP_WORDS = {
    "nm": "nanometer", "Nm": "N*m", "NM": "N*m", "kNm": "kN*m", "KNm": "kN*m", "Nmm": "N*mm",
    "mNm": "mN*m", "Ncm": "N*cm", "KN": "kN", "KW": "kW", "kw": "kW", "HP": "hp", "Hp": "hp",
    "PS": "metric_horsepower", "MM": "mm", "IN": "in", "RPM": "rpm", "Rpm": "rpm", "rev": "turn",
    "r": "turn", "U": "turn", "Mpa": "MPa", "mpa": "MPa", "MPA": "MPa", "Gpa": "GPa", "gpa": "GPa",
    "GPA": "GPa", "PSI": "psi", "lb": "lbf", "lbs": "lbf", "oz": "ozf", "mil": "thou",
    "Zoll": "in", "zoll": "in", "Grad": "deg", "Std": "h", "Stunden": "h", "hrs": "h", "upm": "rpm",
    "UpM": "rpm", "ins": "in", "lbft": "lbf*ft", "ftlb": "lbf*ft", "ftlbs": "lbf*ft",
    "ftlbf": "lbf*ft", "lbin": "lbf*in", "inlb": "lbf*in", "inlbs": "lbf*in", "inlbf": "lbf*in",
    "kgm": "kgf*m", "revs": "turn", "Jahre": "year", "BHP": "hp", "bhp": "hp",
}  # fmt: skip


def read_quantity(value: object, dimension: Dimension, key: str = "") -> float:
    """A number, or a text with or without a unit, in the dimension's own unit.

    `key` is the last word of its name, which decides whether Ø or R may stand before it.
    """
    if isinstance(value, str):
        number = _read_text(value, dimension, key)
    elif hasattr(value, "to_root_units"):
        number = _read_pint(value, dimension)
    elif hasattr(value, "unit") or hasattr(value, "units"):  # float() would drop the unit
        raise ValueError(f"has a unit that is not Pint's. Write it as in {dimension.example}.")
    elif isinstance(value, bool) or not hasattr(value, "__float__"):
        is_many = isinstance(value, list | dict)
        hint = " A list or range needs `gearstress batch`." if is_many else ""
        raise ValueError(f"must be a number, as in {dimension.example}.{hint}")
    else:
        try:
            number = float(value)
        except (OverflowError, TypeError):
            number = math.inf
    if not math.isfinite(number):
        raise ValueError(f"is {number}. Give a finite number.")
    return number


def split_pitch(value: object) -> tuple[float, float] | None:
    """The pitch that gives a stub tooth its size, and the one that gives its height."""
    if isinstance(value, str) and (match := _SPLIT_PITCH.fullmatch(value)):
        size, height = float(match[1]), float(match[2])
        if 3 < size < height <= 2 * size:
            return size, height
    return None


def _read_pint(quantity: Any, dimension: Dimension) -> float:
    """Convert a Pint quantity, which may belong to any registry."""
    if dimension is units.TEMPERATURE:
        return _read_text(f"{quantity:~}", dimension, "")
    try:
        root = (quantity**2 if dimension is units.ROOT_STRESS else quantity).to_root_units()
        number, powers = float(root.magnitude), dict(root.unit_items())
    except (TypeError, ValueError, ArithmeticError):
        raise ValueError(f"must be one number, as in {dimension.example}.") from None
    unit = "*".join(f"{name}^{power:g}" for name, power in powers.items())
    try:
        number *= unit_size(unit, units.STRESS if dimension is units.ROOT_STRESS else dimension)
    except ValueError:
        raise ValueError(
            f"is in {quantity.units}, which is no {dimension.name}. "
            f"Write it as in {dimension.example}."
        ) from None
    return float(f"{math.sqrt(number) if dimension is units.ROOT_STRESS else number:.14g}")


def _read_text(text: str, dimension: Dimension, key: str) -> float:
    tidy, shown = notation.nominal(text[:200], key), repr(" ".join(text.split())[:40])
    if dimension in (units.FORCE, units.MOMENT, units.POWER) and notation.has_tolerance(text[:200]):
        raise ValueError(f"{shown} is a load that varies. Give its greatest value.")
    if key and tidy[:1] in ("Ø", "R") and tidy[1:].strip(" .")[:1].isdigit():
        what = "a diameter" if tidy[0] == "Ø" else "a radius"
        raise ValueError(f"{shown} is {what}, and this is not. Write the number alone.")
    if re.search(r"\d,\d", tidy):
        raise ValueError(
            f"{shown} has a comma, which could mark decimals or thousands. "
            "Use a decimal point and no thousands separator."
        )
    match = _QUANTITY.fullmatch(tidy) if len(text) <= 200 and len(tidy) <= 80 else None
    if not match or (match["below"] and not int(match["below"])):
        raise ValueError(f"{shown} is not a number. Write it as in {dimension.example}.")
    whole, above, below = (int(match[part] or 0) for part in ("whole", "above", "below"))
    if dimension is units.PITCH and not match["whole"] and 2 < above < below:
        raise ValueError(
            f"{shown} could be a fraction or a stub tooth's split pitch. Write {above / below:g}; "
            f"or {above}, with an addendum of {above / below:.4g}"
            f" and a dedendum of {STANDARD_DEDENDUM * above / below:.4g}."
        )
    number = float(match["decimal"]) if match["decimal"] else whole + above / below
    number *= -1 if match["sign"] == "-" else 1
    if match["unit"] in ("", dimension.unit):
        return number
    if dimension is units.TEMPERATURE:
        return _celsius(number, match["unit"])
    return float(f"{number * unit_size(match['unit'], dimension):.15g}")


def _celsius(number: float, unit: str) -> float:
    scales = {"C": number, "F": (number - 32) / 1.8, "K": number - 273.15}
    if (scale := re.sub(r"DEG(?:REES?)?|[\W_]", "", unit.upper()) or "C") not in scales:
        raise ValueError(f"{unit!r} is not a unit of temperature. Use C, F or K.")
    return round(scales[scale], 10)


@lru_cache(maxsize=256)
def unit_size(unit: str, dimension: Dimension) -> float:
    """How many of the dimension's own unit make one `unit`."""
    if size := _MULTIPLES.get((unit, dimension)):
        return size
    if dimension is units.ROOT_STRESS:
        if not (root := re.fullmatch(r"(?:sqrt|\u221a)\s*\(?(.+?)\)?", unit)):
            raise ValueError(f'{unit!r} is not its unit. Write it as in "2300 sqrt(psi)".')
        return math.sqrt(unit_size(root[1], units.STRESS))
    if dimension is units.TEMPERATURE:  # its scales differ by more than a factor
        _celsius(0.0, unit)
        return 1.0
    if dimension in (units.MASS, units.DENSITY):
        unit = re.sub(r"\blbs?\b", "pound", unit)
    if dimension is units.PITCH:
        unit = re.sub(r"(?i)^(?:teeth|1)? ?(?:/|per ) ?|^(?=tpi$)", "1/", unit).replace("tpi", "in")
    if dimension is units.MOMENT and unit in ("nm", "N M"):
        unit = "Nm"
    size, base = _in_base_units(unit)
    own_size, own_base = _in_base_units(dimension.unit)
    if dimension is units.SPEED and base == _in_base_units("Hz")[1]:
        size, base = size * 2 * math.pi, own_base  # 1/min and Hz count turns, not radians
    if base != own_base:
        if dimension is units.NUMBER:
            raise ValueError(f"takes no unit. Remove {unit!r}.")
        raise ValueError(
            f"{unit!r} is not a unit of {dimension.name}. Give a bare number in "
            f"{dimension.unit}, or write it as in {dimension.example}."
        )
    return size / own_size


def _in_base_units(unit: str) -> tuple[float, object]:
    """The base is None for a text that is no unit."""
    text = unit.translate(str.maketrans({'"': "in", "°": "deg", "²": "^2", "¹": "1", "⁻": "^-"}))
    text = re.sub(r"(?<=[a-z])(-?\d)$", r"^\1", text.replace("**", "^").rstrip("."))
    text = re.sub(r"\s*/\s*", "/", text)
    text = re.sub(r"(?:[\s·⋅.*]|-(?!\d))+", "*", text)
    text = re.sub(r"[A-Za-z]+", lambda word: _SHOP_WORDS.get(word[0], word[0]), text)
    if text and not _UNIT.fullmatch(text):
        return math.nan, None
    registry = _registry()
    try:
        size, base = registry.get_root_units(registry.parse_units(re.sub("^/", "1/", text)))
    except Exception:  # Pint's parser raises many kinds
        return math.nan, None
    return (math.nan, None) if size is None else (float(size), base)


@cache
def _registry() -> Any:
    import pint

    return pint.UnitRegistry()
