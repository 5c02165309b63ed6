"""What a sheet means: from cells as people write them, to names and rows of numbers.

A `Sheet` (sheet.py) comes from a file (../files/) or from a DataFrame (frames.py). pipeline.py
takes it through five stages, and is the place to start:

1. trimming/   leaves out what is around the table: titles, footnotes, hidden lines.
2. layouts/    finds where the names, the levels and the values are.
3. values.py   reads the numbers, and levels.py turns the levels into efforts.
4. totals.py   leaves out the lines that only look like projects.
5. meaning.py  settles blanks, increments, costs and a missing level 0.

Each stage records what it finds in one `Reading` (roles.py), called `r` throughout, and brings it
every guess. The user overrules a guess with options.py. One cell's text is read by numerals.py,
and by labels.py, which knows the words in words.toml.
"""
