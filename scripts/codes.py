"""Write `docs/codes.md` from the table of failure modes and the words of each code."""

import re
from pathlib import Path

from gearstress.model.modes import FAILURE_MODES
from gearstress.report.wording import catalogue

INTRODUCTION = """# Codes

Every finding, check and answer in a result has a code, which stays the same when its words change.
[The verdict](verdict.md) shows how to use them. Here, a word in *italics* stands for a part's name
or for one of the finding's `figures`. `python scripts/codes.py` writes this page.

## The ways in which each part can fail

A mode in **bold** must get a check, a reason why it cannot happen, or an entry in `not_checked`;
if it gets none, the verdict is incomplete. The others are in `not_checked` unless they are rated.

| Kind of part | Its modes |
|---|---|"""


def worded(template: str) -> str:
    shared = re.sub(r"\{(cure_\w+)\}", lambda match: catalogue()["phrase"][match[1]], template)
    return re.sub(r"\{(\w+)[^}]*\}", r"*\1*", shared)


def page() -> str:
    lines = [INTRODUCTION]
    for kind, modes in FAILURE_MODES.items():
        names = ", ".join(mode if usual else f"**{mode}**" for mode, usual in modes.items())
        lines.append(f"| `{kind}` | {names or 'Its shaft answers for it.'} |")
    lines += ["", "## Checks", "", "| Code | Criterion | If it fails |", "|---|---|---|"]
    for code, entry in catalogue()["check"].items():
        lines.append(f"| `{code}` | {worded(entry['criterion'])} | {worded(entry['remedy'])} |")
    lines += ["", "## Findings, and reasons why a part cannot fail", ""]
    lines += ["| Code | What it says |", "|---|---|"]
    for group in (group for group in catalogue() if group not in ("check", "phrase")):
        for name, entry in catalogue()[group].items():
            text = f"{entry['text']} {entry.get('remedy', '')}".rstrip()
            lines.append(f"| `{group}.{name}` | {worded(text)} |")
    return "\n".join(lines) + "\n"


if __name__ == "__main__":
    (Path(__file__).parents[1] / "docs" / "codes.md").write_text(page(), encoding="utf-8")
