"""The exercises of each lesson. A judge never calls the model answer, so each tests the other."""

from . import lesson1, lesson2, lesson3, lesson4, lesson5, lesson6, lesson7, lesson8, lesson9

__all__ = [
    "lesson1",
    "lesson2",
    "lesson3",
    "lesson4",
    "lesson5",
    "lesson6",
    "lesson7",
    "lesson8",
    "lesson9",
]
