import json
import re
from html.parser import HTMLParser

import pytest

from tests.support import path_of
from weibull_ui.command import main
from weibull_ui.display.formats import number, percent, plain

HOSTILE = "<script>alert(1)</script>![x](http://127.0.0.1/x)"


@pytest.fixture
def weibull(capsys):
    def run(name, *flags):
        status = main(["fit", str(path_of(name) if isinstance(name, str) else name), *map(str, flags)])
        return status, *capsys.readouterr()

    return run


def test_json_has_the_promised_keys(weibull):
    status, out, _ = weibull("layouts/german_excel.csv", "--json")
    found = json.loads(out)
    assert (status, found["units"], found["failures"], found["suspensions"], found["method"]) == (
        0,
        14,
        8,
        6,
        "mle",
    )
    assert (found["shape"], found["scale"]) == pytest.approx((2.4854287612, 1732.5376485))
    assert found.keys() >= {
        "log_likelihood",
        "notes",
        "warnings",
        "zeros",
        "unit",
        "location",
        "mean",
        "b10",
        "r_squared",
    }
    assert found["bounds"].keys() == {"method", "confidence", "sides", "shape", "scale", "mean", "b10"}


@pytest.mark.parametrize("confidence", ["0.95", "95", "95%"])
def test_flags_reproduce_a_published_interval(weibull, confidence):
    found = json.loads(
        weibull("examples/nelson_cracks.csv", "--json", "--bounds", "fisher", "--confidence", confidence)[1]
    )
    assert found["bounds"]["b10"] == pytest.approx([11.9506, 20.7819], rel=1e-3)


def test_a_question_names_its_flag(weibull):
    status, out, error = weibull("layouts/censor_noun.csv", "--json")
    assert (status, out, "--failed-value 1" in error) == (2, "", True)
    assert "14 units: 8 failed" in weibull("layouts/censor_noun.csv", "--failed-value", 1)[1]


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["hard/absent.csv"], "Cannot open"),
        (["hard/no_failures.csv"], "--shape"),
        (["layouts/bad_cells.csv"], "--skip-bad-rows"),
        (["layouts/clean.csv", "--time", "x"], "no column"),
        (["layouts/clean.csv", "--shape", "-1"], "above 0"),
        (["layouts/clean.csv", "--report", "no/such/folder.html"], "Cannot write"),
        (["hard/late_entry.csv", "--method", "rrx"], "late entry"),
    ],
)
def test_unusable_input_exits_with_2(weibull, arguments, words):
    status, out, error = weibull(*arguments)
    assert (status, out, words in error) == (2, "", True)


def test_weibayes_gives_a_bound_and_no_estimate(weibull):
    found = json.loads(weibull("hard/no_failures.csv", "--shape", 2, "--json")[1])
    assert (found["scale"], found["bounds"]["scale"]) == (
        None,
        [pytest.approx((7_130_000 / 2.995732) ** 0.5), None],
    )


def test_the_report_stands_alone_and_keeps_text_as_text(weibull, tmp_path):
    data, report = tmp_path / "<b>.csv", tmp_path / "out.html"
    data.write_text(f'"hours [<img src=x>]","{HOSTILE}"\n5,a\n9,b\n0,c\n14,d\nsoon,e\n')
    assert weibull(data, "--report", report, "--skip-bad-rows")[0] == 0
    html, tags = report.read_text(encoding="utf-8"), []
    parser = HTMLParser()
    parser.handle_starttag = lambda tag, attributes: tags.extend([tag, *(name for name, _ in attributes)])
    parser.feed(html)
    assert tags.count("svg") == 2
    assert not {"script", "img", "b", "a", "link", "src", "href"} & set(tags)
    assert all(
        words in html
        for words in ("&lt;script&gt;", "exactly zero", "“soon”", "95% two-sided", "Only 3 failures")
    )
    ids = re.findall(r' id="([^"]+)"', html)
    assert len(ids) == len(set(ids))


@pytest.mark.parametrize(
    ("value", "text"),
    [
        (26296.8, "26,300"),
        (2.5, "2.500"),
        (9999.7, "10,000"),
        (0.00123456, "0.001235"),
        (2.1e19, "2.100e19"),
        (float("inf"), "unbounded"),
    ],
)
def test_four_significant_figures(value, text):
    assert number(value) == text


@pytest.mark.parametrize(
    ("value", "text"), [(0.5, "50.00%"), (0.99999, "99.9990%"), (0.99996, "99.9960%"), (1.0, "> 99.99999%")]
)
def test_a_near_certainty_never_reads_as_100_percent(value, text):
    assert percent(value) == text


def test_ordinary_sentences_pass_through_unchanged():
    assert plain("85 units: 32 failed, 53 still running") == "85 units: 32 failed, 53 still running"


def test_shares_have_no_bounds_and_no_count_of_units(weibull):
    found = json.loads(weibull("field_files/wind_percent.csv", "--json")[1])
    assert (found["bounds"], found["units"], found["shape"]) == (
        None,
        None,
        pytest.approx(2.0052239, rel=1e-4),
    )


def test_a_log_shows_its_lives_and_exports_them(weibull, tmp_path):
    out = weibull(
        "field_files/event_log.csv", "--where", "asset=Mixer A", "--export", tmp_path / "lives.csv"
    )[1]
    assert "Mixer A  2031-03-14  2031-03-24  10.00  failure" in out
    assert "7 units: 6 failed" in weibull(tmp_path / "lives.csv")[1]
