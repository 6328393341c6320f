"""The process that holds OpenGL. Its arguments are FOLDER UNITS save|show FIELD..."""

import sys
from pathlib import Path
from typing import Any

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
            if stage.frames:
                _save_animation(folder / f"{field}.gif", stage.frames)
            stage.plotter.close()
        else:
            stage.plotter.show(title=f"gearstress: {field}")


def _save_animation(path: Path, frames: list[Any]) -> None:
    from PIL import Image

    first, *rest = (
        Image.fromarray(frame).resize((1080, 540), Image.Resampling.LANCZOS) for frame in frames
    )
    with replacing(path) as draft:
        first.save(draft, save_all=True, append_images=rest, duration=120, loop=0)


if __name__ == "__main__":
    _, folder, units, action, *fields = sys.argv
    render(Path(folder), "us" if units == "us" else "si", action == "save", fields)
