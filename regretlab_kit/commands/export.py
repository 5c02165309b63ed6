"""`regretlab export`: save the animation of a table's solution as a web page or a picture."""

from argparse import Namespace

from regretlab_kit.views.player.exporting import export

from .table import problem_from


def run(arguments: Namespace) -> None:
    """Write the file and print its path. Raise ProblemError if the table or an option is bad."""
    options = {"k": arguments.k, "method": arguments.method, "panels": arguments.panel}
    print(f"Wrote {export(problem_from(arguments), arguments.out, **options)}")
