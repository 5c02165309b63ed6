"""The code that runs in the student's browser, on the live site."""
