"""Drawings that show what the keys mean. The shapes come from the product's own geometry."""

from pathlib import Path

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from gearstress import load_case
from gearstress.cases.parsing import resolve
from gearstress.geometry.curves import polyline
from gearstress.geometry.gear_outline import gear_outline
from gearstress.report.outlines import Shape, shapes
from gearstress.report.shaft.plots import FILLS

Point = tuple[float, float]
_INK, _KEY = "#1b1f24", "#a8320f"
_TEXT = {"color": _KEY, "family": "monospace", "size": 9, "ha": "center", "va": "center"}
_BEHIND = {"fc": "white", "ec": "none", "pad": 1}


def _shapes(**keys: object) -> list[Shape]:
    return shapes(resolve(load_case(keys)).model)


def _draw(axes: Axes, found: list[Shape], x: Point, y: Point) -> None:
    for role, (outside, *holes) in found:
        axes.fill(*outside, fc=FILLS[role], ec=_INK, lw=0.8)
        for hole in holes:
            axes.fill(*hole, fc="white", ec=_INK, lw=0.8)
    axes.set(xlim=x, ylim=y, aspect="equal")
    axes.axis("off")


def _size(axes: Axes, key: str, start: Point, end: Point, at: Point | None = None) -> None:
    arrow = {"arrowstyle": "<|-|>", "color": _KEY, "lw": 0.8, "shrinkA": 0, "shrinkB": 0}
    axes.annotate("", start, end, arrowprops=arrow | {"mutation_scale": 7})
    upright = 90 * (start[0] == end[0] and not at)
    axes.text(*(at or np.mean([start, end], 0)), key, rotation=upright, bbox=_BEHIND, **_TEXT)


def _leader(axes: Axes, key: str, point: Point, at: Point) -> None:
    arrow = {"arrowstyle": "-|>", "color": _KEY, "lw": 0.8, "shrinkB": 0, "mutation_scale": 7}
    axes.annotate(key, point, at, arrowprops=arrow, bbox=_BEHIND, **_TEXT)


def _guides(axes: Axes, *lines: tuple[Point, Point]) -> None:
    for line in lines:
        axes.plot(*zip(*line, strict=True), color="#888888", lw=0.5)


def tooth(figure: Figure) -> None:
    teeth = 20
    pinion = {"teeth": teeth, "bore": 5, "rim_thickness": 2}
    pair = {"module": 1, "face_width": 8, "gear": {"teeth": 40}, "load": {"torque": 1}}
    design = resolve(load_case({"kind": "gear_pair", "pinion": pinion, **pair}))
    outline = polyline(gear_outline(design.model.pinion.gear.tooth), 24)
    whole, close = figure.subplots(1, 2, width_ratios=[1, 1.5])
    turn = np.linspace(0, 2 * np.pi, 720)
    circle = np.array([np.cos(turn), np.sin(turn)])
    _draw(whole, [Shape("metal", [outline, 2.5 * circle])], (-12, 16), (-14.5, 12))
    whole.plot(*6.75 * circle, color=_INK, lw=0.6)
    _size(whole, "bore", (-2.5, 0), (2.5, 0), (0, 1))
    _size(whole, "rim_thickness", (0, -6.75), (0, -8.75), (0, -5.6))
    _size(whole, "tip_diameter", (15, -11), (15, 11))
    _size(whole, "root_diameter", (12.8, -8.75), (12.8, 8.75))
    _guides(whole, *(((0, y), (15.5 if abs(y) > 9 else 13.3, y)) for y in (-11, -8.75, 8.75, 11)))
    _draw(close, [Shape("metal", [outline])], (-5.2, 5.2), (7, 13))
    close.plot(*10 * circle, color=_INK, lw=0.6, ls="-.")
    for radius in (11, 8.75):
        close.plot(*radius * circle, color="#888888", lw=0.5)

    def on(radius: float, pitches: float) -> Point:
        angle = 2 * np.pi * pitches / teeth
        return radius * np.sin(angle), radius * np.cos(angle)

    _size(close, "tooth_thickness", on(10, -0.25), on(10, 0.25), (0, 9.6))
    _size(close, "circular_pitch\n= π module", on(11.6, 0), on(11.6, 1), (2, 12.1))
    _guides(close, (on(10, 0), on(11.8, 0)), (on(10, 1), on(11.8, 1)))
    _size(close, "addendum", on(10, -0.5), on(11, -0.5), (-1.9, 11.3))
    _size(close, "dedendum", on(8.75, -1), on(10, -1), (-2.7, 7.9))
    _leader(close, "fillet_radius", (1.02, 8.78), (1.2, 7.6))
    note = "addendum, dedendum, shift and tool_tip_radius are in modules"
    close.set_title(note, size=9, color="#5b6570", y=-0.08)


def notch(figure: Figure) -> None:
    shoulder, groove, undercut = figure.subplots(1, 3)
    sizes = {"kind": "shaft_notch", "large_diameter": 30, "small_diameter": 20}
    _draw(shoulder, _shapes(**sizes, radius=3, bore=8), (-17, 17), (-18, 21))
    _size(shoulder, "large_diameter", (-12, -15), (-12, 15))
    _size(shoulder, "small_diameter", (13, -10), (13, 10))
    _size(shoulder, "bore", (2, -4), (2, 4), (-2, 0))
    _leader(shoulder, "radius", (-2.1, 10.9), (6, 17))
    found = _shapes(**sizes, feature="flat groove", radius=1.5, width=10)
    _draw(groove, found, (-13.5, 20.5), (-18, 21))
    _size(groove, "large_diameter", (-8, -15), (-8, 15))
    _size(groove, "small_diameter", (3.5, -10), (3.5, 10))
    _size(groove, "width", (-1.5, 16.5), (8.5, 16.5), (3.5, 18.5))
    _guides(groove, ((-1.5, 15), (-1.5, 17)), ((8.5, 15), (8.5, 17)))
    _leader(groove, "radius", (8.06, 10.44), (15, 6))
    found = _shapes(**sizes, feature="undercut", radius=1.2, width=5, depth=0.8, face_depth=0.5)
    _draw(undercut, found, (-4, 8), (3.5, 17.3))
    _size(undercut, "width", (-0.7, 11.5), (4.3, 11.5), (1.8, 12.1))
    _size(undercut, "depth", (5.5, 9.2), (5.5, 10), (5.5, 8.5))
    _guides(undercut, ((4.3, 10), (4.3, 11.8)), ((0, 9.2), (6, 9.2)))
    _size(undercut, "", (-1.2, 10.5), (-0.7, 10.5))
    _guides(undercut, ((-0.7, 10.2), (-0.7, 15)))
    _leader(undercut, "face_depth", (-0.95, 10.3), (-1.4, 7.2))
    _leader(undercut, "small_diameter", (7, 10), (4.5, 14.5))
    for axes, name in ((shoulder, "shoulder"), (groove, "flat groove"), (undercut, "undercut")):
        axes.set_title(f'feature = "{name}"', size=9, family="monospace")


def shaft(figure: Figure) -> None:
    steps = ((40, 25), (70, 34), (20, 44), (50, 25))
    found = _shapes(
        kind="shaft",
        sections=[
            {"length": x, "diameter": d} | ({"fillet": 3} if d < 44 else {}) for x, d in steps
        ],
        keyseats=[{"position": 75, "length": 36}],
        grooves=[{"position": 146, "depth": 2, "radius": 2}],
        bearings=[{"position": 15}, {"position": 166}],
        loads=[{"position": 75, "force_y": -1000}],
    )
    axes = figure.subplots()
    _draw(axes, found, (-30, 195), (-50, 50))
    _size(axes, "sections.1.length", (0, 24), (40, 24), (20, 29))
    _size(axes, "sections.2.diameter", (48, -17), (48, 17), (73, -8))
    _leader(axes, "sections.4.fillet", (130.9, 13.4), (152, 38))
    _leader(axes, "grooves.1", (146, 10.5), (172, 26))
    _size(axes, "keyseats.1.length", (57, 9), (93, 9), (75, 4.5))
    _size(axes, "loads.1.position, keyseats.1.position", (0, 43), (75, 43), (40, 47))
    _size(axes, "bearings.1.position", (0, -32), (15, -32), (40, -32))
    _size(axes, "bearings.2.position", (0, -43), (166, -43))
    ends = ((0, -45, 45), (40, 17, 26), (15, -26, -34), (166, -26, -45), (75, 40, 45))
    _guides(axes, *(((x, low), (x, high)) for x, low, high in ends))
    for name, tip, at in (("x", (-12, 0), (-8, 0)), ("y", (-26, 14), (-26, 18))):
        axes.annotate("", tip, (-26, 0), arrowprops={"arrowstyle": "-|>", "shrinkA": 0})
        axes.text(*at, name, ha="center", va="center")


def draw_all(folder: Path) -> None:
    for draw in (tooth, notch, shaft):
        figure = Figure(figsize=(9, 3.8), layout="constrained")
        draw(figure)
        figure.savefig(folder / f"{draw.__name__}_keys.png", dpi=130)
