"""`python -m regretlab` is the `regretlab` command."""

import sys

from .kit import borrow

sys.exit(borrow("main")())
