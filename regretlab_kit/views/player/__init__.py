"""The player: an animation's frames, and the one JavaScript module that plays them anywhere."""
