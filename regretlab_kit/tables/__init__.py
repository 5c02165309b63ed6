"""Read users' tables, as people lay them out, and write problems and results to files.

A `Sheet` (sheet.py) holds the cells of a file (files/) or of a DataFrame (frames.py). pipeline.py
takes it through five stages, and is the place to start:

1. trimming/   leaves out what is around the table: titles, footnotes, hidden lines.
2. layouts/    finds where the names, the levels and the values are.
3. values.py   reads the numbers, and levels.py turns the levels into efforts.
4. totals.py   leaves out the lines that only look like projects.
5. meaning.py  settles blanks, increments, costs and a missing level 0.

Every stage records its findings and guesses in one `Reading` (roles.py), called `r` throughout. The
user overrules a guess with the options in options.py. numerals.py reads a cell as a number, and
labels.py reads it as a label, using the words in words.toml.

These terms are used throughout:

    line     a row or a column
    level    an amount of effort as the table labels it, such as '2 teams' or '$20k'
    value    a revenue or a cost
    header   the line that lists the levels, or the row of headings over the columns
    corner   the header's first cell
"""
