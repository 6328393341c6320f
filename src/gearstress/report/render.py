"""The process that holds OpenGL. Its arguments are FOLDER UNITS save|show FIELD..."""

import sys
from pathlib import Path

from gearstress.cases.files import read_result
from gearstress.cases.units import UnitSystem
from gearstress.report.atomic import replacing
from gearstress.report.kinds import draw
from gearstress.report.stage import Stage


def render(folder: Path, units: UnitSystem, save: bool, fields: list[str]) -> None:
    result = read_result(folder)
    for field in fields:
        stage = Stage(folder, field if field in result.fields else None, units, off_screen=save)
        draw(stage, result, field)
        if save:
            with replacing(folder / f"{field}.png") as draft:
                stage.plotter.screenshot(draft)
            stage.plotter.close()
        else:
            stage.plotter.show(title=f"gearstress: {field}")


if __name__ == "__main__":
    _, folder, units, action, *fields = sys.argv
    render(Path(folder), "us" if units == "us" else "si", action == "save", fields)
