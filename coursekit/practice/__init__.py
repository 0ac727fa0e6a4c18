"""Problems that check themselves.

Learners use `exercise_set` and `question`. The other names are for writing problems, which
docs/writing-problems.md explains.
"""

from coursekit.practice._givens import between
from coursekit.practice._learner import exercise_set, question
from coursekit.practice._mistakes import Mistake
from coursekit.practice._parts import choice, expression, function, number
from coursekit.practice._problem import problem
from coursekit.practice._work import Work

__all__ = [
    "Mistake",
    "Work",
    "between",
    "choice",
    "exercise_set",
    "expression",
    "function",
    "number",
    "problem",
    "question",
]
