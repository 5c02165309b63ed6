"""Files in and out. What a sheet means is left to ../tables/.

reading.py has `rl.read`. It makes a `Sheet` of some bytes, by way of one of these, has ../tables/
understand it, and makes a Problem of that:

    text       decoding.py, then delimited.py
    workbooks  survey.py, then workbook.py
    JSON       stored.py

writing.py has `rl.write`, which goes back through the same modules to disk.py.
"""
