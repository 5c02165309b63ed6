"""Checking what students write: the exercises, whole solvers, and runs for the player."""
