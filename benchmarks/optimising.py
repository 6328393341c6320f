"""`gearstress optimise` from a cold start, with all its files written."""

import json
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from timing import row

CASES = Path(__file__).parents[1] / "cases"
RUNS = (
    ("spur_pair", "root", "pinion_root_stress"),
    ("iso_pair", "root", "pinion_root_stress"),
    ("shoulder", "fillet", "kt_bending"),
    ("countershaft", "fillet", "kt_bending"),
    ("spur_pair", "shift", "margin"),
    ("helical_3d", "relief", "worst_transmission_error"),
    ("helical_3d", "relief --least pressure", "worst_peak_pressure"),
)


def main() -> None:
    row("Case", "For", "Time", "Figure", "Change")
    for name, target, figure in RUNS:
        arguments = "optimise", str(CASES / f"{name}.toml"), "--json", "--for", *target.split()
        with tempfile.TemporaryDirectory() as folder:
            start, command = time.perf_counter(), [sys.executable, "-m", "gearstress", *arguments]
            done = subprocess.run(command, cwd=folder, capture_output=True, check=True)
            seconds = time.perf_counter() - start
        variants = json.loads(done.stdout)["variants"]
        before, after = (variants[one]["figures"].get(figure, 1) for one in ("given", "optimised"))
        row(name, target, f"{seconds:.0f} s", figure, f"{after / before - 1:+.1%}")


if __name__ == "__main__":
    main()
