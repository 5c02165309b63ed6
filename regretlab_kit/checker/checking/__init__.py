"""Judge a function of the student's. checker.py has the steps that every check takes."""
