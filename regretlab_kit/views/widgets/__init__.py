"""ipywidgets wiring: one playback shell, and the views that are built on it."""
