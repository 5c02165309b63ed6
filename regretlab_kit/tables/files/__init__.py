"""Read and write files. The parent package works out what their cells mean.

reading.py has `rl.read`. It turns bytes into a `Sheet` in one of these ways, passes the sheet to
../pipeline.py, and makes a Problem of the result:

    text       decoding.py, then delimited.py
    workbooks  survey.py, then workbook.py
    JSON       stored.py

writing.py has `rl.write`, which encodes with the same modules and saves with disk.py.
"""
