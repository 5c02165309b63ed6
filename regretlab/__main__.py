"""`python -m regretlab` is the `regretlab` command."""

import sys

from .cli import main

sys.exit(main())
