"""Find where a trimmed table has its names, its levels and its values: a `Plan` (plan.py).

    long.py               pairs.py          wide.py, by rows     or by columns
    project,level,value   c1,r1,c2,r2       project,1,2          teams,Ads,Lab
    Ads,1,4               1,4,1,1           Ads,4,5              1,4,1
    Ads,2,5               2,5,2,9           Lab,1,9              2,5,9

They are tried in that order. long_columns.py decides whether a table is long, and direction.py
decides whether a wide table has its projects in rows or in columns.
"""
