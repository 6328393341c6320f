"""The figures of a gearbox. Speeds are in rpm about +x, and power is in kW."""

from gearstress.records.common import Record


class Turning(Record):
    name: str
    speed: float
    torque: float
    """The greatest that any part applies to the shaft."""


class SpeedResult(Record):
    name: str
    ratio: float
    """Input over output speed."""
    power: float
    input_torque: float
    output_speed: float
    output_torque: float
    """That the load applies to the shaft, without losses."""
    mesh_loss: float
    bearing_loss: float
    churning_loss: float | None
    efficiency_estimate: float
    shafts: tuple[Turning, ...]


class ShaftPlace(Record):
    """Of a shaft's left end."""

    name: str
    x: float
    y: float
    z: float
