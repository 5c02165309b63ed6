"""What nbval cannot compare on a Python other than the one that saved the notebooks."""

import sys

SAVED_WITH = (3, 11)
CODE_PANELS_DIGEST = r'(?s)data-digest="\w+"(?=.*\bhands\.code =)'


def pytest_collection_modifyitems(items):
    """A Code panel counts the lines that ran, and each Python counts a comprehension its own way.

    tests/pictures/test_real_code.py checks those counts on any Python.
    """
    if sys.version_info[:2] != SAVED_WITH:
        for item in items:
            if item.path.suffix == ".ipynb":
                item.parent.sanitize_patterns[CODE_PANELS_DIGEST] = "digest"
