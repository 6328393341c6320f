"""The records that every kind of result is made of."""

from pydantic import BaseModel, ConfigDict, computed_field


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

    @property
    def margin(self) -> float:
        """A life counts by its cube root, which makes it comparable with a safety factor."""
        return float((self.value / self.required) ** (1 / 3 if self.unit == "h" else 1))

    @computed_field  # type: ignore[prop-decorator]
    @property
    def passed(self) -> bool:
        return self.value >= self.required


class ConvergenceStep(PlotData):
    mesh: int
    order: int
    unknowns: int
    peak: float


class SurfaceProfile(PlotData):
    """Stress along a fillet."""

    distance: tuple[float, ...]
    stress: tuple[float, ...]
