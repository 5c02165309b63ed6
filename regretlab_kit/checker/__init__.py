"""Exercises, and the checking of what students write. Each part uses only those above it.

running/       call a student's function: count its work, and stop it if it never ends
verdict.py     what a check tells the student
checking/      try it on cases, name its mistake, and judge how its work grows
exercise.py    what every exercise has; coding.py and questions.py hold the five kinds
authoring.py   what a file of exercises imports
tasks.py       the course's own exercises, which are in notebooks/exercises/
catalogue.py   find one by its key; cells.py reads its status from a saved notebook
"""
