"""Tables as people write them, turned into names and rows of numbers. Knows nothing of solving."""
