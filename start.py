"""Set gearstress up in `.venv`, then do one job. Needs only Python 3.11 or later.

python start.py demo        solve a tooth, a shoulder and a gearbox into results/
python start.py app         open the local page
python start.py test        run the tests
python start.py quick       run those that are quick
python start.py coverage    run them all, and list the branches that none takes
python start.py lint        run ruff, mypy and import-linter
python start.py install     only install the Python packages that these need
"""

import hashlib
import os
import runpy
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent
VENV = ROOT / ".venv"
SCRIPTS = VENV / ("Scripts" if os.name == "nt" else "bin")

# Whole files go to the workers, in the order that tests/conftest.py gives them.
PYTEST = "pytest -q -n auto --dist loadfile --no-loadscope-reorder"
# For each job: the extras that it needs, and its commands.
JOBS = {
    "demo": ([], ["gearstress run cases/loaded_tooth.toml cases/shoulder.toml cases/reducer.toml"]),
    "app": ([], ["gearstress app"]),
    "test": (["test"], [PYTEST]),
    "quick": (["test"], [f"{PYTEST} -m 'not slow'"]),
    "coverage": (
        ["test"],
        [
            "coverage erase",
            f"coverage run -m {PYTEST}",
            "coverage combine -q",
            "coverage report",
        ],
    ),
    "lint": (["lint"], ["ruff check .", "ruff format --check .", "mypy", "lint-imports"]),
    "install": (["test", "lint"], []),
}


def call(*command: object) -> None:
    if status := subprocess.call([str(word) for word in command], cwd=ROOT):
        sys.exit(status)


def user_agrees_to(command: list[str]) -> bool:
    if not (sys.stdin.isatty() and sys.stdout.isatty()):
        return False
    try:
        answer = input(f"This installs them:\n  {shlex.join(command)}\nRun it? [y/N] ")
    except EOFError:
        return False
    return answer.strip().lower() in ("y", "yes")


def install_system_libraries() -> None:
    system = runpy.run_path(str(ROOT / "src" / "gearstress" / "system.py"))
    if not (missing := system["missing_libraries"]()):
        return
    print(f"Missing system libraries: {', '.join(missing)}", flush=True)
    if script := system["install_command"]():
        command = ["sh", "-c", script]
        if os.geteuid() == 0:
            print(f"Running: {script}", flush=True)
            subprocess.call(command)
        elif shutil.which("sudo") and user_agrees_to(["sudo", *command]):
            subprocess.call(["sudo", *command])
    if missing := system["missing_libraries"]():
        print(system["install_advice"](), file=sys.stderr)
        if missing != [system["OFF_SCREEN"]]:  # without that, only the pictures are lost
            sys.exit(1)


def install_package(extras: list[str]) -> None:
    recipe = b"".join((ROOT / name).read_bytes() for name in ("pyproject.toml", "constraints.txt"))
    digest = hashlib.sha256(recipe).hexdigest()[:12]
    stamps = [VENV / f"installed-{digest}-{part}" for part in ("base", *extras)]
    if all(stamp.exists() for stamp in stamps):
        return
    if not shutil.which("pip", path=SCRIPTS) and subprocess.call(
        [sys.executable, "-m", "venv", VENV]
    ):
        sys.exit("Could not make .venv. On Debian or Ubuntu: sudo apt-get install python3-venv")
    print("Installing into .venv; the first time takes a minute or two.", flush=True)
    wanted = f".[{','.join(extras)}]" if extras else "."
    call(SCRIPTS / "python", "-m", "pip", "install", "-q", "-c", "constraints.txt", "-e", wanted)
    for stamp in stamps:
        stamp.touch()


def main() -> None:
    if sys.version_info < (3, 11):  # noqa: UP036
        sys.exit("gearstress needs Python 3.11 or later.")
    if len(sys.argv) < 2 or sys.argv[1] not in JOBS:
        sys.exit(__doc__)
    extras, commands = JOBS[sys.argv[1]]
    if sys.argv[1] not in ("lint", "install"):  # these load neither Gmsh nor VTK
        install_system_libraries()
    install_package(extras)
    for command in commands:
        program, *arguments = shlex.split(command)
        call(SCRIPTS / program, *arguments, *sys.argv[2:])


if __name__ == "__main__":
    try:
        main()
    except KeyboardInterrupt:
        sys.exit(130)
