import streamlit as st

from weibull_core import Weibull, WeibullError
from weibull_core.errors import finite
from weibull_core.two_points import as_failed
from weibull_reader.points import read_points
from weibull_ui import inputs, navigation, notebook, state
from weibull_ui.blocks import Block, Text
from weibull_ui.formats import rounded
from weibull_ui.screen import show
from weibull_ui.views import two_points as view
from weibull_ui.wording import Words, shape_reading

navigation.open_page(__file__, "Two points")
notebook.drop(["Two points"])
words = state.wording_inputs("two points")
sample = Weibull(*words.terms.example)
BOXES = ("time_1", "percent_1", "time_2", "percent_2")
MEANINGS = {"failed": "Time below", "surviving": "Time above"} if words.kind == "wind" else {}


def take_paste(text: str) -> tuple[str, ...]:
    """Fill the boxes from a new paste. Returns the notes on it, for as long as the boxes still match."""
    paste = read_points(text)
    values = [value for pair in paste.pairs for value in pair]
    if text != st.session_state.get("paste_taken"):
        st.session_state.update(zip(BOXES, values, strict=True), paste_taken=text)
        if paste.failed is not None:
            st.session_state["percent_is"] = "failed" if paste.failed else "surviving"
        for key in (*BOXES, "percent_is"):
            st.session_state["examples"].pop(key, None)
        if paste.unit not in (None, words.unit):
            state.set_words("two points", Words(words.kind, paste.unit or ""))
            st.rerun()
    if values != [st.session_state[key] for key in BOXES]:
        return ("The boxes were changed after this paste. The result follows the boxes.",)
    surviving = st.session_state["percent_is"] == "surviving"
    read = "; ".join(view.point_name(pair, surviving, words) for pair in paste.pairs)
    return f"Read as: {read}.", *paste.notes


controls, results = navigation.controls_and_results(answer_first=False)
with controls:
    modes = ["Two points", "Mean and standard deviation"]
    from_points = inputs.kept(st.radio, "Start from", "start_from", modes[0], options=modes) == modes[0]
    if from_points:
        state.example("percent_is", "failed")
        text = inputs.kept(
            st.text_area,
            "Paste two points",
            "points_paste",
            "",
            height=72,
            placeholder="B10=500 B50=1200, or two spreadsheet rows",
        )
        with st.container():
            try:
                if text.strip():
                    show(Text(" ".join(take_paste(text))))
            except WeibullError as error:
                inputs.reject(str(error))
        meaning = inputs.kept(
            st.radio,
            "The percents are",
            "percent_is",
            "failed",
            options=["failed", "surviving"],
            horizontal=True,
            format_func=lambda name: MEANINGS.get(name, name.capitalize()),
        )
        typed_pairs = []
        for place, share in ((1, 10), (2, 50)):
            with st.container(horizontal=True, wrap=False, vertical_alignment="bottom"):
                time = inputs.box(
                    words.titled(f"{words.terms.quantity} {place}"),
                    f"time_{place}",
                    state.typical_age(sample, share / 100),
                    finite,
                )
                typed_pairs.append((time, inputs.box(f"Percent {place}", f"percent_{place}", share, finite)))
    else:
        mean = inputs.box(words.titled("Mean"), "mean", state.typical_age(sample, 0.5))
        std = inputs.box(words.titled("Standard deviation"), "std", rounded(sample.std))

with results:
    inputs.stop_if_invalid()
    with inputs.explained():
        if from_points:
            points = [as_failed(pair, meaning == "surviving") for pair in typed_pairs]
            life, source = Weibull.from_two_points(*points), "from two points"
        else:
            points = []
            life, source = Weibull.from_mean_and_std(mean, std), "from a mean and a standard deviation"
    blocks: list[Block] = [
        Text(shape_reading(life.shape, words), "answer"),
        view.figures(life, words),
        view.paper(life, points, words),
    ]
    show(*blocks)
    given = (
        [view.point_name(pair, meaning == "surviving", words) for pair in typed_pairs]
        if from_points
        else [f"mean {mean:g}", f"standard deviation {std:g}"]
    )
    notebook.keep(
        "Two points",
        lambda: [Text(f"Given: {' and '.join(given)}. There are no confidence bounds."), *blocks],
    )
    model = state.Model(life, source, page="Two points")
    state.offer("Two points", model, words)
    state.open_buttons(model, words)
    show(
        Text(
            "There are no confidence bounds, because two values carry no sample size. For bounds, "
            "fit the data.",
            "note",
        )
    )

working, firmness = st.columns(2, gap="medium")
working.markdown(view.steps(life, points) if from_points else view.moment_steps(life))
if from_points:
    with firmness:
        show(view.sensitivity(life, (typed_pairs[0], typed_pairs[1]), meaning == "surviving", words))
