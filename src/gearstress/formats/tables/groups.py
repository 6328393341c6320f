"""Labels over several columns, such as "Pinion", "Loads (Nm)" or "Results"."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from gearstress.formats.tables import headings, vocabulary
from gearstress.formats.tables.grid import Grid
from gearstress.formats.tables.headings import Stack, meanings
from gearstress.formats.tables.layout import Block
from gearstress.kinds import KINDS


def in_its_group(stack: Stack, label: str, others: Sequence[Stack]) -> Stack:
    """`label` stands over a column to the left, and may or may not reach this far."""
    if not stack:
        return stack
    if len(stack) > 1 and _is_a_label_with_a_unit(stack[0]):
        return _with_unit(stack[1:], stack[0])
    if _is_a_label_with_a_unit(label):
        return _with_unit(stack, label)
    if headings.is_result(label) or headings.is_other_part(label):
        return (label, *stack)
    has_twin = others.count(stack) > 1 or any(other[1:] == stack for other in others)
    if label and (has_twin or _is_unclear(stack)) and _is_clear((label, *stack)):
        return (label, *stack)
    return stack


def _is_a_label_with_a_unit(text: str) -> bool:
    said = set(vocabulary.words(headings.without_brackets(text)))
    return bool(headings.stated_unit(text)) and said <= vocabulary.listed("groups")


def _with_unit(stack: Stack, label: str) -> Stack:
    """The heading with the label's unit, if it has none of its own and that unit fits."""
    found = headings.meanings_in_any_kind(stack)
    if not found and _is_clear((label, *stack)):  # as "Large" under "Diameters (in)"
        return (label, *stack)
    unit = headings.stated_unit(label)
    is_open = all(meaning.unit in ("", "m") for meaning in found)
    dimensions = (meaning.dimension for meaning in found if meaning.key != "module")
    fits = any(headings.fitted_unit(unit, dimension) for dimension in dimensions)
    return (*stack, unit) if is_open and fits else stack


def _is_clear(stack: Stack) -> bool:
    return any(len(meanings(stack, kind)) == 1 for kind in KINDS)


def _is_unclear(stack: Stack) -> bool:
    found = meanings(stack, "gear_pair")
    is_unknown = not (found or meanings(stack, "shaft_notch"))
    return is_unknown or len(found) > 1 or vocabulary.is_part(stack[0])


def is_a_load(stack: Stack) -> bool:
    """Whether it heads a torque or a speed, which differ between the pinion and the gear."""
    return bool(headings.keys_meant(stack, "gear_pair") & {"load.torque", "load.speed"})


def paired(block: Block, grid: Grid) -> tuple[Block, Grid]:
    """Where the pinion and the gear have a line each, the two as one line."""
    lines = [line for line in block.lines if sum(cell is not None for cell in line[1]) > 1]
    for index in range(3) if lines and len(lines) % 2 == 0 else ():
        names = [str(cells[index]) if index < len(cells) else "" for _, cells in lines[:2]]
        if list(map(vocabulary.gear_named, names)) == ["pinion", "gear"] and all(
            cells[index : index + 1] == [names[at % 2]] for at, (_, cells) in enumerate(lines)
        ):
            return _joined(replace(block, lines=lines), grid, index)
    return block, grid


def _joined(block: Block, grid: Grid, index: int) -> tuple[Block, Grid]:
    """The column at `index` names the gears, and is left out."""
    width = max(len(cells) for _, cells in (*block.heading, *block.lines))

    def padded(cells: Sequence[Any]) -> list[Any]:
        return [None if at == index or at >= len(cells) else cells[at] for at in range(width)]

    parts = [
        name if stack is not None and _is_clear((name, *stack)) else None
        for name in ("Pinion", "Gear")
        for stack in padded(block.stacks)
    ]
    heading = [(number, padded(cells) * 2) for number, cells in block.heading]
    pairs = zip(block.lines[::2], block.lines[1::2], strict=True)
    lines = [(number, padded(first) + padded(second)) for (number, first), (_, second) in pairs]
    both = Block([(heading[0][0], parts), *heading], block.remarks, lines)
    return both, replace(grid, paired_width=width)
