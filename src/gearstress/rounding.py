"""Limits and advice, rounded towards the side on which they still hold."""

from decimal import ROUND_CEILING, ROUND_FLOOR, Context, Decimal


def up(value: float, digits: int = 5) -> float:
    return float(Context(digits, ROUND_CEILING).plus(Decimal(f"{value:.12g}")))


def down(value: float, digits: int = 5) -> float:
    return float(Context(digits, ROUND_FLOOR).plus(Decimal(f"{value:.12g}")))
