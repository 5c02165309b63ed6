"""Each lesson's exercises: model answers, hints and common mistakes. See docs/exercises.md.

Every file here is loaded. A judge never calls the model answer, so that each tests the other.
"""
