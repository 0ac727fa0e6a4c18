import os

import pytest
from live_lab import LiveExplorer, find_chromium, live_lab


@pytest.fixture(scope="module")
def lab(tmp_path_factory):
    """JupyterLab and Chromium. `lab.open(code, …)` or `lab.open(path)` runs a notebook and gives its page."""
    if find_chromium() is None:
        reason = "The browser tests need Chromium or Chrome on PATH, and neither was found."
        if os.environ.get("CI"):
            pytest.fail(reason)
        pytest.skip(reason)
    with live_lab(tmp_path_factory.mktemp("lab")) as running:
        yield running


@pytest.fixture
def open_explorer(lab):
    """`open_explorer("moody()", width=1000, dark=True)` runs that explorer alone in a new notebook."""
    return lambda call, **window: LiveExplorer(
        lab.open(f"import coursekit as ck\nck.explore.{call}", **window)
    )
