"""The files that the user handed over, and those made for download. Each lot has a folder."""

import re
import secrets
import shutil
import threading
from pathlib import Path

from werkzeug.datastructures import FileStorage

from gearstress.app.guards import MOST_FILES
from gearstress.errors import InputError
from gearstress.formats.case_file import READERS
from gearstress.formats.tables.catalogue import read_catalogue

_MOST_LOTS = 40


class Shelf:
    """Holds files in lots, of which only the latest are kept."""

    def __init__(self, root: Path) -> None:
        self._root, self._lock = root, threading.Lock()
        self._lots: dict[str, Path] = {}

    def new(self) -> Path:
        """The folder of a new lot, with a name that cannot be guessed."""
        folder = self._root / secrets.token_hex(12)
        folder.mkdir()
        with self._lock:
            self._lots[folder.name] = folder
            if len(self._lots) > _MOST_LOTS:
                shutil.rmtree(self._lots.pop(next(iter(self._lots))), ignore_errors=True)
        return folder

    def file(self, path: str) -> Path:
        """The file at a path of the form "lot/name"."""
        lot, _, name = path.partition("/")
        with self._lock:
            if folder := self._lots.pop(lot, None):
                self._lots[lot] = folder  # in use, so the last to go
        if found := [file for file in (folder.iterdir() if folder else ()) if file.name == name]:
            return found[0]
        raise InputError("That file is no longer held. Open it, or make it, again.")

    def store(self, uploads: list[FileStorage]) -> Path:
        """Save uploads, and return the file to solve. Any others are catalogues that it names."""
        names = [_plain_name(upload.filename or "") for upload in uploads]
        cases = [name for name in names if Path(name).suffix.lower() in READERS]
        if not 1 <= len(set(names)) == len(names) <= MOST_FILES or len(cases) > 1:
            raise InputError(
                f"Open one case, model or sheet at a time, with at most {MOST_FILES - 1} "
                "catalogues that it names."
            )
        folder = self.new()
        for upload, name in zip(uploads, names, strict=True):
            upload.save(folder / name)
        if cases or len(names) == 1:
            return folder / (cases or names)[0]
        sheets = [name for name in names if not _is_catalogue(folder / name)]
        if len(sheets) != 1:
            raise InputError("Open one sheet at a time, with any catalogues that it names.")
        return folder / sheets[0]

    def without_paths(self, text: str) -> str:
        """The text with each of our paths cut to the file's name, which is what the user knows."""
        return re.sub(rf"{re.escape(str(self._root))}[/\\]\w+[/\\]", "", text)


def _is_catalogue(file: Path) -> bool:
    try:
        return bool(read_catalogue(file))
    except InputError:
        return False


def _plain_name(filename: str) -> str:
    name = re.sub(r'[\x00-\x1f<>:"|?*]', "_", re.split(r"[/\\]", filename)[-1]).strip(". ")
    return name.encode(errors="replace")[-200:].decode(errors="ignore") or "file"
