"""The columns that the user names with --column "Heading=key"."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field

from gearstress.cases.spelling import misspelt
from gearstress.errors import InputError
from gearstress.formats.tables import headings
from gearstress.formats.tables.headings import Meaning, Stack, joined, meanings, without_brackets
from gearstress.kinds import KINDS

_OWN = ("", "-", "own", "ignore", "none")


@dataclass(frozen=True)
class Choices:
    by_heading: Mapping[str, str] = field(default_factory=dict)

    def __post_init__(self) -> None:
        for heading, key in self.by_heading.items():
            if key.casefold() not in _OWN and not any(_named(key, kind) for kind in KINDS):
                hints = (headings.slip(key, kind.case, {}).hint for kind in KINDS.values())
                hint = max(hints, key=len)
                raise InputError(
                    f"{key[:80]!r} is not a key, or its unit does not fit. {hint}Write as in "
                    f'"{heading[:80]}=load.torque [lbf ft]", or "{heading[:80]}=own" to pass it '
                    "through.",
                    "--column",
                )

    def of(self, stack: Stack) -> str | None:
        """The heading under which a column was named, if it was."""
        forms = [joined(stack), " ".join(stack), without_brackets(joined(stack)), *stack[::-1]]
        for form in forms:
            for heading in self.by_heading:
                if _plain(heading) == _plain(form):
                    return heading
        return None

    def meanings(self, stack: Stack, kind: str) -> tuple[Meaning, ...]:
        if (heading := self.of(stack)) is None:
            return meanings(stack, kind)
        if not (meaning := _named(self.by_heading[heading], kind)):
            return ()
        text, scale = headings.without_multiplier(joined(stack))
        if not meaning.unit and meaning.dimension and (stated := headings.stated_unit(text)):
            if (unit := headings.fitted_unit(stated, meaning.dimension)) is None:
                found = headings.dimension_of(stated)
                raise InputError(
                    f"{heading!r} is in {stated}, a unit of {found and found.name}, which does not "
                    f"suit {meaning.key}. If that is no unit, give one, as in "
                    f'"{heading}={meaning.key} [{meaning.dimension.unit or "-"}]".',
                    "--column",
                )
            meaning = meaning._replace(unit=unit)
        return (meaning._replace(is_exact=True, scale=scale),)

    def check_used(self, stacks: Iterable[Stack]) -> None:
        every = list(stacks)
        for heading in self.by_heading.keys() - map(self.of, every):
            close = misspelt(heading, map(joined, every))
            hint = f"Did you mean {close!r}?" if close else "Write it as the sheet does."
            raise InputError(f"no column has the heading {heading[:80]!r}. {hint}", "--column")


def parse_choices(options: Iterable[str]) -> dict[str, str]:
    pairs = [option.rpartition("=") for option in options]
    for heading, _, key in pairs:
        if not heading.strip():
            raise InputError(f'is {key[:80]!r}. Write it as in "Heading=key".', "--column")
    return {heading.strip(): key.strip() for heading, _, key in pairs}


def _named(key: str, kind: str) -> Meaning | None:
    exact = headings.exact_meaning(key, KINDS[kind].case)
    found = (exact,) if exact else meanings((key,), kind)
    return found[0] if len(found) == 1 and key.casefold() not in _OWN else None


def _plain(text: str) -> str:
    """A heading to compare by. Short ones keep their case, since D and d differ."""
    text = " ".join(text.split())
    return text if len(without_brackets(text)) < 3 else text.casefold()
