"""Which code this is."""

import json
import subprocess
from contextlib import suppress
from functools import cache
from pathlib import Path

__version__ = "0.2.0"
_BESIDE_PACKAGE = Path(__file__).resolve().parents[1]


@cache
def commit() -> str | None:
    """Twelve digits, and `-modified` if a tracked file differs. None where it is not known."""
    with suppress(OSError, ValueError, LookupError, subprocess.SubprocessError):
        for record in _BESIDE_PACKAGE.glob(f"gearstress-{__version__}.dist-info/direct_url.json"):
            return str(json.loads(record.read_bytes())["vcs_info"]["commit_id"])[:12]
        root = _BESIDE_PACKAGE.parent
        project = (root / "pyproject.toml").read_bytes().splitlines()
        if _BESIDE_PACKAGE.name == "src" and b'name = "gearstress"' in project:
            return _checked_out(root)
    return None


def _checked_out(root: Path) -> str | None:
    # Left to search, git would settle for any repository above this folder.
    git = ["git", f"--git-dir={root / '.git'}", f"--work-tree={root}", "--no-optional-locks"]
    status = [*git, "status", "--porcelain=v2", "--branch", "--untracked-files=no"]
    said = subprocess.run(status, input=b"", capture_output=True, timeout=5, check=True).stdout
    head, *lines = said.splitlines()
    digits = head.split()[2][:12].decode()
    mark = "" if all(line.startswith(b"#") for line in lines) else "-modified"
    return None if digits == "(initial)" else digits + mark
