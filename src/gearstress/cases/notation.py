"""Numbers as a drawing writes them: Ø30, R1, 25 k6, 30±0.1, 15°30', 8 DP, 20T, 10⁷."""

import re
import unicodedata

from gearstress.units import module_of_pitch

_LOOKALIKES = str.maketrans(
    dict.fromkeys("\u201c\u201d\u2033", '"')
    | dict.fromkeys("\u2018\u2019\u2032\u00b4", "'")
    | dict.fromkeys("\u00ba\u02da", "°")
    | dict.fromkeys("ø\u2300\u2205", "Ø")
)
_RAISED = "[\u2070\u00b9\u00b2\u00b3\u2074-\u207b]+"
_DECIMAL = r"(?:\d+\.?\d*|\.\d+)"
_POWER = re.compile(
    rf"(?<![\d.])(?:({_DECIMAL}) ?[xX\u00d7*\u00b7\u22c5] ?)?10\^([+-]?\d{{1,3}})\b"
)
_SMALL = r"(?:0?\.\d+|0)"
_TOLERANCE = re.compile(
    rf" ?\(?(?:(?:±|\+ ?/? ?-) ?{_DECIMAL}"
    rf"|(?:\+| -| (?=0 ?/ ?[+-])){_SMALL}(?: ?/ ?[+-]?{_SMALL}| ?-{_SMALL})?)"
    r"(?![\d.])\)? ?(?P<unit>[^\d\s()]*)\)?"
)
_SLIGHT = (
    "crowning|relief$|correction|misalignment|thinning|roughness|_ra$|interference|error|clearance"
)
_KEYS_IN = {"%": "reliability|share|ripple|tolerance", "um": _SLIGHT, "\u03bcm": _SLIGHT}
"""The units that a tolerance may have to itself, each with the keys that are given in it too."""
# ISO 286. A grade of 1 to 3 is for gauges, and would be taken for a power of a unit.
_GRADE = r"(?:js|JS|z[abc]|Z[ABC]|[a-hjkmnpr-vx-zA-HJKMNPR-VX-Z])(?:1[0-8]|[4-9])"
_FIT = re.compile(rf"(?: |(?<=\d)(?![eE]\d))\(?{_GRADE}(?: ?/ ?{_GRADE})?(?![\w.])\)?")
_LIMITS = re.compile(r"(\d+\.\d+) ?/ ?(\d+\.\d+)")
THICKNESS_KEYS = ("tooth_thickness", "span", "over_pins")
"""Their allowances make the backlash, and lie wholly to one side of the nominal size."""
_ALLOWANCES = re.compile(rf"({_DECIMAL}) ?([+-]{_SMALL}| 0) ?/ ?([+-]?{_SMALL})( ?(?:mm|in)|)")
_SEXAGESIMAL = re.compile(r"(\d+) ?° ?([0-5]?\d(?:\.\d+)?) ?'(?: ?([0-5]?\d(?:\.\d+)?) ?\")?")
_HAND = re.compile(
    r"(?<![^\W\d])\(?(?:(?P<right>r\.? ?h\.?|r|right(?:[ -]?hand(?:ed)?)?|rechts(?:steigend)?)"
    r"|l\.? ?h\.?|l|left(?:[ -]?hand(?:ed)?)?|links(?:steigend)?)(?![^\W\d])\)?",
    re.I,
)
_IN_DP = re.compile(rf"({_DECIMAL}) ?D\.?P\.?|D\.?P\.? ?({_DECIMAL})", re.I)
# The words that may stand before and after the number, by the keys that they suit.
_LABELS = {
    "diameter|bore": ("[Ø\u03a6\u03c6] ?|dia\\.? ?", "Ø|dia\\.?"),
    "radius|fillet": ("R ?=? ?", "R|min\\.?"),
    "teeth": ("z ?=? ?", "T|Z|teeth|Zähne"),
    "module": ("(?:mod|mn|m) ?=? ?", "mod\\.?|module"),
    "diametral_pitch": ("D\\.?P\\.? ?", "D\\.?P\\.?|P|pitch"),
    "pressure_angle": ("PA ?", "PA"),
    "hardness": ("HBW? ?|BHN ?", "HBW?|BHN"),
    "cycles|starts": ("N ?= ?", "cycles|revs?|Lastwechsel"),
    "quality_number": ("Qv? ?", "Qv"),
    "accuracy_grade": ("Av? ?", "Av"),
}


def tidied(text: str) -> str:
    """The text with one spelling for each sign, and powers written with ^."""
    if not text.isascii():
        text = re.sub(f"(?<=\\d)(?=[\u00bc-\u00be\u2150-\u215e]|{_RAISED}\u2044)", " ", text)
        text = re.sub(f"(?>{_RAISED})(?!\u2044)", r"^\g<0>", text).translate(_LOOKALIKES)
        text = unicodedata.normalize("NFKC", text).replace("\u2044", "/").replace("\u2212", "-")
    return " ".join(text.replace("''", '"').split())


def nominal(text: str, key: str = "") -> str:
    """The number and its unit alone. With a `key`, only the signs that suit it are taken off."""
    if re.fullmatch(r"[\d.]+", text, re.ASCII):
        return text
    text = _POWER.sub(lambda match: f"{match[1] or 1}e{match[2]}", tidied(text))
    if key.endswith("module") and (pitch := _IN_DP.fullmatch(text)):
        teeth_per_inch = float(pitch[1] or pitch[2])
        return f"{module_of_pitch(teeth_per_inch)!r} mm" if teeth_per_inch else text
    if not key and "°" in text:
        text = split_hand(text)[0]
    if key in THICKNESS_KEYS and (allowed := _ALLOWANCES.fullmatch(text)):
        size, upper, lower = map(float, allowed.groups()[:3])
        return f"{size + (upper + lower) / 2:.12g}{allowed[4]}"
    text = _FIT.sub("", _without_tolerance(text, key))
    for keys, (before, after) in _LABELS.items():
        if not key or re.search(keys, key):
            text = re.sub(rf"^(?:{before})(?=[\d.])", "", text, flags=re.I)
            text = re.sub(rf"(?<=[\d\"°])\s*(?:{after})(?= |$)", "", text, flags=re.I)
    if limits := _LIMITS.match(text):
        upper, lower = map(float, limits.groups())
        if abs(upper - lower) < 0.02 * upper:
            text = f"{(upper + lower) / 2:.12g}{text[limits.end() :]}"
    if angle := _SEXAGESIMAL.fullmatch(text):
        return f"{sum(float(part or 0) / 60**n for n, part in enumerate(angle.groups()))!r} deg"
    return text


def has_tolerance(text: str) -> bool:
    return bool(_TOLERANCE.search(tidied(text)))


def split_hand(text: str) -> tuple[str, str]:
    """The text without its RH or LH, and the hand that it names, if any."""
    if not (match := _HAND.search(text)):
        return text, ""
    rest = f"{text[: match.start()]} {text[match.end() :]}".strip(" ,")
    return rest, "right" if match["right"] else "left"


def _without_tolerance(text: str, key: str) -> str:
    """In 1.5 ±0.005 in, the unit is also the size's. In a diameter of 30 ±20 um it is not."""
    if not (match := _TOLERANCE.search(text)) or not (size := text[: match.start()]):
        return text
    unit, is_bare = match["unit"], re.search(r"[\d.]$", size)
    if is_bare and unit in ("thou", "mil"):
        return text  # the size may be in those, or in inches
    is_shared = is_bare and unit != "'" and re.search(_KEYS_IN.get(unit, ""), key)
    return " ".join(f"{size} {unit if is_shared else ''} {text[match.end() :]}".split())
