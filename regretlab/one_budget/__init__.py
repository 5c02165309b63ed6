"""Best profiles for a single budget: proximity.py finds one, and ties.py lists the rest.

Both work on the rows' concave hulls (hull.py), with a DP over a few projects (window.py).
"""
