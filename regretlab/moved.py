"""Keep the import paths of earlier releases working, such as `regretlab.course.progress`.

Importing an old path gives a module that holds the same functions and classes as the new one.
"""

from importlib import import_module
from importlib.machinery import ModuleSpec
from importlib.util import find_spec
from types import ModuleType

# An old path within `regretlab`, and where it is now. What was inside it has moved with it.
MOVED = {
    "cli": "regretlab_kit.cli",
    "commands": "regretlab_kit.commands",
    "commands.doctor": "regretlab_kit.classroom.doctor",
    "commands.lab": "regretlab_kit.classroom.lab",
    "commands.lecture": "regretlab_kit.classroom.lecture",
    "commands.site": "regretlab_kit.classroom.site",
    "commands.worksheet": "regretlab_kit.classroom.worksheet",
    "course": "regretlab_kit.classroom",
    "course.standing": "regretlab_kit.classroom.progress",
    "exercises": "regretlab_kit.checker",
    "exercises.running": "regretlab_kit.running",
    "exercises.running.counting": "regretlab_kit.running.inputs",
    "files": "regretlab_kit.tables.files",
    "pictures": "regretlab_kit.views.pictures",
    "pictures.film": "regretlab_kit.views.pictures.animation",
    "pictures.sheet": "regretlab_kit.tables.sheet_picture",
    "player": "regretlab_kit.views.player",
    "player.script": "regretlab_kit.views.player.packing",
    "solvers.parts.hull": "regretlab.one_budget.hull",
    "solvers.parts.limits": "regretlab.limits",
    "solvers.parts.listing": "regretlab.solvers.parts.profile_finder",
    "solvers.parts.ties": "regretlab.one_budget.ties",
    "solvers.parts.window": "regretlab.one_budget.window",
    "solvers.proximity": "regretlab.one_budget.proximity",
    "tables": "regretlab_kit.tables",
    "widgets": "regretlab_kit.views.widgets",
    "widgets.questions": "regretlab_kit.checker.question_views",
}
# A part of a name today, and what it was: RunAnimation was RunFilm.
RENAMED = {
    "Animation": "Film",
    "animation": "film",
    "CodeListing": "Listing",
    "ProfileFinder": "Listing",
    "hotspot": "spot",
    "signed_pairs": "shapes_for",
    "pack_frames": "script",
}


class MovedModules:
    """An import finder and loader. It is the last on `sys.meta_path`, so real files come first."""

    def find_spec(self, name: str, path: object = None, target: object = None) -> ModuleSpec | None:
        for old in sorted(MOVED, key=len, reverse=True):
            if f"{name}.".startswith(f"regretlab.{old}."):
                new = MOVED[old] + name.removeprefix(f"regretlab.{old}")
                if find_spec(new):
                    return ModuleSpec(name, self, origin=new, is_package=True)  # type: ignore[arg-type]
                break
        return None

    def create_module(self, spec: ModuleSpec) -> None:
        """Python makes its usual empty module."""

    def exec_module(self, module: ModuleType) -> None:
        """Fill it from the new module."""
        assert module.__spec__ and module.__spec__.origin
        for name, value in vars(import_module(module.__spec__.origin)).items():
            if not name.startswith("__"):
                for now, before in RENAMED.items():
                    setattr(module, name.replace(now, before), value)
