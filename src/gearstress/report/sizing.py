"""The outcome of sizing: on the terminal."""

from pathlib import Path

from rich.console import Console

from gearstress.records.sizing import Sizing
from gearstress.report.document import NO_VALUE, number, shown
from gearstress.report.terminal import plain, text_table
from gearstress.units import LENGTH, UnitSystem


def print_sizing(console: Console, sizing: Sizing, folder: Path, units: UnitSystem) -> None:
    unit = LENGTH.label(units)
    sizes = "Teeth", "Module, mm", f"Face, {unit}", f"Centres, {unit}"
    header = ["", *sizes, "Ratio error", "cm³", "Safety", "By FE"]
    rows = [
        [
            str(rank),
            "\n".join(f"{s.driving_teeth}/{s.driven_teeth}" for s in train.stages),
            "\n".join(f"{s.module:g}" for s in train.stages),
            "\n".join(shown(s.face_width, LENGTH, units, 3) for s in train.stages),
            "\n".join(shown(s.centre_distance, LENGTH, units) for s in train.stages),
            f"{100 * train.ratio_error:+.1f} %",
            number(train.volume, 3),
            number(train.safety, 3),
            number(train.fe_safety, 3) if train.fe_safety else NO_VALUE,
        ]
        for rank, train in enumerate(sizing.candidates, 1)
    ]
    console.print(text_table("Candidates, smallest first", header, rows))
    ranked = sorted(sizing.materials.items(), key=lambda item: -item[1])
    console.print("", plain("Candidate 1 in each material", "bold"), sep="\n")
    required = sizing.required_safety
    for title, holds in (("Would do", True), ("Too weak", False)):
        names = [f"{n} ({number(s, 3)})" for n, s in ranked if (s >= required) == holds]
        console.print(plain(f"{title}: {', '.join(names) or 'none'}."))
    console.print()
    for warning in sizing.warnings:
        console.print(plain(f"Warning: {warning}"), soft_wrap=True)
    for train in (train for train in sizing.candidates if train.file):
        caveat = f" It fails: {'; '.join(train.other_failures)}." if train.other_failures else ""
        console.print(plain(f"Wrote {folder / str(train.file)}.{caveat}"), soft_wrap=True)
