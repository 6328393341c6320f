"""Where the example cases are."""

from pathlib import Path


def shipped_folder() -> Path:
    """Inside the package when installed from a wheel; else `cases/` in the checkout."""
    package = Path(__file__).parents[1]
    in_wheel = package / "shipped_cases"
    return in_wheel if in_wheel.is_dir() else package.parents[1] / "cases"
