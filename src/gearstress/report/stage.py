"""A two-panel PyVista window on one stored field: an overview, and a close-up with the mesh."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import lru_cache
from pathlib import Path
from typing import Any

import numpy as np
import pyvista as pv
from matplotlib import colormaps, get_data_path
from matplotlib.ticker import MaxNLocator
from numpy.typing import ArrayLike

from gearstress.geometry.curves import Array
from gearstress.report.document import quantity, stated
from gearstress.units import LENGTH, STRESS, UnitSystem

INK = "#1b1f24"
X, Y, Z = np.eye(3)
_SIZE = (1800, 900)
_SCALARS = "shown"
_HEADER, _FOOTER = 0.91, 0.14
# VTK's own fonts lack signs such as plus-minus.
_FONT = str(Path(get_data_path()) / "fonts/ttf/DejaVuSans.ttf")


def window(off_screen: bool) -> Any:
    plotter: Any = pv.Plotter(
        shape=(1, 5), off_screen=off_screen, window_size=list(_SIZE), border=False
    )
    plotter.set_background("white")
    return plotter


def field_reader(folder: Path, units: UnitSystem) -> Callable[[str], Any]:
    """Reads a field by name. It keeps the last few: a gearbox's picture shares its shafts'."""

    @lru_cache(maxsize=8)
    def read(field: str) -> Any:
        grid = pv.read(folder / f"{field}.vtu")
        grid[_SCALARS] = STRESS.shown(1, units) * grid["von_mises"]
        for name in {*grid.point_data} - {_SCALARS, "von_mises"}:  # every filter would carry them
            del grid.point_data[name]
        return grid

    return read


class Stage:
    """Subplots: 0 the overview, 1 the close-up, 2 the titles, 3 the colour bar, 4 the gutter."""

    def __init__(
        self, plotter: Any, read: Callable[[str], Any], field: str | None, units: UnitSystem
    ) -> None:
        """Clears the `plotter`, which is a `window`."""
        self.plotter, self.read, self.units = plotter, read, units
        self.grid: Any = read(field) if field else None
        plotter.scalar_bars.clear()
        plotter.suppress_rendering = plotter.off_screen  # until a picture is taken
        viewports = (
            (0, _FOOTER, 0.58, _HEADER),
            (0.6, _FOOTER, 1, _HEADER),
            (0, _HEADER, 1, 1),
            (0, 0, 1, _FOOTER),
            (0.58, _FOOTER, 0.6, _HEADER),
        )
        for renderer, viewport in zip(self.plotter.renderers, viewports, strict=True):
            renderer.clear_actors()
            renderer.SetViewport(*viewport)
            renderer.DrawOn()
        self._colours: Any = None
        self.frames: list[Any] = []
        self._passing: set[str] = set()

    def picture(self) -> Any:
        self.plotter.suppress_rendering = False
        self.plotter.render()
        image = self.plotter.screenshot(return_img=True)
        self.plotter.suppress_rendering = True
        return image

    def widen(self, with_colour_bar: bool) -> None:
        """Give the overview the close-up's room too."""
        self.plotter.renderers[0].SetViewport(0, _FOOTER * with_colour_bar, 1, _HEADER)
        for index in (1, 4) if with_colour_bar else (1, 3, 4):
            self.plotter.renderers[index].DrawOff()

    def stress(self, value: float) -> str:
        """A stress in MPa, as the text of a label."""
        return quantity(value, STRESS, self.units)

    def ink(self, mesh: Any, **style: float) -> None:
        """Draw a line or a mark, unlit."""
        self.plotter.add_mesh(mesh, color=INK, lighting=False, **style)

    def painted(self, surface: Any, stress: Array, lit: bool = False) -> None:
        scalars = STRESS.shown(1, self.units) * stress
        self._coloured(surface, scalars, lighting=lit, ambient=0.4, diffuse=0.65)

    @contextmanager
    def frame_of_animation(self) -> Iterator[None]:
        """What is drawn inside is captured, and stays until the next frame."""
        for name in self._passing:
            self.plotter.renderer.remove_actor(name, render=False)
        before = set(self.plotter.renderer.actors.keys())
        yield
        self._passing = set(self.plotter.renderer.actors.keys()) - before
        if self.plotter.off_screen:
            self.frames.append(self.picture())

    def solid(self, surface: Any, colour: str) -> None:
        self.plotter.add_mesh(surface, color=colour, ambient=0.3, diffuse=0.7, specular=0.15)

    def frame(self, towards: tuple[float, ...], up: tuple[float, ...], aspect: float = 2.2) -> None:
        """Fill the panel with everything in it."""
        actors = self.plotter.renderer.actors.values()
        points = np.vstack([a.mapper.dataset.points for a in actors if isinstance(a, pv.Actor)])
        axes = [np.asarray(towards) / np.linalg.norm(towards)]
        axes.append(np.cross(up, axes[0]) / np.linalg.norm(np.cross(up, axes[0])))
        axes.append(np.cross(*axes))
        seen = points @ np.array(axes).T
        middle = (seen.min(axis=0) + seen.max(axis=0)) / 2 @ axes
        depth, width, height = np.ptp(seen, axis=0)
        eye = middle + 2 * depth * axes[0]
        self._camera(eye, middle, axes[2], 0.53 * max(height, width / aspect))

    def panel(self, index: int) -> None:
        self.plotter.subplot(0, index)

    def titles(self, overview: str, close_up: str = "") -> None:
        self.panel(2)
        self._text(overview, (0.015, 0.3), 15)
        self._text(close_up, (0.615, 0.3), 15)

    def colour_scale(self, greatest: float, title: str = "von Mises stress") -> None:
        """From 0 to `greatest` in MPa. Anything above it is grey."""
        top = STRESS.shown(greatest, self.units)
        ticks = MaxNLocator(12, steps=[1, 2, 2.5, 5]).tick_values(0, top)
        # Turbo without its darkest ends, on which the mesh and the marks would not show.
        bands = colormaps["turbo"](np.linspace(0.1, 0.97, 2 * (len(ticks) - 1)), bytes=True)
        self._colours = pv.LookupTable(values=bands, scalar_range=(0, ticks[-1]))
        self._colours.above_range_color = "#9a9a9a"
        self.panel(3)
        carrier = self._coloured(pv.Line(), np.zeros(2))
        carrier.visibility = False
        bar = self.plotter.add_scalar_bar(
            mapper=carrier.mapper,
            n_labels=len(ticks),
            fmt="%g",
            color=INK,
            label_font_size=22,
            vertical=False,
            width=0.7,
            height=0.55,
            position_x=0.25,
            position_y=0.2,
        )
        bar.SetDrawAboveRangeSwatch(False)
        self._use_font(bar.GetLabelTextProperty())
        self._text(f"{title}, {STRESS.label(self.units)}", (0.03, 0.2), 13)

    def field(self, cells: Any, lit: bool = False, detail: int = 3) -> Any:
        """Draw cells with their curved faces subdivided, and return that surface, for reuse."""
        if not isinstance(cells, pv.PolyData):
            cells = cells.extract_surface(nonlinear_subdivision=detail, algorithm="dataset_surface")
        shading = {"lighting": lit, "smooth_shading": lit, "split_sharp_edges": lit}
        self._coloured(cells, _SCALARS, ambient=0.45, diffuse=0.6, **shading)
        return cells

    def outline(self, surface: Any, lift: ArrayLike = (0, 0, 0)) -> Any:
        """Returns the lines, which `lines` can draw again."""
        # Cells that meet on an axis or a mirror plane have their own nodes there.
        points = np.round(surface.points / surface.length, 8) * surface.length + 0.0
        joined = pv.PolyData(points, surface.faces).clean()
        edges = joined.extract_feature_edges(35, non_manifold_edges=False, manifold_edges=False)
        return self.lines(edges.translate(lift))

    def lines(self, edges: Any) -> Any:
        self.ink(edges, line_width=2.5)
        return edges

    def element_edges(self, surface: Any, lift: ArrayLike) -> None:
        """The finite elements' own edges: those that two triangles of one element do not share."""
        corners, count = surface.regular_faces.astype(np.int64), surface.n_points
        ends = np.sort(np.stack([corners, np.roll(corners, 1, axis=1)], axis=-1).reshape(-1, 2))
        owners = np.repeat(surface.cell_data["element"], 3).astype(np.int64)
        edges = (owners * count + ends[:, 0]) * count + ends[:, 1]
        keys, uses = np.unique(edges, return_counts=True)
        unshared = np.column_stack(np.divmod(keys[uses == 1] % count**2, count))
        lines = np.insert(unshared, 0, 2, axis=1)
        wires = pv.PolyData(surface.points + np.asarray(lift), lines=lines.ravel())
        self.ink(wires, line_width=1.2, opacity=0.55)

    def callout(self, point: ArrayLike, label_at: ArrayLike, *lines: str) -> None:
        self.ink(pv.Line(point, label_at), line_width=2)
        dot = np.array([point], dtype=float)
        self.plotter.add_points(
            dot, color=INK, point_size=14, render_points_as_spheres=True, lighting=False
        )
        self.label(label_at, "\n".join(f" {line} " for line in lines))

    def label(self, point: ArrayLike, text: str) -> None:
        label = pv.Label(text, position=np.asarray(point, dtype=float).tolist(), size=24)
        style = label.prop
        style.color, style.background_color, style.background_opacity = INK, "white", 1.0
        style.justification_horizontal, style.justification_vertical = "center", "center"
        style.SetLineSpacing(1.3)
        self._use_font(style)
        self.plotter.add_actor(label)

    def arrow(self, tip: Array, direction: Array, length: float) -> None:
        shape: dict[str, Any] = {"tip_length": 0.17, "tip_radius": 0.05, "shaft_radius": 0.012}
        start = tip - direction * length
        self.ink(pv.Arrow(start=start, direction=direction, scale=length, **shape))

    def look(
        self, at: ArrayLike, half_height: float, towards: ArrayLike, up: ArrayLike = (0, 1, 0)
    ) -> None:
        """A parallel view of a point, from the direction `towards`."""
        eye = np.asarray(at) + np.asarray(towards) * self.grid.length
        self._camera(eye, at, up, half_height)

    def scale_bar(self, start: Array, about: float) -> None:
        """A round length no greater than `about`, from `start` along x."""
        per_mm = LENGTH.shown(1, self.units)
        decade = 10 ** np.floor(np.log10(about * per_mm))
        length = max(n * decade for n in (1, 2, 5) if n * decade <= about * per_mm) / per_mm
        end = start + X * length
        self.ink(pv.Line(start, end), line_width=6)
        self.label((start + end) / 2 + about / 5 * Y, stated(length, LENGTH, self.units))

    def _coloured(self, mesh: Any, scalars: Any, **style: Any) -> Any:
        return self.plotter.add_mesh(
            mesh, scalars=scalars, cmap=self._colours, show_scalar_bar=False, **style
        )

    def _camera(self, eye: ArrayLike, at: ArrayLike, up: ArrayLike, half_height: float) -> None:
        self.plotter.camera_position = [eye, at, up]
        self.plotter.camera.parallel_projection = True
        self.plotter.camera.parallel_scale = half_height
        self.plotter.reset_camera_clipping_range()

    def _text(self, text: str, position: tuple[float, float], size: int) -> None:
        self.plotter.add_text(
            text, position=position, font_size=size, color=INK, viewport=True, font_file=_FONT
        )

    @staticmethod
    def _use_font(style: Any) -> None:
        style.SetFontFamilyAsString("File")
        style.SetFontFile(_FONT)
