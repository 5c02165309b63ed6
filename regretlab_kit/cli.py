"""The `regretlab` command. It exits with 0 on success, 1 on bad input and 2 on bad usage."""

import argparse
import io
import os
import re
import sys
from collections.abc import Sequence
from importlib import import_module

from regretlab import METHODS, ProblemError, __version__
from regretlab.text import printable

from .tables.options import CHOICES, TEXTS

MOST_TIES = 1000  # profiles that `solve --all` lists

# A cell's text or a project's name, which messages quote as `repr` does.
_QUOTED = re.compile(r"""((?<![\w=])(?:'(?:[^'\\]|\\.)*'|"[^"']*'[^"]*")(?!\w))""")
_IN_FLAGS = {
    r"\b([Ss]et|option) (skip|omit|sheet|encoding)\b": r"\1 --\2",
    r'sense="(min|max)"': r"--\1imize",
    "increments=True": "--increments",
    "increments=False": "--no-increments",
    "give budget=": "give --budget ",
    "solve_one with at_most=True": "--at-most",
    "or solve_one": "or -k",
    r"rl\.views\.budgets\(problem\)|rl\.solve\b": "regretlab solve",
}


def main(argv: Sequence[str] | None = None) -> int:
    """Run a command, whose code is the `run` function of the module that `parser` names."""
    words = list(sys.argv[1:] if argv is None else argv)
    flags: list[str] = []
    if words[:1] == ["lab"] and not {"-h", "--help", "--copy-only"} & set(words):
        words, flags = _split_off_jupyter_flags(words)
    arguments = parser().parse_args(words)
    arguments.flags = flags
    if isinstance(sys.stdout, io.TextIOWrapper):  # names must survive a pipe, even on Windows
        sys.stdout.reconfigure(encoding="utf-8", errors="replace")
    try:
        status = import_module(arguments.module, __package__).run(arguments)
        sys.stdout.flush()
        return int(status or 0)
    except BrokenPipeError:  # the reader, such as `head`, has had enough
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 141
    except (ProblemError, OSError) as error:
        print(f"regretlab: error: {in_flags(printable(str(error)))}", file=sys.stderr)
        return 1
    except KeyboardInterrupt:
        return 130


def _split_off_jupyter_flags(words: list[str]) -> tuple[list[str], list[str]]:
    """After `lab`, the first flag other than --lessons and all that follow it are JupyterLab's."""
    ours = argparse.ArgumentParser("regretlab lab", add_help=False, allow_abbrev=False)
    ours.add_argument("--lessons")
    known, rest = ours.parse_known_args(words)
    first_flag = next((i for i, word in enumerate(rest) if word.startswith("-")), len(rest))
    lessons = [] if known.lessons is None else [f"--lessons={known.lessons}"]
    return rest[:first_flag] + lessons, rest[first_flag:]


def in_flags(message: str) -> str:
    """Put a message's advice into the command line's terms. The user's own words stay as they are.

    >>> in_flags('Set layout="rows", or use solve_one with at_most=True.')
    'Set --layout rows, or use --at-most.'
    """

    parts = _QUOTED.split(message)
    parts[::2] = map(_advice_in_flags, parts[::2])
    return "".join(parts)


def _advice_in_flags(message: str) -> str:
    def flag(found: re.Match[str]) -> str:
        quote = "" if re.fullmatch(r"[\w.,-]+", found[2]) else '"'
        return f"--{found[1].replace('_', '-')} {quote}{found[2]}{quote}"

    message = re.sub(rf'\b({"|".join([*CHOICES, *TEXTS])})="([^"]*)"', flag, message)
    for python, flags in _IN_FLAGS.items():
        message = re.sub(python, flags, message)
    return message


def parser() -> argparse.ArgumentParser:
    """Every command and option."""
    top = argparse.ArgumentParser(
        "regretlab",
        description="Spread k efforts over n projects for the most revenue, and learn how.",
    )
    top.add_argument("--version", action="version", version=f"regretlab {__version__}")
    commands = top.add_subparsers(dest="command", required=True, metavar="COMMAND")

    def command(module: str, summary: str, more: str) -> argparse.ArgumentParser:
        """A command has the same name as the module that runs it."""
        description = f"{summary[0].upper()}{summary[1:]}. {more}"
        added = commands.add_parser(module.split(".")[-1], help=summary, description=description)
        added.set_defaults(module=module)
        return added

    lab = command(
        ".classroom.lab",
        "open the lessons in JupyterLab",
        "Lessons that DIR lacks are copied into it, and none is ever overwritten. Newer lessons "
        "go into a subfolder, with your answers carried over. Flags after DIR go to JupyterLab.",
    )
    lab.epilog = "Example: regretlab lab --no-browser --port 9000"
    lab.add_argument(
        "folder", nargs="?", default="my-lessons", metavar="DIR", help="default: %(default)s"
    )
    lab.add_argument("--copy-only", action="store_true", help="copy the lessons, and start nothing")

    solve = command(
        ".commands.solve",
        "print the best profiles for a table",
        "Example: regretlab solve plan.xlsx -k 5",
    )
    _table_arguments(solve)
    budget = solve.add_mutually_exclusive_group()
    budget.add_argument("-k", type=int, help="one budget, in efforts (default: every budget)")
    budget.add_argument("--budget", type=float, metavar="AMOUNT", help="or in the table's amounts")
    solve.add_argument("--at-most", action="store_true", help="allow efforts to be left unspent")
    solve.add_argument(
        "--all", action="store_true", help=f"with -k: list every best profile, up to {MOST_TIES:,}"
    )
    solve.add_argument(
        "--method", choices=METHODS, default="auto", help="all but greedy are exact (default: auto)"
    )
    _choice(solve, "--format", "table", "csv", "json")

    export = command(
        ".commands.export",
        "save the player for a table as a page or a picture",
        "Example: regretlab export plan.csv talk.html",
    )
    _table_arguments(export)
    export.add_argument("out", metavar="OUT", help="a file ending in .html, .gif, .svg or .png")
    export.add_argument(
        "-k", type=int, help="the step to open at (html), stop at (gif) or draw (svg, png)"
    )
    _choice(export, "--method", "regret", "greedy")
    export.add_argument(
        "--panel",
        action="append",
        choices=("heaps", "rivals"),
        default=[],
        help="add a panel; may be repeated",
    )

    sheet = command(
        ".classroom.worksheet",
        "make printable trace-by-hand problems",
        "Each copy differs. The answer key is a second file.",
    )
    sheet.add_argument(
        "--seed",
        type=int,
        default=0,
        metavar="S",
        help="the same seed gives the same problems (default: 0)",
    )
    sheet.add_argument(
        "--copies", type=int, default=1, metavar="N", help="one for each student (default: 1)"
    )
    sheet.add_argument("--out", default=".", metavar="DIR", help="where to write (default: here)")

    command(
        ".classroom.doctor",
        "find out why widgets do not show",
        "It changes nothing, and prints the fix.",
    )

    site = command(
        ".classroom.site", "build the course as static pages", "They work offline, with no Python."
    )
    site.add_argument("folder", metavar="DIR", help="a new or empty folder, or an earlier site")
    site.add_argument("--live", action="store_true", help="add Python that runs in the browser")
    site.add_argument(
        "--pyodide",
        metavar="DIR_OR_URL",
        help="with --live: a Pyodide folder to copy in, or its address (default: its own release)",
    )

    assignment = command(
        ".commands.assignment",
        "write the lessons as an nbgrader course",
        "No file is ever overwritten.",
    )
    assignment.add_argument("folder", metavar="DIR", help="the course's folder")

    lecture = command(
        ".classroom.lecture",
        "copy out the 50-minute lecture, a notebook of slides",
        "It prints the command that makes the deck.",
    )
    lecture.add_argument("folder", nargs="?", default=".", metavar="DIR", help="default: here")

    progress = command(
        ".commands.progress",
        "show which exercises are passed, failed and untried",
        "It runs no code.",
    )
    progress.add_argument(
        "folders", nargs="+", metavar="DIR", help="a student's lessons, or a folder of such folders"
    )
    _choice(progress, "--format", "table", "csv")
    for each in (lab, site, assignment, progress):
        each.add_argument("--lessons", metavar="NUMBERS", help="such as 1,4 (default: all)")
    return top


def _choice(command: argparse.ArgumentParser, flag: str, *choices: str) -> None:
    command.add_argument(flag, choices=choices, default=choices[0], help=f"default: {choices[0]}")


def _table_arguments(command: argparse.ArgumentParser) -> None:
    command.add_argument(
        "file", metavar="FILE", help="CSV, TSV, JSON, xlsx, xls or ods; - reads standard input"
    )
    senses = command.add_mutually_exclusive_group()
    for sense, values in (("min", "costs"), ("max", "revenues, whatever they look like")):
        senses.add_argument(
            f"--{sense}imize",
            dest="sense",
            action="store_const",
            const=sense,
            help=f"the values are {values}",
        )
    group = command.add_argument_group("reading options, for a table that could mean two things")
    for name, (what, choices) in CHOICES.items():
        meanings = "; ".join(f"'{choice}' for {meaning}" for choice, meaning in choices.items())
        group.add_argument(
            f"--{name}", choices=choices, metavar=name.upper(), help=f"{what}: {meanings}"
        )
    group.add_argument(
        "--skip", type=int, default=0, metavar="N", help="lines to pass over at the top"
    )
    group.add_argument(
        "--increments",
        action=argparse.BooleanOptionalAction,
        help="whether each value is what its level adds to the one before",
    )
    for name, what in TEXTS.items():
        group.add_argument(f"--{name.replace('_', '-')}", metavar="TEXT", help=what)
