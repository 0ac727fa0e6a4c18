"""From submitted files to a grade for everybody: read, find the owners, mark, and compare the ids."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, replace
from datetime import datetime
from typing import Any

from ._assignment import Assignment
from ._collect import File, UnreadableError, unwrap
from ._grade import INCOMPLETE, MISSING, WRONG_ID, Grade, mark_submission
from ._handout import Handout
from ._ids import loose_id, shorten
from ._lateness import deadline_notices, is_late
from ._owners import Owners, latest
from ._roster import Roster, Student
from ._senders import Sender, find_senders
from ._submission import (
    NO_ANSWERS,
    UNREADABLE,
    Submission,
    decode,
    read_answers_into,
    read_cells,
    typed_id,
)

Cells = list[dict[str, Any]]
Progress = Callable[[list[Any], str], Iterable[Any]]


@dataclass(frozen=True)
class Policy:
    """The instructor's choices. `execute` reruns a notebook, and says why it stopped early if it did."""

    deadline: datetime | None = None
    late_penalty: float = 0
    execute: Callable[[Cells], tuple[Cells, str]] | None = None


def _read_notebook(file: File, sender: Sender | None, handout: Handout, policy: Policy) -> Submission:
    submission, text = Submission(file.path, file.modified, sender), ""
    try:
        text = decode(file.read())
        cells = read_cells(text)
        read_answers_into(submission, cells, handout)
        if submission.status == NO_ANSWERS and submission.ids and policy.execute:
            cells, stopped = policy.execute(cells)
            rerun = f"rerun with --execute until {stopped}" if stopped else "rerun with --execute"
            submission = Submission(file.path, file.modified, sender, rerun=rerun)
            read_answers_into(submission, cells, handout)
    except UnreadableError as error:
        submission.refuse(UNREADABLE, f"the file {error}", is_work=".ipynb" in file.path.lower())
        submission.ids = typed_id(text[:200_000])
    return submission


def _read(file: File, sender: Sender | None, handout: Handout, policy: Policy) -> Iterator[Submission]:
    unread = Submission(file.path, file.modified, sender, UNREADABLE)
    if sender and sender.receipt:
        yield replace(unread, cause="no notebook was attached", is_work=False)
        return
    try:
        for notebook in unwrap(file):
            yield _read_notebook(notebook, sender, handout, policy)
    except UnreadableError as error:
        yield replace(unread, cause=f"the file {error}")


def _grade(student: Student, files: list[Submission], assignment: Assignment) -> Grade:
    grade = Grade(student)
    if not files:
        grade.withhold(MISSING, "nothing was handed in")
        return grade
    chosen = grade.submission = latest(files)
    if chosen.status:
        grade.withhold(chosen.status, chosen.cause)
        advise = chosen.status == NO_ANSWERS and chosen.is_work and chosen.ids and not chosen.rerun
        grade.notes += [shorten(chosen.path)] * bool(student.id) + ["--execute reruns it"] * bool(advise)
    else:
        try:
            mark_submission(grade, chosen, assignment.handout, assignment.problems)
        except Exception as error:  # the instructor's solving code, on a draw or an answer that nobody tried
            grade.problems = []
            grade.withhold(INCOMPLETE, f"marking failed ({type(error).__name__}: {shorten(str(error))})")
    grade.notes += [chosen.rerun] * bool(chosen.rerun)

    others = [file for file in files if file is not chosen and not (file.sender and file.sender.receipt)]
    if others:
        names = ", ".join(shorten(file.path) for file in others[:5]) + ", and more" * (len(others) > 5)
        # A new attempt in an LMS, or a PDF beside the notebook, is routine. Any other choice is a guess.
        guessed = any(
            file.is_work and not (file.sender and chosen.sender and file.sender.time != chosen.sender.time)
            for file in others
        )
        said = f"{len(others) + 1} files: {shorten(chosen.path)} counts, not {names}"
        (grade.flags if guessed else grade.notes).append(said)
    return grade


def _called(student: Student) -> str:
    return f"{student.name} ({student.id})" if student.name and student.id else student.name or student.id


def _compare_ids(grades: list[Grade], roster: Roster) -> None:
    """Compare the ids that answers were given under with whose file it is."""
    used = {
        grade: sorted({record.student for record in grade.submission.answers.values()})
        for grade in grades
        if grade.submission and grade.problems
    }
    typists = defaultdict(list)
    for grade, ids in used.items():
        for seed in set(map(loose_id, ids)):
            typists[seed].append(grade.student)
    # If the class types something that the roster does not list, an unknown id is no surprise.
    known = sum(any(map(roster.with_id, ids)) for ids in used.values())
    comparable = 2 * known >= len(used)

    for grade, ids in used.items():
        assert grade.submission
        student, borrowed = grade.student, 0
        for typed in (typed for typed in ids if not student.answers_to(typed)):
            sharing = [other for other in typists[loose_id(typed)] if other is not student]
            owners = roster.with_id(typed) or [other for other in sharing if other.answers_to(typed)]
            if owners:
                borrowed += 1
                grade.flags.append(f'the typed id "{typed}" belongs to {_called(owners[0])}')
            elif sharing:
                grade.flags.append(
                    f'the id "{typed}" was also typed by {", ".join(map(_called, sharing[:3]))}'
                )
            elif comparable and student.row and len(ids) == 1:
                grade.flags.append(f'the typed id "{typed}" is not on the roster; marked on its numbers')
        if borrowed == len(ids):
            grade.withheld, grade.cause = WRONG_ID, "the answers were given under another student's id"
        elif len(seeds := {loose_id(typed): typed for typed in [*ids, grade.submission.ids[0]]}) > 1:
            listed = ", ".join(f'"{typed}"' for typed in seeds.values())
            grade.flags.append(
                f"the id was changed ({listed}): each answer is marked on its own id's numbers"
            )


def grade_class(
    assignment: Assignment, files: list[File], roster: Roster, policy: Policy, progress: Progress
) -> tuple[list[Grade], list[str]]:
    """A grade for everybody who is on the roster or handed something in, and notices about the run."""
    senders = find_senders([file.path for file in files], roster)
    submissions = [
        submission
        for file in progress(files, "Reading")
        for submission in _read(file, senders.get(file.path), assignment.handout, policy)
    ]
    owners = Owners(submissions, roster, assignment.handout.title)
    grades = []
    for student, theirs in progress(list(owners.files.items()), "Marking"):
        grade = _grade(student, theirs, assignment)
        grade.on_roster = bool(student.row) or not roster.students or not student.id
        grade.penalty = policy.late_penalty
        grade.late = bool(grade.submission and is_late(grade.submission, student, roster, policy.deadline))
        if student in owners.doubts:
            grade.flags.append(owners.doubts[student])
        grades.append(grade)
    _compare_ids(grades, roster)
    if any(not grade.on_roster or not grade.student.id for grade in grades):
        for grade in (grade for grade in grades if grade.withheld == MISSING):
            grade.notes.append("a file that matches nobody on the roster may be theirs")
    lms = next((sender.lms for sender in senders.values()), None)
    return grades, owners.notices + (deadline_notices(lms, roster) if policy.deadline else [])
