"""Draws every picture of the manual afresh. Needs Chromium, and the package's `test` extra."""

import shutil
import tempfile
from pathlib import Path

from browsing import chromium, running_app
from key_drawings import draw_all
from PIL import Image

import gearstress

ROOT = Path(__file__).parents[1]
PICTURES = ROOT / "docs" / "pictures"
FIELDS = {
    "tooth": ("loaded_tooth", "pinion"),
    "shoulder": ("shoulder", "bending"),
}


def main() -> None:
    PICTURES.mkdir(exist_ok=True)
    draw_all(PICTURES)
    with tempfile.TemporaryDirectory() as scratch, running_app() as (address, _), chromium() as web:
        for name, (case, field) in FIELDS.items():
            gearstress.run(ROOT / "cases" / f"{case}.toml", out=Path(scratch, case))
            shutil.copyfile(Path(scratch, case, f"{field}.png"), PICTURES / f"{name}.png")
        gearstress.run(ROOT / "cases" / "reducer.toml", out=Path(scratch, "reducer"))
        page = web.new_page(viewport={"width": 1300, "height": 1060})
        page.goto(Path(scratch, "reducer", "report.html").as_uri())
        page.locator("#first").screenshot(path=PICTURES / "report.png")
        page.goto(address)
        page.wait_for_selector("#viewer canvas")
        page.wait_for_timeout(1000)
        page.screenshot(path=PICTURES / "page.png")
    for file in PICTURES.glob("*.png"):  # a third of the size, and as good to the eye
        Image.open(file).convert("RGB").quantize(256, Image.Quantize.FASTOCTREE).save(file)


if __name__ == "__main__":
    main()
