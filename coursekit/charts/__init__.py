"""Charts and sketches, drawn with matplotlib. Each shows itself when it is a cell's last line."""

from coursekit.charts._error_maps import formula_errors, hazen_williams_errors
from coursekit.charts._measurements import laminar_measurements, sand_roughness
from coursekit.charts._moody_points import moody
from coursekit.charts._nomograph import nomograph
from coursekit.charts._sketch import sketch

__all__ = [
    "formula_errors",
    "hazen_williams_errors",
    "laminar_measurements",
    "moody",
    "nomograph",
    "sand_roughness",
    "sketch",
]
