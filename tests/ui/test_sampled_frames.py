import re

import numpy as np
import pytest

from weibull_ui.decisions.forecast import FleetForecast
from weibull_ui.decisions.replacement import ReplacementAge
from weibull_ui.decisions.returns import ReturnsForecast
from weibull_ui.decisions.warranty import WarrantyCost
from weibull_ui.display.blocks import Figures
from weibull_ui.display.sampled import SampledFrames, following
from weibull_ui.results import fitting, models
from weibull_ui.session import inputs
from weibull_ui.session.analysis import Source
from weibull_ui.session.session import Session
from weibull_ui.widgets.slider import LEVELS, Track


def numbers(text):
    return [float(each.replace(",", "")) for each in re.findall(r"\d[\d,]*\.?\d*(?:e-?\d+)?", text)]


@pytest.mark.parametrize(
    ("result", "spec", "track"),
    [
        (fitting.beside_the_sliders, inputs.CONFIDENCE, LEVELS),
        (fitting.beside_the_sliders, inputs.FIT_PERCENTILE, Track(0.5, 99.5, log=True)),
        (lambda session: WarrantyCost(session).blocks(), inputs.PERIOD, Track(70, 2400)),
        (lambda session: WarrantyCost(session).blocks(), inputs.SHAPE, Track(0.2, 8.2)),
        (
            lambda session: ReplacementAge(session).blocks(),
            inputs.FAILURE_COST,
            Track(100, 100_000, log=True),
        ),
        (lambda session: FleetForecast(session).blocks(), inputs.HORIZON, Track(60, 2100)),
        (
            lambda session: ReturnsForecast(session).blocks(),
            inputs.PERIODS_AHEAD,
            Track(1, 20, is_whole=True),
        ),
    ],
)
def test_every_frame_is_within_2_percent_of_the_exact_figures(result, spec, track):
    session = Session()
    session.load(Source.example("Pump fleet (simulated)"))
    field, values = models.form_for(session, models.current(session)).field(spec), track.values()
    before = session.snapshot().analysis

    def at(value):
        models.set_as_in(trial := session.snapshot(), field, value)
        return result(trial)

    sampled = SampledFrames(following(result(session)), values, at)
    while not sampled.is_done:
        sampled.refine()
    frames = sampled.frames()
    assert (list(frames.rough), session.analysis) == ([], before)
    for position in range(1, len(values), 3):
        exact = {
            item.label: item
            for block in at(values[position])
            if isinstance(block, Figures)
            for item in block.items
        }
        texts = {place: each[position] for place, each in frames.texts.items()}
        shown = {texts[place]: texts[place.replace("Label", "Value")] for place in texts if "Label" in place}
        assert {label for label, value in shown.items() if value != "–"} == exact.keys()
        for label, item in exact.items():
            assert numbers(shown[label]) == pytest.approx(numbers(item.value), rel=0.02)
        ranges = [numbers(text) for place, text in texts.items() if "Delta" in place and text != "–"]
        wanted = [numbers(item.range) for item in exact.values() if item.range]
        assert np.concatenate([[], *ranges]) == pytest.approx(np.concatenate([[], *wanted]), rel=0.02)
    assert frames.packed()["runs"]
