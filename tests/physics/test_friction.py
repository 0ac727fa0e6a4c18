"""The friction laws against mpmath, `fluids` and the figures that the lessons quote."""

import warnings

import fluids
import mpmath
import numpy as np
import pytest

import coursekit as ck


def colebrook_to_40_digits(Re, roughness):
    with mpmath.workdps(40):
        a, b = mpmath.mpf(roughness) / mpmath.mpf("3.7"), mpmath.mpf("2.51") / mpmath.mpf(Re)
        return float(mpmath.findroot(lambda x: x + 2 * mpmath.log10(a + b * x), 7) ** -2)


def test_colebrook_is_exact_over_the_whole_chart():
    Re, roughness = np.meshgrid(np.geomspace(4000, 1e8, 45), [0, *np.geomspace(1e-8, 0.05, 30)])
    exact = np.vectorize(colebrook_to_40_digits)(Re, roughness)
    np.testing.assert_allclose(ck.friction_factor(Re, roughness), exact, rtol=1e-13, atol=0)


@pytest.mark.parametrize(("Re", "roughness"), [(1e12, 0), (1e15, 1e-9), (4000, 0.45), (1e5, 0.08)])
def test_off_the_chart_gives_the_value_and_a_warning(Re, roughness):
    with pytest.warns(ck.RangeWarning, match="off the chart"):
        assert ck.friction_factor(Re, roughness) == pytest.approx(
            colebrook_to_40_digits(Re, roughness), 1e-12
        )


@pytest.mark.parametrize(
    ("Re", "roughness", "f", "within"),
    [
        (6.7e3, 1 / 150, 0.04199, 5e-6),
        (1.6e4, 1 / 2000, 0.02831, 5e-6),
        (1.6e6, 1 / 2000, 0.01702, 5e-6),
        (2.5e5, 1 / 733, 0.02214, 5e-6),
        (4e5, 0.004, 0.028698, 5e-7),  # Lindeburg, example 17.2
        (1e6, 0.01, 0.0379647, 5e-8),
        (1000, 0.05, 0.064, 1e-15),
    ],
)
def test_known_points(Re, roughness, f, within):
    assert ck.friction_factor(Re, roughness) == pytest.approx(f, abs=within)
    assert ck.fanning_factor(Re, roughness) == pytest.approx(f / 4, abs=within)


@pytest.mark.parametrize(
    ("method", "oracle"),
    [
        ("Haaland", fluids.friction.Haaland),
        ("Swamee–Jain", fluids.friction.Swamee_Jain_1976),
        ("shacham", fluids.friction.Shacham_1980),
        ("Olujić", fluids.friction.Shacham_1980),
    ],
)
def test_explicit_formulas_match_fluids(method, oracle):
    for Re, roughness in [(5e3, 1e-2), (1e5, 1e-4), (3e7, 1e-6)]:
        assert ck.friction_factor(Re, roughness, method) == pytest.approx(oracle(Re, roughness), rel=1e-5)


@pytest.mark.filterwarnings("ignore::coursekit.RangeWarning")
@pytest.mark.parametrize(("method", "worst"), [("haaland", 1.4), ("swamee-jain", 3.4), ("shacham", 0.9)])
def test_worst_errors_are_those_that_lesson_05_quotes(method, worst):
    Re, roughness = np.meshgrid(np.geomspace(4000, 1e8, 300), [0, *np.geomspace(1e-8, 0.05, 300)])
    error = ck.friction_factor(Re, roughness, method) / ck.friction_factor(Re, roughness) - 1
    assert 100 * abs(error).max() == pytest.approx(worst, abs=0.05)


def test_the_critical_zone_is_a_straight_line_with_both_bounds_in_the_warning():
    with pytest.warns(ck.RangeWarning, match=r"laminar \(f = 0.0226\) or turbulent \(f = 0.0443\)"):
        halfway = ck.friction_factor(np.sqrt(2000 * 4000))
    assert halfway == pytest.approx(np.sqrt(0.032 * fluids.friction.Clamond(4000, 0)))


def test_swamee_jain_warns_outside_its_range():
    with pytest.warns(ck.RangeWarning, match="fitted"):
        ck.friction_factor(1e5, 0.03, "swamee-jain")


def test_a_repeated_warning_is_shown_again():
    with warnings.catch_warnings(record=True) as shown:
        warnings.simplefilter("default")
        for _ in range(2):
            ck.friction_factor(3000)
    assert len(shown) == 2


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ((0, 0), "more than zero"),
        ((-1e5, 0), "more than zero"),
        ((float("nan"), 0), "reynolds"),
        (([1e5, float("inf")], 0), "finite"),
        ((1e5, -1e-3), "relative_roughness"),
        ((1e5, 833), "D/ε"),
        ((1e5, 40), "mm"),
        ((0.0012, 1.2e5), "swapped"),
        ((1e5, "0.046 mm"), "pure number"),
        ((1e5, 0, "halland"), 'mean "haaland"'),
        (([1e5, 1e6], [0, 0, 0]), "shape"),
    ],
)
def test_impossible_input(arguments, message):
    with pytest.raises(ValueError, match=message):
        ck.friction_factor(*arguments)


def test_numbers_text_quantities_and_arrays():
    expected = fluids.friction.Clamond(1.2e5, 0.00046)
    assert type(ck.friction_factor(120000, 0.00046)) is float
    assert ck.friction_factor("1.2×10⁵", ck.quantity("0.046 mm") / ck.quantity("0.1 m")) == pytest.approx(
        expected
    )
    grid = ck.friction_factor(np.array([[1000], [120000]]), [0, 0.00046, 0.01])
    assert grid.shape == (2, 3)
    assert grid[:, 1] == pytest.approx([0.064, expected])
    assert ck.friction_factor([]).shape == (0,)


def test_reynolds_and_regime():
    oil = ck.Fluid(kinematic_viscosity="10 cSt")
    assert ck.reynolds(oil, velocity="2 m/s", diameter="50 mm") == pytest.approx(1e4)
    assert list(ck.regime([1999, 2001, 3999, 4001])) == ["laminar", "critical", "critical", "turbulent"]
