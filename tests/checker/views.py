from unittest.mock import patch

from regretlab_kit.checker.question_views import QuestionView


def view_of(exercise):
    """The view that an unanswered question would display."""
    with patch.object(QuestionView, "_ipython_display_", autospec=True) as displayed:
        exercise.check(...).show()
    return displayed.call_args.args[0]
