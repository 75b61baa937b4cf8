"""The Two points page."""

from tests.ui.pages import App


def test_two_points_typed_pasted_and_opened():
    app = App("two_points").set("Paste two points", "80% 90, 10% 30")
    assert "Read as: 80% failed by 90 hours; 10% failed by 30 hours" in app.text
    assert (app.figure("Shape"), app.figure("Scale")) == ("2.482", "74.29 hours")
    assert "failed or surviving" in app.set("The percents are", "surviving").text
    app.set("Percent 1", 20).set("Percent 2", 90).click("Open in Calculator")
    assert (app.figure("B10"), app.widget("Model").value) == ("30.00 hours", "From Two points")


def test_a_datasheets_point_and_mean():
    app = App("two_points").set("Paste two points", "B10 5000 h, MTTF 12000 h")
    assert (app.figure("B10"), app.figure("Mean")) == ("5,000 hours", "12,000 hours")
    app.set("Paste two points", "90% failed by 2302.585 h, mean 1000 h")
    assert "Two shapes fit this point and mean: 1.000, which is shown, and 0.3747" in app.text
    flatter = app.set("Which shape", "flatter").figure("Shape")
    assert f"{app.click('Open in Calculator').number('Shape'):.4g}" == flatter


def test_a_pasted_unit_and_size_reach_the_result():
    app = App("two_points").set("Paste two points", "B10 = 2 million cycles, B50 = 5 million cycles")
    assert app.figure("B10") == "2,000,000 cycles"


def test_mean_and_standard_deviation():
    app = App("two_points").set("Start from", "moments").set("Mean", 50).set("Standard deviation", 50)
    assert (app.figure("Shape"), app.figure("Scale")) == ("1.000", "50.00 hours")
