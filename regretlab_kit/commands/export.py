"""`regretlab export`: a table's player as a page or a picture."""

from argparse import Namespace

from regretlab_kit.views.player.exporting import export

from .table import problem_from


def run(arguments: Namespace) -> None:
    """Export, and say where."""
    options = {"k": arguments.k, "method": arguments.method, "panels": arguments.panel}
    print(f"Wrote {export(problem_from(arguments), arguments.out, **options)}")
