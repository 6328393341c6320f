"""The plots of a gear pair's 3D contact."""

import math

import numpy as np

from gearstress.geometry.curves import Array
from gearstress.model.pair import HANDS, axial_sense
from gearstress.records.gear_pair import ContactGrid
from gearstress.report.document import Figure, titled, with_unit
from gearstress.report.plots import scaled
from gearstress.results.gear_pair import GearPairResult
from gearstress.units import LENGTH, MICRONS, STRESS, UnitSystem


def contact_rolls(result: GearPairResult, grid: ContactGrid) -> Array:
    """The pinion's roll length at each row and position."""
    inputs, pinion = result.inputs, result.pinion
    sense = axial_sense(inputs.reverse) * HANDS[inputs.hand]
    lead = math.tan(math.radians(inputs.helix_angle)) * sense
    assert pinion.base_diameter and pinion.reference_diameter
    lead *= pinion.base_diameter / pinion.reference_diameter
    return np.asarray(np.subtract.outer(grid.rolls, lead * np.array(grid.positions)))


def root_stress(result: GearPairResult, figure: Figure, units: UnitSystem) -> None:
    for axes, gear in zip(figure.subplots(1, 2), (result.pinion, result.gear), strict=True):
        assert gear.solid
        grid = gear.solid.grid
        x, values = scaled(grid.positions, LENGTH, units), scaled(grid.stress, STRESS, units)
        filled = axes.contourf(x, grid.roll_angles, values, 14, cmap="turbo")
        peak = scaled(gear.solid.position, LENGTH, units), gear.solid.roll_angle
        axes.plot(*peak, "wo", mec="black")
        axes.set(title=titled(gear.name, 40), ylabel="Roll angle at mid-face, deg")
        axes.set_xlabel(with_unit("Position on the face", LENGTH, units))
        figure.colorbar(filled, label=STRESS.label(units))


def pattern(result: GearPairResult, grid: ContactGrid, figure: Figure, units: UnitSystem) -> None:
    length, axes = LENGTH.shown(1, units), figure.subplots()
    rolls, pressure = contact_rolls(result, grid), np.array(grid.pressure)
    touched = rolls[pressure > 0]
    heights = np.linspace(touched.min(), touched.max(), 80)
    on_flank = [np.interp(heights, r, p) for r, p in zip(rolls.T, pressure.T, strict=True)]
    diameters = np.hypot(2 * heights, result.pinion.base_diameter or 0.0) * length
    shown = np.ma.masked_less_equal(scaled(on_flank, STRESS, units).T, 0)
    filled = axes.contourf(np.array(grid.positions) * length, diameters, shown, 14, cmap="turbo")
    axes.set_xlabel(with_unit("Position on the face", LENGTH, units))
    axes.set_ylabel(with_unit("Diameter", LENGTH, units))
    axes.set_xlim(min(grid.positions) * length, max(grid.positions) * length)
    figure.colorbar(filled, label=with_unit("Contact pressure", STRESS, units))


def sharing(result: GearPairResult, grid: ContactGrid, figure: Figure, units: UnitSystem) -> None:
    share, error = figure.subplots(1, 2)
    loads = np.sum(grid.line_load, axis=1)
    angles = np.degrees(2 * np.array(grid.rolls) / result.pinion.base_diameter)
    share.plot(angles, 100 * loads / np.bincount(grid.steps, loads)[list(grid.steps)])
    share.set(ylabel="One pair's share of the load, %", ylim=(0, 105))
    error.plot(grid.phases, scaled(grid.lag, MICRONS, units))
    error.set_ylabel(with_unit("Transmission error", MICRONS, units))
    for axes in (share, error):
        axes.set_xlabel("Pinion's roll angle at mid-face, deg")
