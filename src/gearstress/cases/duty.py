"""One level of a load that varies."""

from typing import Annotated

from gearstress import units
from gearstress.cases.values import Name, Table, Within

Share = Annotated[float, Within(units.NUMBER, 1e-9, 1, 'It is a fraction, or as in "20 %".')]


class DutyInputs(Table):
    name: Name | None = None
    share: Share
    scale: Annotated[float, Within(units.NUMBER, -1000, 1000)] = 1.0
    speed: Annotated[float, Within(units.SPEED, 0, 1e6)] | None = None
    """0 for a part that is held."""
