"""The records that every kind of result is made of."""

from typing import Any

from pydantic import BaseModel, ConfigDict, computed_field, model_validator

_LIFE = "bearing_life"


class Record(BaseModel):
    model_config = ConfigDict(frozen=True, allow_inf_nan=False, defer_build=True)


class PlotData(Record):
    """Stored for the report, and left out of a batch's table."""


class Step(PlotData):
    """One line of a calculation."""

    part: str
    name: str
    value: float
    unit: str
    origin: str


class Check(PlotData):
    """A safety factor or a life, beside what the case requires."""

    part: str
    criterion: str
    value: float
    required: float
    unit: str = ""
    advisory: bool = False
    """Shown, but no part of the verdict."""
    code: str = ""
    mode: str = ""
    method: str = ""

    @model_validator(mode="before")
    @classmethod
    def _from_first_release(cls, stored: Any) -> Any:
        """There, only its unit marked a life."""
        is_life = isinstance(stored, dict) and "mode" not in stored and stored.get("unit") == "h"
        return stored | {"mode": _LIFE} if is_life else stored

    @property
    def margin(self) -> float:
        return margin_of(self.value, self.required, self.mode)

    @computed_field  # type: ignore[prop-decorator]
    @property
    def passed(self) -> bool:
        return self.value >= self.required


def margin_of(value: float, required: float, mode: str) -> float:
    """A life counts by its cube root, which makes it comparable with a safety factor."""
    return float((value / required) ** (1 / 3 if mode == _LIFE else 1))


class Finding(PlotData):
    """A fault, a check that lacks its data, a warning, or something that was not checked."""

    code: str
    kind: str
    part: str
    """Empty for what holds for the whole case."""
    method: str
    figures: dict[str, Any]
    """In the units of all results, whatever those of the text."""
    text: str = ""
    remedy: str = ""


class Answer(PlotData):
    """What is known of one way in which a part can fail."""

    mode: str
    outcome: str
    """checked, advice, fault, not rated, not checked, or cannot happen."""
    code: str
    """Of the check or the finding that governs, or of the reason."""
    margin: float | None = None
    """Of a check: what is achieved, over what is required."""
    reason: str = ""
    """Why it cannot happen."""


class Part(PlotData):
    """One part, with an answer for each way in which its kind can fail."""

    name: str
    kind: str
    owner: str = ""
    """In a gearbox, the shaft that it is on. Its name starts with that."""
    form: str = ""
    """Set where it is named by its place."""
    position: float | None = None
    modes: tuple[Answer, ...] = ()


class ConvergenceStep(PlotData):
    mesh: int
    order: int
    unknowns: int
    peak: float


class SurfaceProfile(PlotData):
    """Stress along a fillet."""

    distance: tuple[float, ...]
    stress: tuple[float, ...]
