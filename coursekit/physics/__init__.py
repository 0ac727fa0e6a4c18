"""The physics of pipe friction. Private: use these names from `coursekit` itself.

A reading order: `_friction`, `_darcy_weisbach`, `_sections`, `_solve`, `_hazen_williams`, `_pumping`.
"""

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
