"""What the releases put into users' hands, which must go on working. Never regenerate the data.

lessons-COMMIT.json   the type and text of each cell of that release's lessons
answers-d3a20e5.json  each exercise's points and model answer
course-d3a20e5.json   the files that `regretlab assignment DIR --lessons 1,2` wrote
"""

import json
from pathlib import Path

RELEASES = ("c5ae92e", "d3a20e5")


def stored(name):
    return json.loads(Path(__file__).with_name(f"{name}.json").read_bytes())
