"""The analytic methods, a module per source. They never see the finite elements."""


class OutOfRange(Exception):  # noqa: N818
    """A method does not cover this case. The message says why."""


def require_within(name: str, value: float, least: float, greatest: float) -> float:
    """The value, rounded so that a design exactly on a limit is not lost to floating point."""
    value = round(value, 9)
    if value < least:
        raise OutOfRange(f"{name} is {value:.4g}, under its limit of {least:g}")
    if value > greatest:
        raise OutOfRange(f"{name} is {value:.4g}, over its limit of {greatest:g}")
    return value


def require_solid(bore: float) -> None:
    if bore:
        raise OutOfRange("it covers solid shafts only")
