"""What sizing proposes."""

from gearstress.records.common import Record


class SizedStage(Record):
    driving_teeth: int
    driven_teeth: int
    module: float
    face_width: float
    centre_distance: float
    volume: float
    safety: float


class Candidate(Record):
    stages: tuple[SizedStage, ...]
    ratio: float
    ratio_error: float
    volume: float
    """Of the gears' pitch cylinders, in cm^3."""
    safety: float
    """The least by the method asked for."""
    fe_safety: float | None = None
    other_failures: tuple[str, ...] = ()
    """Checks of the written case that the method leaves out, and that it fails."""
    file: str | None = None


class Sizing(Record):
    """Candidates, smallest first."""

    candidates: tuple[Candidate, ...]
    materials: dict[str, float]
    """The safety factor of the first candidate in each listed material."""
    required_safety: float
    warnings: tuple[str, ...] = ()
