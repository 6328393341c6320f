"""Read a stored result."""

import json
from pathlib import Path

from pydantic import ValidationError

from gearstress.errors import InputError, from_source
from gearstress.formats.text import decode, read_bytes
from gearstress.kinds import KINDS
from gearstress.results.common import FORMAT, Result

LARGEST_RESULT_MB = 100
RESULT_FILE = "result.json"


def read_result(path: Path) -> Result:
    """Read a result from its folder, or from the result file itself."""
    if path.is_dir():
        if not (path / RESULT_FILE).exists():
            inside = sorted(str(file.parent) for file in path.glob(f"*/{RESULT_FILE}"))
            hint = f"Try {inside[0]}." if inside else "Name a folder that `gearstress run` wrote."
            raise InputError(f"holds no {RESULT_FILE}. {hint}", source=str(path))
        path /= RESULT_FILE
    with from_source(str(path)):
        text = decode(read_bytes(path, LARGEST_RESULT_MB)).content
        try:
            stored = json.loads(text)
            is_newer = stored["format"] > FORMAT
            result = None if is_newer else KINDS[stored["kind"]].result.model_validate(stored)
        except (ValueError, KeyError, TypeError, RecursionError, ValidationError):
            raise InputError("is damaged, or not a result. Run the case again.") from None
        if result is None:
            raise InputError(
                f"is {stored['format']}, from a newer gearstress. Upgrade to read it.", "format"
            )
    return result
