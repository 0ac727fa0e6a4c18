"""Whether work is late, from the best evidence that there is."""

import re
from datetime import datetime, timedelta

from coursekit import InputError

from ._roster import CANVAS, MOODLE, Roster, Student
from ._submission import Submission

MOODLE_TIME = "%A, %d %B %Y, %I:%M %p"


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
        try:
            uploaded = datetime.strptime(
                roster.cell(student, "lastmodifiedsubmission"), MOODLE_TIME
            ).astimezone()
        except ValueError:
            uploaded = None
    if not deadline:
        return False
    if uploaded:
        return uploaded >= deadline
    # A file's own date changes when it is copied. When an answer was run does not.
    return not submission.rerun and submission.last_answered >= deadline.timestamp()
