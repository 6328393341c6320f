"""Whole commands from a cold start: how batches scale."""

import subprocess
import sys
import tempfile
import time
from contextlib import suppress
from pathlib import Path

import psutil
from timing import row

COMMAND = [sys.executable, "-m", "gearstress"]
PAIR = 'kind = "gear_pair"\n'
DISTINCT = """module = 2
face_width = 20
load.torque = 50
pinion.teeth = { from = 18, to = 37, step = 1 }
gear.teeth = { from = 40, to = 85, step = 5 }
"""
ONE_SHAPE = """pinion.teeth = 20
gear.teeth = 40
module = { from = 1, to = 10, step = 1 }
face_width = { from = 10, to = 100, step = 10 }
load.torque = { from = 10, to = 500, count = %d }
"""


def batch(title: str, sweep: str, rows: int, jobs: int) -> float:
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "sweep.toml").write_text(PAIR + sweep)
        start, memory = time.perf_counter(), {}
        command = [*COMMAND, "batch", "sweep.toml", "--jobs", str(jobs)]
        parent = psutil.Popen(command, cwd=folder, stdout=subprocess.PIPE, stderr=subprocess.PIPE)
        while parent.poll() is None:
            with suppress(psutil.Error):
                for process in (parent, *parent.children()):
                    memory[process.pid] = max(memory.get(process.pid, 0), process.memory_info().rss)
            time.sleep(0.1)
        seconds = time.perf_counter() - start
    if parent.returncode:
        sys.exit(parent.stderr.read().decode())
    sizes = (f"{size / 2**20:.0f} MB" for size in (memory.pop(parent.pid), max(memory.values())))
    row(title, jobs, f"{seconds:.1f} s", f"{1e3 * seconds / rows:.1f} ms", *sizes)
    return seconds


def main() -> None:
    row("Batch", "Jobs", "Time", "Per row", "Main process", "Largest worker")
    one, two = (batch("200 gear pairs, all different", DISTINCT, 200, jobs) for jobs in (1, 2))
    for rows in (1000, 10_000):
        batch(f"{rows:,} rows of one shape", ONE_SHAPE % (rows // 100), rows, 2)
    print(f"Two jobs are {one / two:.2f} times as fast as one.")


if __name__ == "__main__":
    main()
