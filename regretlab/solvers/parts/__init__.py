"""Code that supports the solvers, kept apart so that each solver's file shows only its idea."""
