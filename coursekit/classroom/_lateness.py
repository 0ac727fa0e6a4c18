"""Whether work is late, from the best evidence that there is."""

import re
from contextlib import suppress
from datetime import datetime, timedelta

from coursekit import InputError

from ._roster import BLACKBOARD, CANVAS, MOODLE, Roster, Student
from ._submission import Submission

MOODLE_TIMES = ("%A, %d %B %Y, %I:%M %p", "%A, %B %d, %Y, %I:%M %p", "%A, %d %B %Y, %H:%M")


def read_deadline(text: str) -> datetime:
    """The first moment that is late. A deadline lasts to the end of the day or the minute that it names."""
    try:
        due = datetime.fromisoformat(text.strip()).astimezone()
    except (ValueError, OSError, OverflowError):
        raise InputError(f'--due is a date such as "2026-03-02 17:00" (year first), not {text!r}.') from None
    if len(text.strip()) <= len("2026-03-02"):
        return due + timedelta(days=1)
    return due + timedelta(seconds=1 if re.search(r"\d:\d\d:\d\d", text) else 60)


def is_late(submission: Submission, student: Student, roster: Roster, deadline: datetime | None) -> bool:
    """The LMS's verdict if it gives one, since it knows of extensions; else a time against `deadline`."""
    sender = submission.sender
    if sender and sender.lms == CANVAS:
        return sender.late
    uploaded = sender.time if sender else None
    if roster.lms == MOODLE:
        status = roster.cell(student, "status")
        if re.search(r"\blate\b", status):
            return True
        if "Extension granted" in status:
            return False
        for form in MOODLE_TIMES:
            with suppress(ValueError):
                uploaded = datetime.strptime(
                    roster.cell(student, "lastmodifiedsubmission"), form
                ).astimezone()
    if not deadline:
        return False
    if uploaded:
        return uploaded >= deadline
    # A file's own date changes when it is copied. When an answer was run does not.
    return not submission.rerun and submission.last_answered >= deadline.timestamp()


def deadline_notices(lms: str | None, roster: Roster) -> list[str]:
    """What to tell an instructor whose --due cannot be held against a time of upload."""
    if lms == CANVAS:
        return ["Canvas gives no time of upload, so its own late marks are used and --due is not."]
    if lms == BLACKBOARD or (roster.table and roster.table.column("lastmodifiedsubmission")):
        return []
    return ["There are no times of upload, so --due is compared with when each student last ran an answer."]
