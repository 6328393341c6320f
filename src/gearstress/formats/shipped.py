"""Where the example cases are."""

from pathlib import Path


def shipped_folder() -> Path:
    """The folder inside the package if that came from a wheel, or else the checkout's `cases/`."""
    package = Path(__file__).parents[1]
    in_wheel = package / "shipped_cases"
    return in_wheel if in_wheel.is_dir() else package.parents[1] / "cases"
