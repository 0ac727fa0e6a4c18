"""Files of the first format version, which every release must run and grade the same. Never remake them.

The notebooks end in .json so that no tool runs or reformats them. The marks, by hand:

1. 0.15 L/min in a 6 mm bore at 20 °C: V = 0.0884 m/s, Re = 529, laminar. All right: 3.
2. 14 gpm in 1.5 in: V = 2.54 ft/s and Re = 263 are right. f = 16/Re is Fanning's, and h_L = 2.92 ft
   follows from it: 3. The corrections file adds 0.5.
3. 8μV/D is right. D/3 is not D/√8: 1.
4. u = 2V(1 − r²/R²) is right: 2.
5. 22 gpm in a 1.38 in bore: V = 4.72 ft/s is left blank; f = 0.0252 and h_L = 13.6 ft = 4.16 m: 1 + 2.
"""

import json
import shutil
from pathlib import Path

import pytest

KEPT = Path(__file__).parent / "fixtures" / "version_1"
SUBMISSION = KEPT / "submission.ipynb.json"
MARKS = ["00417", "", "12.5", "15", "graded", "3", "3.5", "1", "2", "3"]


@pytest.fixture
def old_course(course):
    for name in ("assignment.json", "corrections.csv"):
        shutil.copy(KEPT / name, course.assignment)
    course.handout = KEPT / "handout.ipynb.json"
    return course


def marks(course, submission):
    (row,) = course.grade({"homework-1.ipynb": submission}).values()
    return [cell for heading, cell in row.items() if heading != "note"]


def test_the_submission_is_graded_the_same(old_course):
    assert marks(old_course, SUBMISSION.read_bytes()) == MARKS
    assert "Fanning" in old_course.page("feedback/00417")


def test_the_handout_gives_the_same_numbers_and_records_the_same_answers(old_course):
    cells = json.loads(SUBMISSION.read_bytes())["cells"]
    typed = {
        cell["id"]: "".join(cell["source"]) for cell in cells if cell["id"].startswith(("answer", "working"))
    }
    work = old_course.done("00417", typed)
    oil = work.namespace["problem_2"].given
    assert (oil.Q.m_as("gallon/minute"), oil.L.m_as("ft"), oil.D.m_as("inch")) == pytest.approx((14, 60, 1.5))
    assert "12 of 13 answers" in work.shown("summary")
    assert marks(old_course, work) == MARKS
