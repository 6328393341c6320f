"""Tell a slip of the hand from another word. A hint must never point at another quantity."""

import re
from collections.abc import Collection, Iterable

# Each is a slip away from a word of some key, and means something else.
_OTHER_WORDS = frozenset(
    "core hole lead road mode shaft lift line hard band grain moduli modulus tension tensile "  # noqa: SIM905
    "height weight spring wing rind cone zone tool tilt tin top rib run sum root foot plane "
    "plate poor tower lower hear wear rear share shear scope slot slip taper".split()
)


def misspelt(text: str, known: Iterable[str], real_words: Collection[str] = ()) -> str | None:
    """The known name that `text` is a misspelling of, if there is one."""
    typed = _words(text[:120])
    slips = {name: _slips(typed, _words(name), real_words) for name in known}
    return min(
        (name for name in slips if slips[name] <= 2),
        key=lambda name: (slips[name], not name.casefold().startswith("".join(typed))),
        default=None,
    )


def _words(text: str) -> list[str]:
    spaced = re.sub("(?<=[a-z])(?=[A-Z][a-z])", " ", text)
    return re.findall(r"[^\W\d_]+|\d+", spaced.casefold())


def _slips(typed: list[str], meant: list[str], real_words: Collection[str]) -> float:
    if "".join(typed) == "".join(meant) or sorted(typed) == sorted(meant):
        return 0
    if len(typed) != len(meant):
        a, b = "".join(typed), "".join(meant)  # run together; a last letter may be an axis
        return 1 if len(b) > 7 and b.isalpha() and a[-1:] == b[-1] and _edits(a, b) == 1 else 9
    return sum(_word_slips(a, b, real_words) for a, b in zip(typed, meant, strict=True))


def _word_slips(typed: str, meant: str, real_words: Collection[str]) -> float:
    if typed == meant:
        return 0
    is_plural = f"{typed}s" == meant or typed == f"{meant}s" or {typed, meant} == {"tooth", "teeth"}
    if len(meant) > 2 and is_plural:
        return 1
    is_symbol = min(len(typed), len(meant)) < 3 or typed.isdecimal()
    if is_symbol or typed in _OTHER_WORDS or typed in real_words:
        return 9
    edits = _edits(typed, meant)
    return edits if edits <= (2 if len(meant) > 7 else 1) else 9


def _edits(a: str, b: str) -> int:
    """Letters added, dropped, changed or swapped with their neighbour."""
    rows = [list(range(len(b) + 1))]
    for i in range(1, len(a) + 1):
        row = [i]
        for j in range(1, len(b) + 1):
            row.append(min(rows[-1][j] + 1, row[-1] + 1, rows[-1][j - 1] + (a[i - 1] != b[j - 1])))
            if i > 1 and j > 1 and a[i - 1] == b[j - 2] and a[i - 2] == b[j - 1]:
                row[-1] = min(row[-1], rows[-2][j - 2] + 1)
        rows.append(row)
    return rows[-1][-1]
