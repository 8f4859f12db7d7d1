"""Marks land where their values say, in both formats."""

import re
from xml.etree import ElementTree

import matplotlib as mpl
import numpy as np
import pytest
from matplotlib.image import imread

from india_series.publish.figures.page import Page
from india_series.publish.figures.saving import save

SVG = "{http://www.w3.org/2000/svg}"


def one_dot(note):
    page = Page("Title")
    panel = page.panel("", "", "")
    panel.x.limits, panel.y.limits = (0, 10), (0, 100)
    panel.dots([4, np.nan], [60, 20], "#ff0000", 6)
    return page.finish(note)


@pytest.mark.parametrize("note", ["", "a long note " * 60], ids=["no note", "long note"])
def test_a_dot_lies_at_the_ticks_of_its_values(tmp_path, note):
    svg, png = tmp_path / "dot.svg", tmp_path / "dot.png"
    save(lambda: one_dot(note), [svg, png])
    root = ElementTree.parse(svg).getroot()
    labels = {text.text: text.attrib for text in root.iter(f"{SVG}text")}
    (dot,) = root.iter(f"{SVG}use")
    at = [float(dot.get("x")), float(dot.get("y"))]
    assert at == pytest.approx([float(labels["4"]["x"]), float(labels["60"]["y"]) - 2.7], abs=0.2)
    outline = root.find(f".//*[@id='{next(iter(dot.attrib.values()))[1:]}']").get("d")
    assert max(abs(float(word)) for word in re.findall(r"[-\d.]+", outline)) == 3
    rows, columns = np.nonzero((imread(png)[..., :3] == (1, 0, 0)).all(axis=-1))
    assert np.array([columns.mean(), rows.mean()]) * 72 / 150 == pytest.approx(at, abs=0.8)


def test_words_stay_text_and_a_users_matplotlibrc_changes_nothing(tmp_path):
    note = "<b>$x^$ & गोवा\x0b."
    svg, first, second = (tmp_path / name for name in ("a.svg", "a.png", "b.png"))
    save(lambda: one_dot(note), [svg, first])
    assert "<b>$x^$ & गोवा ." in set(ElementTree.parse(svg).getroot().itertext())
    with mpl.rc_context({"path.sketch": (5, 20, 5), "path.snap": False}):
        save(lambda: one_dot(note), [second])
    assert first.read_bytes() == second.read_bytes()
