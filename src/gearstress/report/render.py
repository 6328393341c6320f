"""The process that holds OpenGL. Its arguments are FOLDER UNITS show|save|embed FIELD..."""

import json
import sys
from collections.abc import Callable
from pathlib import Path
from typing import Any

from gearstress.cases.units import UnitSystem
from gearstress.formats.atomic import replacing
from gearstress.formats.stored import read_result
from gearstress.records.common import owner_of
from gearstress.report.gear_pair import scene as gear_pair
from gearstress.report.gearbox import scene as gearbox
from gearstress.report.pictures import turnable_file
from gearstress.report.shaft import scene as shaft
from gearstress.report.shaft_notch import scene as shaft_notch
from gearstress.report.stage import Stage
from gearstress.report.turnable import turnable, turnable_names

SCENES: dict[str, Callable[[Stage, Any, str], None]] = {
    "gear_pair": gear_pair.draw,
    "shaft_notch": shaft_notch.draw,
    "shaft": shaft.draw,
    "gearbox": gearbox.draw,
}


def render(folder: Path, units: UnitSystem, action: str, fields: list[str]) -> None:
    """To embed is to save a picture, and the data to turn it in the report."""
    result, save = read_result(folder), action != "show"
    for field in fields:
        stage = Stage(folder, field if field in result.fields else None, units, off_screen=save)
        part = owner_of(result, field)
        SCENES[part.kind](stage, part, field)
        if save:
            with replacing(folder / f"{field}.png") as draft:
                stage.plotter.screenshot(draft)
            if stage.frames:
                _save_animation(folder / f"{field}.gif", stage.frames)
            stage.plotter.close()
            if action == "embed" and field in turnable_names(result):
                with replacing(turnable_file(folder, field)) as draft:
                    draft.write_text(json.dumps(turnable(result, field, stage.read, units)))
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
    render(Path(folder), "us" if units == "us" else "si", action, fields)
