"""The films that the lessons use, one idea a file."""
