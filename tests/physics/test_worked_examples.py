"""Textbook examples and the lessons' worked values.

`exact` was recomputed independently with Colebrook and standard gravity; `printed` is the book's answer.
"""

import pytest

import coursekit as ck


def agrees(found, exact, printed):
    assert (found / ck.quantity(exact)).m_as("") == pytest.approx(1, abs=1e-5)
    assert (found / ck.quantity(printed)).m_as("") == pytest.approx(1, abs=0.006)


def test_white_6_7():
    oil = ck.Fluid(density="900 kg/m**3", kinematic_viscosity="1e-5 m**2/s")
    agrees(
        ck.solve(ck.Pipe("200 mm", "500 m", "0.26 mm"), oil, flow="0.2 m**3/s").head_loss,
        "117.392 m",
        "117 m",
    )


def test_cengel_and_cimbala_8_3():
    water = ck.Fluid(density="999 kg/m**3", viscosity="1.138e-3 Pa*s")
    result = ck.solve(ck.Pipe("0.05 m", "60 m", "0.002 mm"), water, flow="0.006 m**3/s")
    agrees(result.head_loss, "9.81993 m", "9.85 m")


def test_vennard_laminar():
    oil = ck.Fluid(density="1.7415 slug/ft**3", viscosity="0.0012 lbf*s/ft**2")
    agrees(ck.solve(ck.Pipe("3 in", "1000 ft"), oil, flow="100 gal/min").head_loss, "15.1699 m", "49.6 ft")


def test_subramanya_10_23():
    duct = ck.Pipe(section=ck.Rectangle("0.4 m", "0.25 m"), length="200 m", roughness="0.05 mm")
    air = ck.Fluid(density="1.2 kg/m**3", kinematic_viscosity="1.5e-5 m**2/s")
    agrees(ck.solve(duct, air, velocity="20 m/s").head_loss, "204.015 m", "204.1 m")


def test_maurer_4_4_and_4_5():
    water = ck.Fluid(kinematic_viscosity="1.023053e-6 m**2/s")
    flow = ck.solve(ck.Pipe("0.5 m", "100 m", "0.046 mm"), water, head_loss="0.6 m").flow
    agrees(flow, "0.413118 m**3/s", "0.413 m**3/s")
    sized = ck.size_pipe(water, flow="0.416 m**3/s", head_loss="0.6 m", length="100 m", roughness="0.046 mm")
    agrees(sized.pipe.diameter, "0.501327 m", "0.501 m")


def test_san_diego_state_cive_444():
    water = ck.Fluid(kinematic_viscosity="1.14e-5 ft**2/s")
    flow = ck.solve(ck.Pipe("10 in", "1000 ft", "0.005 in"), water, head_loss="8 ft").flow
    agrees(flow, "0.0753993 m**3/s", "2.66 ft**3/s")


def test_cengel_and_cimbala_8_4():
    air = ck.Fluid(density="1.145 kg/m**3", kinematic_viscosity="1.655e-5 m**2/s")
    sized = ck.size_pipe(air, flow="0.35 m**3/s", head_loss="20 m", length="150 m", roughness="0 m")
    agrees(sized.pipe.diameter, "0.267279 m", "0.267 m")


def test_vennard_hazen_williams():
    main = ck.hazen_williams(flow="90 gal/min", diameter="3 in", length="3000 ft", c=140)
    agrees(main.head_loss, "20.017 m", "65.7 ft")


def test_lesson_04():
    result = ck.solve(ck.Pipe("4 in", "500 ft"), ck.Fluid.named("heavy fuel oil"), flow="150 gpm")
    assert result.regime == "laminar"
    assert result.velocity.m_as("ft/s") == pytest.approx(3.830, abs=5e-4)
    assert result.reynolds == pytest.approx(1003, abs=0.5)
    assert result.friction_factor == pytest.approx(0.0638, abs=5e-5)
    assert result.head_loss.m_as("ft") == pytest.approx(21.81, abs=5e-3)


def test_lesson_07():
    pipe = ck.Pipe("1.5 in", "500 ft", "1.5e-4 ft")
    result = ck.solve(pipe, ck.water("70 °F"), flow="50 gpm")
    assert result.velocity.m_as("ft/s") == pytest.approx(9.078, abs=5e-4)
    assert result.reynolds == pytest.approx(1.079e5, abs=50)
    assert result.friction_factor == pytest.approx(0.02268, abs=5e-6)
    assert result.head_loss.m_as("ft") == pytest.approx(116.2, abs=0.05)
    warmer = ck.Fluid(density="1.94 slug/ft3", viscosity="1.77e-5 lb s/ft2")
    assert ck.solve(pipe, warmer, flow="50 gpm").head_loss.m_as("ft") == pytest.approx(114.9, abs=0.06)


def test_lesson_09():
    for c, gpm, fps in [(100, 149.7, 3.773), (130, 194.6, 4.905)]:
        main = ck.hazen_williams(c=c, length="1000 ft", diameter="4.026 in", head_loss="25 ft")
        assert main.flow.m_as("gpm") == pytest.approx(gpm, abs=0.05)
        assert main.velocity.m_as("ft/s") == pytest.approx(fps, abs=5e-4)
    steel = ck.Pipe.standard("4 in", schedule="40", material="steel", length="1000 ft")
    assert ck.solve(steel, ck.water("60 °F"), flow=main.flow).head_loss.m_as("ft") == pytest.approx(
        21.6, abs=0.05
    )


def test_a_very_rough_pipe():
    result = ck.solve(
        ck.Pipe("120 mm", "1 m", "2 mm"), ck.Fluid(kinematic_viscosity="1.022 cSt"), flow="10 m³/h"
    )
    assert result.friction_factor == pytest.approx(0.04688, abs=5e-6)
