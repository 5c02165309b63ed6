"""Ready-made problems: published data, small tables chosen for teaching, and random tables."""

import csv
from importlib.resources import files

from ..problem import Problem
from .shapes import SHAPES, random

__all__ = [
    "SHAPES",
    "five_moves",
    "health_teams",
    "oats",
    "random",
    "us_house_2020",
    "us_house_2020_seats",
]


def oats() -> Problem:
    """Oat yields in quarter pounds on 18 plots. One effort is 0.2 cwt of nitrogen per acre.

    From F. Yates, "Complex Experiments" (1935), as in R's MASS::oats. Each figure comes from a
    different sub-plot, so some of the non-concavity is field noise.
    """
    return Problem(_table("oats.csv"))


def health_teams() -> Problem:
    """Thousands of added person-years of life in three countries, by number of medical teams.

    The World Health Council example in Hillier and Lieberman, "Introduction to Operations
    Research".
    """
    return Problem(_table("health_teams.csv"))


def us_house_2020() -> Problem:
    """The cost population²/seats of each US state, for 1 to 60 seats. Solve it for k = 435.

    Populations are from the US Census Bureau's 2020 apportionment (public domain).
    """
    costs = {
        state: [None, *(population**2 / seats for seats in range(1, 61))]
        for state, (population, _) in _table("us_house_2020.csv").items()
    }
    return Problem(costs, sense="min")


def us_house_2020_seats() -> dict[str, int]:
    """The official seats of each state, from the US Census Bureau's 2020 apportionment."""
    return {state: seats for state, (_, seats) in _table("us_house_2020.csv").items()}


def five_moves() -> Problem:
    """A made-up table with m = 3, whose run uses each of the five irreducible pairs."""
    return Problem(
        {"Ads": [0, 1, 14, 17], "Shop": [0, 1, 2, 7], "Lab": [0, 3, 9, 19], "Web": [0, 1, 11, 13]}
    )


def _table(name: str) -> dict[str, list[int]]:
    _, *lines = csv.reader(files(__name__).joinpath(name).read_text("utf-8").splitlines())
    return {line[0]: [int(cell) for cell in line[1:]] for line in lines}
