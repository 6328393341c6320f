"""The outcome of sizing: on the terminal, and as case files."""

from collections.abc import Mapping
from itertools import count
from pathlib import Path
from typing import Any

import tomli_w
from rich.console import Console

from gearstress.cases.sizing.schema import Sizing
from gearstress.cases.units import LENGTH, UnitSystem
from gearstress.report.atomic import write_text
from gearstress.report.document import NO_VALUE, number, shown
from gearstress.report.terminal import plain, text_table

_HEADING = (
    "# Proposed by gearstress size. Give each shaft its sections and bearings to analyse it too.\n"
)


def save_cases(sizing: Sizing, cases: Mapping[str, Mapping[str, Any]], folder: Path) -> Sizing:
    """A different file of the same name may hold the user's edits, so it is kept."""
    names = {}
    for name, case in cases.items():
        text, stem = _HEADING + tomli_w.dumps(case), Path(name).stem
        paths = (folder / (name if n == 1 else f"{stem}-{n}.toml") for n in count(1))
        path = next(p for p in paths if not p.exists() or p.read_bytes() == text.encode())
        write_text(path, text)
        names[name] = path.name
    candidates = tuple(
        c.model_copy(update={"file": names.get(c.file or "")}) for c in sizing.candidates
    )
    return sizing.model_copy(update={"candidates": candidates})


def print_sizing(console: Console, sizing: Sizing, folder: Path, units: UnitSystem) -> None:
    unit = LENGTH.label(units)
    header = [
        "",
        "Teeth",
        "Module, mm",
        f"Face, {unit}",
        f"Centres, {unit}",
        "Ratio error",
        "cm³",
        "Safety",
        "By FE",
    ]
    rows = [
        [
            str(rank),
            "\n".join(f"{s.driving_teeth}/{s.driven_teeth}" for s in one.stages),
            "\n".join(f"{s.module:g}" for s in one.stages),
            "\n".join(shown(s.face_width, LENGTH, units, 3) for s in one.stages),
            "\n".join(shown(s.centre_distance, LENGTH, units) for s in one.stages),
            f"{100 * one.ratio_error:+.1f} %",
            number(one.volume, 3),
            number(one.safety, 3),
            number(one.fe_safety, 3) if one.fe_safety else NO_VALUE,
        ]
        for rank, one in enumerate(sizing.candidates, 1)
    ]
    console.print(text_table("Candidates, smallest first", header, rows))
    listed = (
        [name, number(safety, 3), "would do" if safety >= sizing.required_safety else "too weak"]
        for name, safety in sizing.materials.items()
    )
    console.print(
        "", text_table("Candidate 1 in each material", ["", "Safety", ""], listed), "", sep=""
    )
    for one in (one for one in sizing.candidates if one.file):
        caveat = f" It fails: {'; '.join(one.other_failures)}." if one.other_failures else ""
        console.print(plain(f"Wrote {folder / str(one.file)}.{caveat}"), soft_wrap=True)
