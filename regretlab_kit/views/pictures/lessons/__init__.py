"""The animations that the lessons use, with one idea in each file.

The modules boards, chart, grid and labels hold the drawing code that they share.
"""
