"""From a changed number to the new field, table and verdict on the local page. Needs Chromium."""

import statistics
import sys
from pathlib import Path

sys.path.insert(0, str(Path(__file__).parents[1] / "scripts"))
from browsing import chromium, running_app

# Every value is a new shape, so that no solution is reused.
CHANGES = {
    "gear_pair": ("pinion.teeth", range(22, 38)),
    "shaft_notch": ("radius", [1 + step / 10 for step in range(16)]),
    "shaft": ("sections.1.fillet", [1 + step / 20 for step in range(6)]),
}
_CHANGE_AND_WAIT = """([key, value]) => new Promise(done => {
  const field = document.getElementsByName(key)[0], start = performance.now();
  const stop = () => done(performance.now() - start);
  const painted = () => requestAnimationFrame(() => setTimeout(stop));
  document.addEventListener("shown", painted, {once: true});
  field.value = value;
  field.dispatchEvent(new Event("input", {bubbles: true}));
})"""


def main() -> None:
    with running_app() as (address, _), chromium() as browser:
        page = browser.new_page(viewport={"width": 1400, "height": 900})
        page.goto(address)
        for kind, (key, values) in CHANGES.items():
            page.click(f"[data-kind={kind}]")
            page.wait_for_selector(f'[name="{key}"]')
            page.wait_for_selector("#answer[aria-busy=false]")
            times = [page.evaluate(_CHANGE_AND_WAIT, [key, f"{value:g}"]) for value in values][1:]
            print(f"{kind}: median {statistics.median(times):.0f} ms, slowest {max(times):.0f} ms")


if __name__ == "__main__":
    main()
