"""The course's exercises. This module is a package whose files are in notebooks/exercises/.

That folder is found from where regretlab is installed. The working directory and `sys.path` play
no part, so no file in a student's folder can stand in for an exercise.
"""

from regretlab_kit import COURSE

__path__ = [str(COURSE / "exercises")]
