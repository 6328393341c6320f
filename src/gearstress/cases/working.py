"""Each number of a rating with where it came from, so that a checker can follow it."""

from gearstress.cases.result import Step
from gearstress.cases.units import NUMBER, Dimension


class Working:
    def __init__(self, part: str = "", steps: list[Step] | None = None) -> None:
        self._part, self._steps = part, [] if steps is None else steps

    def of(self, part: str) -> "Working":
        return Working(part, self._steps)

    def add(
        self,
        name: str,
        value: float,
        origin: str,
        dimension: Dimension = NUMBER,
        given: float | None = None,
    ) -> float:
        """Returns the value, or the user's own in its place."""
        if given is not None:
            value, origin = given, "given"
        step = Step(part=self._part, name=name, value=value, unit=dimension.unit, origin=origin)
        self._steps.append(step)
        return value

    def all(self) -> tuple[Step, ...]:
        return tuple(self._steps)
