"""Fittings, pipes in series and pumps, against `fluids` and the laminar closed form."""

import math

import fluids
import pytest

import coursekit as ck

G = 9.80665
WATER = ck.Fluid(density="1000 kg/m3", kinematic_viscosity="1e-6 m2/s")
LINE = [
    ck.Pipe("150 mm", "10 m", "0.046 mm", rise="2 m", loss_coefficient=2.5),
    ck.Pipe("100 mm", "400 m", "0.26 mm", rise="18 m", loss_coefficient=5),
]


def loss_by_fluids(Q):
    total = 0
    for D, L, eps, K in [(0.15, 10, 4.6e-5, 2.5), (0.1, 400, 2.6e-4, 5)]:
        V = Q / (math.pi * D**2 / 4)
        total += fluids.head_from_K(K + fluids.friction_factor(V * D / 1e-6, eps / D) * L / D, V)
    return total


def pump(**change):
    usual = {"shutoff_head": "55 m", "rated_flow": "22 L/s", "rated_head": "44 m", "efficiency": "72 %"}
    return ck.Pump(**usual | change)


def test_losses_in_series_add():
    line = ck.solve_series(LINE, WATER, flow="15 L/s")
    assert line.head_loss.m_as("m") == pytest.approx(loss_by_fluids(0.015))
    assert line.system_head.m_as("m") == pytest.approx(20 + loss_by_fluids(0.015))
    assert line.legs[1].minor_loss.m_as("m") == pytest.approx(5 * 1.909859**2 / (2 * G))


@pytest.mark.parametrize("sign", [1, 0, -1])
def test_flow_from_the_total_loss(sign):
    line = ck.solve_series(LINE, WATER, head_loss=f"{sign * loss_by_fluids(0.015)} m")
    assert line.flow.m_as("L/s") == pytest.approx(sign * 15)


def test_operating_point_lies_on_both_curves():
    point = ck.operating_point(pump(), LINE, WATER)
    Q = point.flow.m_as("m**3/s")
    head = 55 - 11 * (Q / 0.022) ** 2
    assert 20 + loss_by_fluids(Q) == pytest.approx(head)
    assert pump().head(point.flow).m_as("m") == pytest.approx(head)
    assert point.power.m_as("W") == pytest.approx(1000 * G * Q * head / 0.72)
    assert "shaft" in point._repr_markdown_()


def test_laminar_operating_point_is_the_root_of_a_quadratic():
    a, b = 11 / 0.022**2, 128 * 1e-3 * 100 / (math.pi * G * 0.1**4)
    point = ck.operating_point(pump(), ck.Pipe("100 mm", "100 m"), ck.Fluid(kinematic_viscosity="1000 cSt"))
    assert point.flow.m_as("m**3/s") == pytest.approx((math.sqrt(b**2 + 4 * a * 55) - b) / (2 * a))


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: pump(efficiency=72), "0.72"),
        (lambda: pump(rated_head="60 m"), "less than shutoff_head"),
        (lambda: ck.operating_point(pump(shutoff_head="15 m", rated_head="9 m"), LINE, WATER), "cannot lift"),
        (lambda: ck.operating_point(pump(), ck.Pipe("1 m", "90 m", rise="-80 m"), WATER), "Gravity"),
        (lambda: ck.solve_series([], WATER, flow="1 L/s"), "empty"),
    ],
)
def test_impossible_input(call, message):
    with pytest.raises(ck.InputError, match=message):
        call()
