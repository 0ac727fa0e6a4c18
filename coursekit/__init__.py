"""Friction losses in pipes: the package behind the course's notebooks.

Public are the names in `__all__` here and in `charts`, `explore` and `practice`. All else is private.
"""

import importlib
from typing import TYPE_CHECKING, Any

from coursekit.physics._errors import InputError, RangeWarning
from coursekit.physics._fittings import loss_coefficient
from coursekit.physics._fluid import Fluid, air, water
from coursekit.physics._friction_factor import fanning_factor, friction_factor, regime, reynolds
from coursekit.physics._hazen_williams import hazen_williams
from coursekit.physics._materials import material
from coursekit.physics._pipe import Pipe
from coursekit.physics._pumping import Pump, operating_point
from coursekit.physics._schedules import standard_sizes
from coursekit.physics._sections import Annulus, Circle, Rectangle, Section
from coursekit.physics._series import solve_series
from coursekit.physics._solve import size_pipe, solve
from coursekit.physics._typed import quantity
from coursekit.physics._units import g, units

if TYPE_CHECKING:
    from coursekit import charts, explore

# Loaded on first use, so that the physics needs no matplotlib, ipywidgets or sympy: name → its module.
_LAZY = {
    "charts": "coursekit.charts",
    "explore": "coursekit.explore",
    "practice": "coursekit.practice",
    "exercise_set": "coursekit.practice",
    "question": "coursekit.practice",
}

__all__ = [
    "Annulus",
    "Circle",
    "Fluid",
    "InputError",
    "Pipe",
    "Pump",
    "RangeWarning",
    "Rectangle",
    "Section",
    "air",
    "charts",
    "exercise_set",
    "explore",
    "fanning_factor",
    "friction_factor",
    "g",
    "hazen_williams",
    "loss_coefficient",
    "material",
    "operating_point",
    "quantity",
    "question",
    "regime",
    "reynolds",
    "size_pipe",
    "solve",
    "solve_series",
    "standard_sizes",
    "units",
    "water",
]


def __getattr__(name: str) -> Any:
    if name not in _LAZY:
        raise AttributeError(f"module 'coursekit' has no attribute '{name}'")
    module = importlib.import_module(_LAZY[name])
    return module if module.__name__ == f"coursekit.{name}" else getattr(module, name)


def __dir__() -> list[str]:
    return __all__
