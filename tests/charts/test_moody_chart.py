"""The Moody chart is read as a user would read it: from the curves and labels that were drawn."""

import base64
import io
import itertools

import matplotlib as mpl
import numpy as np
import pytest
from fluids.friction import Colebrook
from matplotlib.figure import Figure
from PIL import Image

import coursekit as ck


def labelled_curves(ax):
    """{label on the right-hand scale: the curve that ends at its tick}"""
    (scale,) = ax.child_axes
    ends = {line.get_ydata()[-1]: line for line in ax.lines}
    labels = ["".join(label.get_text().split()) for label in scale.get_yticklabels()]
    return {float(label): ends[y] for label, y in zip(labels, scale.get_yticks(), strict=True)}


def dots(ax):
    return [tuple(line.get_xydata()[0]) for line in ax.lines if len(line.get_xdata()) == 1]


@pytest.mark.parametrize(("factor", "share"), [("darcy", 1), ("Fanning", 0.25)])
@pytest.mark.parametrize(
    ("roughness", "relative"),
    [("e/D", lambda label: label), ("D/ε", lambda label: 1 / label), ("R/e", lambda label: 0.5 / label)],
)
def test_every_curve_is_colebrooks_for_its_label(factor, share, roughness, relative):
    ax = ck.charts.moody(factor=factor, roughness=roughness).ax
    curves = labelled_curves(ax)
    assert len(curves) >= 16
    for label, curve in curves.items():
        for reynolds, f in curve.get_xydata()[::20].tolist():
            assert f == pytest.approx(share * Colebrook(reynolds, relative(label)), rel=1e-9)
    laminar = ax.lines[0].get_xydata()
    assert laminar.prod(axis=1) == pytest.approx(64 * share)


def test_the_dashed_line_is_where_f_is_one_per_cent_above_its_limit():
    (dashed,) = (line for line in ck.charts.moody().ax.lines if line.get_linestyle() == "--")
    for reynolds, f in dashed.get_xydata()[:60:5].tolist():
        roughness = 200 / (reynolds * f**0.5)
        assert f == pytest.approx(Colebrook(reynolds, roughness))
        assert 1.005 < f * (2 * np.log10(3.7 / roughness)) ** 2 < 1.025


@pytest.mark.parametrize("size", [(3.6, 3), (6.4, 4.8), (11, 8)])
def test_no_numbers_on_an_axis_collide_at_any_size(size):
    figure = Figure(figsize=size, layout="constrained")
    ax = figure.add_subplot()
    assert ck.charts.moody(ax) is None
    figure.draw_without_rendering()
    for labels in (
        ax.get_xticklabels(which="both"),
        ax.get_yticklabels(),
        ax.child_axes[0].get_yticklabels(),
    ):
        boxes = [label.get_window_extent().padded(-0.5, -1.5) for label in labels if label.get_text()]
        assert len(boxes) >= 6
        assert not any(a.overlaps(b) for a, b in itertools.combinations(boxes, 2))


@pytest.mark.parametrize(
    "points",
    [
        (1e5, 0.02),
        [(1e5, 0.02)],
        [(100_000, 0.02, "A")],
        {"A": (1e5, 0.02)},
        np.array([[1e5, 0.02]]),
        zip([1e5], [0.02], strict=True),
        [(ck.quantity("1e5 m") / ck.quantity("100 cm"), 0.02)],
    ],
)
def test_points_are_taken_in_any_natural_form(points):
    assert dots(ck.charts.moody(points=points).ax) == [(1e5, 0.02)]


def test_a_result_is_marked_with_its_label_and_quartered_for_fanning():
    pipe = ck.Pipe(diameter="1.5 in", length="500 ft", roughness="1.5e-4 ft")
    result = ck.solve(pipe, ck.water("70 °F"), flow="50 gpm")
    ax = ck.charts.moody(points={"costs $5 or $6": result}, factor="fanning").ax
    assert dots(ax) == [pytest.approx((1.079e5, 0.02268 / 4), rel=1e-3)]
    assert ax.texts[-1].get_text() == r"costs \$5 or \$6"
    several = ck.solve(pipe, ck.water("70 °F"), flow=["20 gpm", "50 gpm"])
    assert len(dots(ck.charts.moody(points=[result, (several, "two flows")]).ax)) == 3


def test_the_axes_grow_to_take_in_a_point():
    ax = ck.charts.moody(points=[(100, 0.64)]).ax
    assert ax.get_xlim()[0] < 100 and ax.get_ylim()[1] > 0.64


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"points": [(0.02, 1e5)]}, "swapped"),
        ({"points": [(-5, 0.02)]}, "above 0"),
        ({"points": [1e5]}, "not a point"),
        ({"points": "A"}, "not a point"),
        ({"factor": "moody"}, "'darcy' or 'fanning'"),
        ({"roughness": 0.001}, "'e/D' or 'D/e'"),
    ],
)
def test_bad_arguments_are_named(arguments, message):
    with pytest.raises(ck.InputError, match=message):
        ck.charts.moody(**arguments)


def test_a_chart_is_a_small_picture_with_alt_text_and_leaves_matplotlib_as_it_was():
    before = mpl.rcParams["lines.linewidth"]
    data, metadata = ck.charts.moody(measurements=True)._repr_mimebundle_()
    png = base64.b64decode(data["image/png"])
    assert len(png) < 100_000
    assert Image.open(io.BytesIO(png)).convert("RGB").getpixel((0, 0)) == (255, 255, 255)
    assert "Moody chart" in metadata["image/png"]["alt"]
    assert mpl.rcParams["lines.linewidth"] == before
