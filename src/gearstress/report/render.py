"""The process that holds OpenGL. It reads a JSON list: FOLDER UNITS show|save|embed FIELD..."""

import json
import os
import sys
from importlib import import_module
from pathlib import Path
from typing import Any

from PIL import Image

from gearstress.formats.atomic import replacing
from gearstress.formats.stored import read_result
from gearstress.kinds import KINDS
from gearstress.report.pictures import turnable_file
from gearstress.report.stage import Stage, field_reader, window
from gearstress.report.turnable import turnable, turnable_names
from gearstress.report.wording import shown_in
from gearstress.results.common import owner_of
from gearstress.units import UnitSystem


def render(folder: Path, units: UnitSystem, action: str, fields: list[str]) -> None:
    """To embed is to save a picture, and the data to turn it in the report."""
    result, save = shown_in(read_result(folder), units), action != "show"
    read, plotter = field_reader(folder, units), None
    for field in fields:
        # One window serves all saved pictures, since OpenGL is slow to prepare a new one.
        plotter = plotter if save and plotter else window(off_screen=save)
        stage = Stage(plotter, read, field if field in result.fields else None, units)
        part = owner_of(result, field)
        KINDS[part.kind].draw(stage, part, field)
        if save:
            with replacing(folder / f"{field}.png") as draft:
                Image.fromarray(stage.picture()).save(draft, "png", compress_level=3)
            if stage.frames:
                _save_animation(folder / f"{field}.gif", stage.frames)
            if action == "embed" and field in turnable_names(result):
                with replacing(turnable_file(folder, field)) as draft:
                    draft.write_text(json.dumps(turnable(result, field, stage.read, units)))
        else:
            stage.plotter.show(title=f"gearstress: {field}")


def _save_animation(path: Path, frames: list[Any]) -> None:
    first, *rest = (
        Image.fromarray(frame).resize((1080, 540), Image.Resampling.LANCZOS) for frame in frames
    )
    with replacing(path) as draft:
        first.save(draft, save_all=True, append_images=rest, duration=120, loop=0)


if __name__ == "__main__":
    import_module("pyvista.plotting")  # while the caller still solves
    for name in KINDS.keys() - {"planetary"}:
        assert KINDS[name].draw
    if request := sys.stdin.readline():
        folder, units, action, *fields = json.loads(request)
        render(Path(folder), units, action, fields)
    os._exit(0)  # all is written, and VTK is slow to unload
