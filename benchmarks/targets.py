"""This checkout beside the first release and beside NGSolve, in one run.

Commands start cold, and the two versions take turns. Give words to run only the works with them.
"""

import io
import os
import subprocess
import sys
import tarfile
import tempfile
import time
from pathlib import Path

from timing import row
from works import WORKS, Work

ROOT = Path(__file__).parents[1]
RELEASE = "f0ba49f"
MOST_RUNS, SECONDS_PER_WORK = 7, 40


def unpack_release(folder: Path) -> None:
    archive = subprocess.run(["git", "archive", RELEASE], cwd=ROOT, capture_output=True, check=True)
    with tarfile.open(fileobj=io.BytesIO(archive.stdout)) as files:
        files.extractall(folder, filter="data")


def run_once(work: Work, version: Path, release: Path) -> tuple[float, float]:
    """Seconds, and the megabytes of its largest process."""
    environment = os.environ | {"PYTHONPATH": str(version / "src")}
    environment.pop("PYTHONDONTWRITEBYTECODE", None)
    with tempfile.TemporaryDirectory() as folder, tempfile.TemporaryFile() as said:
        command = [sys.executable, "-m", "gearstress", *work(Path(folder), release / "cases")]
        start = time.perf_counter()
        process = subprocess.Popen(command, cwd=folder, env=environment, stdout=said, stderr=said)
        _, process.returncode, usage = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - start
        if process.returncode:
            said.seek(0)
            sys.exit(said.read().decode())
    return seconds, usage.ru_maxrss / 2**10


def compare(name: str, release: Path) -> None:
    """The quickest run of each counts, since other work on the machine only ever adds time."""
    runs, start = [], time.perf_counter()
    while len(runs) < MOST_RUNS and time.perf_counter() - start < SECONDS_PER_WORK:
        runs.append([run_once(WORKS[name], version, release) for version in (release, ROOT)])
    before, now = map(min, zip(*runs, strict=True))
    cells = (f"{seconds:.2f} s, {megabytes:.0f} MB" for seconds, megabytes in (before, now))
    row(name, *cells, f"{before[0] / now[0]:.1f}", f"{now[1] / before[1]:.2f}")


def main(words: list[str]) -> None:
    with tempfile.TemporaryDirectory() as folder:
        unpack_release(release := Path(folder))
        for version in (release, ROOT):  # compiles the modules
            run_once(WORKS["kt"], version, release)
        row("Work", RELEASE, "Now", "Times faster", "Share of the memory")
        for name in WORKS:
            if not words or any(word in name for word in words):
                compare(name, release)
    if not words or "peers" in words:
        import solvers

        solvers.compare_with_peers()


if __name__ == "__main__":
    main(sys.argv[1:])
