"""Pictures with sliders. Each explorer is one call, shown when it is a cell's last line."""

from coursekit.explore._diameter_law import diameter_law
from coursekit.explore._duct_shape import duct_shape
from coursekit.explore._force_balance import force_balance
from coursekit.explore._grade_lines import grade_lines
from coursekit.explore._head_loss import head_loss
from coursekit.explore._laminar_profile import laminar_profile
from coursekit.explore._moody import moody
from coursekit.explore._moody_trainer import moody_trainer
from coursekit.explore._nomograph import nomograph
from coursekit.explore._operating_point import operating_point
from coursekit.explore._pipe_problem import pipe_problem
from coursekit.explore._sublayer import sublayer

__all__ = [
    "diameter_law",
    "duct_shape",
    "force_balance",
    "grade_lines",
    "head_loss",
    "laminar_profile",
    "moody",
    "moody_trainer",
    "nomograph",
    "operating_point",
    "pipe_problem",
    "sublayer",
]
