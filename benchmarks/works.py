"""The commands on which users wait, for `targets.py`. Each writes its input into a folder."""

from collections.abc import Callable
from pathlib import Path

Work = Callable[[Path, Path], list[str]]
"""From an empty folder and the release's own cases, to the command's arguments."""

_PAIR = 'kind = "gear_pair"\nmodule = 2\nface_width = 20\nload.torque = 32\n'
_WHEEL = _PAIR + "pinion.teeth = 21\ngear.teeth = 187\n"
_DISTINCT = """pinion.teeth = { from = 18, to = 37, step = 1 }
gear.teeth = { from = 40, to = 85, step = 5 }
"""


def _written(text: str, command: str = "run", options: str = "--no-pictures") -> Work:
    def arguments(folder: Path, _: Path) -> list[str]:
        (folder / "case.toml").write_text(text)
        return [command, "case.toml", *options.split()]

    return arguments


def _shipped(name: str, *options: str) -> Work:
    return lambda _, cases: ["run", str(cases / f"{name}.toml"), *options]


def _spoked(rim: float, count: int, width: float, hub: float) -> Work:
    spokes = f"{{ count = {count}, width = {width}, hub_diameter = {hub} }}"
    return _written(f"{_WHEEL}gear.rim_thickness = {rim}\ngear.spokes = {spokes}\n")


def _shaft(steps: int) -> Work:
    sections = (f"{{length = 30, diameter = {40 + n % 2 * 4}, fillet = 1}}" for n in range(steps))
    return _written(f"""kind = "shaft"
material = "EN24"
speed = 100
sections = [{", ".join(sections)}]
bearings = [{{position = 15}}, {{position = {30 * steps - 15}}}]
loads = [{{position = {15 * steps + 7.5}, force_y = {40_000 / (3 * steps)}}}]
""")


WORKS: dict[str, Work] = {
    "batch of 200 distinct pairs": _written(_PAIR + _DISTINCT, "batch", "--jobs 1"),
    "portal_axle with pictures": _shipped("portal_axle"),
    "spur_pair with pictures": _shipped("spur_pair"),
    "helical_3d": _shipped("helical_3d", "--no-pictures"),
    "keyseat": _shipped("keyseat", "--no-pictures"),
    "wheel, solid": _written(_WHEEL),
    "wheel, six spokes": _spoked(8, 6, 20, 92),
    "wheel, four spokes and a thin rim": _spoked(3.1, 4, 28.2, 92.7),
    "shaft of 10 steps": _shaft(10),
    "shaft of 100 steps": _shaft(100),
    "kt": lambda *_: ["kt", "--large", "30", "--small", "20", "--radius", "2"],
}
