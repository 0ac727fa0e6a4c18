"""Hazen–Williams for each unknown, against the formula worked by hand in feet."""

import math

import numpy as np
import pytest

import coursekit as ck

V = 1.318 * 120 * (0.5 / 4) ** 0.63 * (20 / 2000) ** 0.54  # ft/s in a 6 in bore
MAIN = {"c": 120, "length": "2000 ft", "diameter": "6 in", "head_loss": "20 ft"}
RATES = {"flow": f"{V * math.pi * 0.5**2 / 4} cfs", "velocity": f"{V} ft/s"}


@pytest.mark.parametrize("rate", RATES)
@pytest.mark.parametrize("unknown", [*MAIN, "rate"])
def test_any_unknown(unknown, rate):
    given = {name: value for name, value in MAIN.items() if name != unknown}
    result = ck.hazen_williams(**given, **({} if unknown == "rate" else {rate: RATES[rate]}))
    for name, value in (MAIN | RATES).items():
        assert (getattr(result, name) / ck.quantity(value)).m_as("") == pytest.approx(1)
    assert result.slope == pytest.approx(0.01)
    assert "**Answer**" in result._repr_markdown_()


def test_si_and_arrays():
    result = ck.hazen_williams(c=[120, 60], length="609.6 m", diameter="152.4 mm", head_loss="6.096 m")
    np.testing.assert_allclose(result.velocity.magnitude, [V * 0.3048, V * 0.1524])


def test_no_flow_and_reverse_flow():
    pipe = {"c": 120, "length": "2000 ft", "diameter": "6 in"}
    assert ck.hazen_williams(**pipe, flow=0).head_loss.m == 0
    assert ck.hazen_williams(**pipe, head_loss=0).flow.m == 0
    assert ck.hazen_williams(**pipe, velocity=f"-{V} ft/s").head_loss.m == pytest.approx(-20)


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"diameter": "1 in"}, "2 in to 6 ft"),
        ({"diameter": "7 ft", "head_loss": "1 ft"}, "2 in to 6 ft"),
        ({"head_loss": None, "velocity": "15 ft/s"}, "10 ft/s"),
        ({"temperature": "80 °C"}, "near 60 °F"),
        ({"c": 13}, "40 to 160"),
    ],
)
def test_out_of_range_gives_the_value_and_a_warning(change, message):
    with pytest.warns(ck.RangeWarning, match=message):
        assert ck.hazen_williams(**MAIN | change).flow.m > 0


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"flow": "1 cfs"}, "left out none"),
        ({"diameter": None}, "diameter and flow"),
        ({"c": -1}, "more than zero"),
        ({"diameter": None, "flow": 0}, "more than zero"),
    ],
)
def test_impossible_input(change, message):
    with pytest.raises(ck.InputError, match=message):
        ck.hazen_williams(**MAIN | change)
