"""Other people's files, and the user's own machine."""

import json
import re
from pathlib import Path

import numpy as np
import pytest
import shapely

from plotart.geometry.paths import Paths
from tests.helpers import invoke, plotart_cli, svg, vpype
from tests.plotting.test_reliance import ROUTED

PAGE = 'width="100mm" height="80mm" viewBox="0 0 100 80"'


def layer(label, body, more=""):
    return f'<g inkscape:groupmode="layer" inkscape:label="{label}" {more}>{body}</g>'


def line(y, color="black"):
    return f'<path d="M10 {y}h50" stroke="{color}" fill="none"/>'


def lines(*ys):
    return Paths.of([[(10, y), (60, y)] for y in ys])


def save(*parts, page=PAGE):
    svg("".join(parts), page, "drawing.svg")


def rows(desk):
    return [round(stroke[0][1]) for stroke in desk.plotter.strokes]


def calls():
    return Path("calls").read_text().splitlines()


def test_guides_and_hidden_layers_are_never_plotted(desk):
    guides = '<rect width="90" height="70" stroke="red" stroke-dasharray="1"/><text>A4</text>'
    save(
        layer("% guides", guides),
        layer("1 ink", line(10)),
        layer("2", line(20), 'style="display:none"'),
    )
    desk.finish()
    desk.check(lines(10))


def test_layers_of_one_number_keep_their_own_codes(desk):
    save(layer("1+H40", line(10)), layer("2 red", line(20, "red")), layer("1+H20", line(30)))
    desk.finish()
    desk.check(lines(10, 20, 30))
    assert rows(desk) == [10, 30, 20] and len(desk.asked) == 2
    high, low, usual = desk.plotter.heights
    assert high > usual > low


def test_a_pause_in_the_file_waits_at_home(desk):
    save(layer("!1 ink", line(10)), layer("!1 shake the pen", line(20)))
    assert 'pause before the layer "!1 shake the pen"' in desk.plot(answers=["", "q"]).stdout
    desk.check(lines(10))
    desk.finish()
    desk.check(lines(10, 20))


def test_inkscapes_layers_plot_in_the_files_order(desk):
    inner = layer(
        "Layer 1", line(5, "navy") + layer("7 a sublayer", '<use xlink:href="#a" y="5"/>')
    )
    save(
        f'<defs><g id="a">{line(5, "navy")}</g></defs><g transform="translate(0 5)">{inner}</g>',
        layer("Layer 2", line(20, "gold")),
        line(30),
        f"<g>{line(40)}</g>",
    )
    said = desk.finish().stdout
    assert re.findall(r"Pen (.*) \(", said) == ["1 Layer 1", "2 Layer 2", "3 black"]
    assert rows(desk) == [10, 15, 20, 30, 40]


def test_curves_keep_their_shape(desk):
    save('<circle cx="40" cy="40" r="20" stroke="black" fill="none"/>')
    desk.finish()
    desk.check(Paths.from_geometry(shapely.Point(40, 40).buffer(20, 99)))


def test_what_vpype_wrote_goes_from_light_to_dark(stand_in):
    vpype(
        "pagesize -l a6 line 1cm 1cm 6cm 1cm color -l 1 navy line -l 2 1cm 2cm 6cm 2cm color -l 2 gold write drawing.svg"
    )
    stand_in.finish()
    assert rows(stand_in) == [20, 10]


@pytest.mark.parametrize(
    ("body", "page", "words"),
    [
        ('<text x="9" y="40">Ada</text>', PAGE, "live text"),
        ("<flowRoot><flowPara>Ada</flowPara></flowRoot>", PAGE, "live text"),
        ('<image width="9" height="9" href="data:,"/>', PAGE, "a picture"),
        ("", 'viewBox="0 0 100 80"', "real units"),
    ],
)
def test_what_would_be_left_out_is_refused(stand_in, body, page, words):
    save(layer("1", line(10) + body), page=page)
    result = stand_in.plot()
    assert result.exit_code == 1 and words in result.stderr
    assert stand_in.plotter.moved == 0
    stand_in.finish("--force")
    assert len(stand_in.plotter.strokes) == 1


def test_without_its_driver_a_nextdraw_stays_still(desk):
    save(line(10))
    Path("bin/nextdraw").unlink(missing_ok=True)
    assert "nextdraw was not found" in desk.plot("--model 9").stderr
    assert desk.plotter.last == ""


def test_refills_come_after_so_much_ink_even_within_a_stroke(desk):
    wanted = desk.draw_up("pagesize -l a6 rect 1cm 1cm 12cm 8cm")
    for filling in (1, 2):
        assert "Refill" in desk.plot("--refill 15cm", answers=["", "q"]).stdout
        assert desk.plotter.drawn == pytest.approx(150 * filling, abs=0.1)
        assert np.allclose(desk.plotter.place, 0)
    desk.finish()
    desk.check(wanted)


def test_settings_are_taken_by_the_driver(desk):
    wanted = desk.draw_up("pagesize a6 line 1cm 1cm 3cm 12cm")
    Path("conf.py").write_text("copies = 2\nmode = 'layers'\ndefault_layer = 9\npage_delay = 0\n")
    desk.finish(
        "--driver-config conf.py --no-rotate --const-speed --pen-delay-up -20 --pen-rate-raise 100"
    )
    desk.check(wanted)


def test_a_driver_that_only_previews_is_refused(desk):
    save(line(10))
    Path("conf.py").write_text("preview = True")
    assert "preview" in desk.plot("--driver-config conf.py").stderr


MACHINE = "[plotart.machine]\nmodel = 2\nspeed-pendown = 50\npen_pos_up = 45\npen_delay_down = 70\n"


def test_the_machine_is_stated_once(stand_in):
    Path("v.toml").write_text(MACHINE)
    wide = "pagesize -l a3 line 1cm 1cm 40cm 1cm"
    stated = "--model 2 --speed-pendown 50 --pen-pos-up 45 --pen-delay-down 70"
    spelt_out = invoke(f"{wide} plottime --json {stated}").stdout
    assert invoke(f"{wide} plottime --json").stdout != spelt_out
    assert invoke(f"-c v.toml {wide} preflight plottime --json writepens .").stdout == spelt_out
    stand_in.finish("-c v.toml --speed-pendown 60")
    for words in ("--model 2", "--speed_pendown 60", "--pen_pos_up 45", "--pen_delay_down 70"):
        assert all(words in call for call in calls())


@pytest.mark.parametrize(
    ("line", "words"), [("modle = 2", "did you mean model"), ("model = 99", "has model = 99")]
)
def test_a_slip_in_the_config_is_named(line, words):
    Path("v.toml").write_text(f"[plotart.machine]\n{line}")
    assert words in invoke("-c v.toml line 0 0 9 9 plottime").stderr


def test_a_nextdraw_gets_its_delays_through_a_config(nextdraw):
    if nextdraw.real:
        pytest.skip("only the stand-in tells what its config held")
    save(line(10))
    Path("it's.py").write_text("pen_pos_up = 55")
    nextdraw.finish('--pen-delay-up 30 --const-speed --driver-config "it\'s.py"')
    assert all(
        words in calls()[-1] for words in ("pen_pos_up=55", "pen_delay_up=30", "--handling 4")
    )


def test_only_the_user_can_name_a_driver_config(stand_in):
    stand_in.draw_up()
    Path("conf.py").write_text("")
    stand_in.plot("--driver-config conf.py", answers=["", "q"])
    assert "give that again" in stand_in.plot().stderr

    record = Path("drawing.svg.progress/progress.json")
    planted = {"driver_config": None, "settings": {"driver_config": "conf.py"}}
    record.write_text(json.dumps(json.loads(record.read_text()) | planted))
    Path("calls").unlink()
    stand_in.finish()
    assert "conf.py" not in Path("calls").read_text()
    for recipe in (
        'steps = [{command="route", driver-config="conf.py"}]',
        '[plotart.machine]\ndriver_config="conf.py"',
    ):
        Path("r.toml").write_text(recipe)
        assert "unknown key" in plotart_cli("render r.toml").stderr


def test_a_plot_cannot_be_turned_halfway(stand_in):
    stand_in.draw_up("pagesize a6 line 9 9 99 99 line -l 2 9 50 99 50")
    stand_in.plot(answers=["", "q"])
    assert "began with --rotate" in stand_in.plot("--no-rotate").stderr


def test_a_dry_run_prints_commands_and_writes_nothing(stand_in, monkeypatch):
    stand_in.draw_up()
    monkeypatch.setenv("PATH", "")
    printed = stand_in.plot(
        "--dry-run --model 2 --servo brushless --port 'a; b'"
    ).stdout.splitlines()
    assert len(printed) == 2
    for part in ("--port 'a; b'", "--model 2", "--penlift 3", "--reordering 4"):
        assert part in printed[0]
    assert not Path("drawing.svg.progress").exists()
    assert "axidraw.com" in stand_in.plot().stderr


def test_plot_gives_the_plot_sheets_time(stand_in):
    stand_in.draw_up("pagesize a6 fit --seed 7 --rendering outline --pens 1 route")
    (time,) = re.findall(r"total \|  \|  \| ([^|]+) \|", Path("drawing-plot-sheet.md").read_text())
    assert f"{time} left in all" in stand_in.plot("--dry-run").stderr


def test_the_prompts_say_which_pen_relies_on_which(stand_in):
    stand_in.draw_up(ROUTED)
    said = stand_in.plot(answers=["s", "s"])
    assert "relies on pen 1 black" in said.stdout and "tracks of pen 2 silver" in said.stdout
    assert said.stderr.count("pen 2 silver was routed with --under-ink") == 1


def test_a_pens_speed_reaches_the_driver(stand_in):
    Path("set.toml").write_text('[pen_config.a]\nlayers = [{name="sky", color="blue", speed=60}]')
    stand_in.draw_up("pagesize 6x5cm flower --seed 1 --count 3 --pens set.toml")
    assert "Pen 1 sky (" in stand_in.finish().stdout
    assert 'label="1+S60 sky"' in Path("drawing.svg.progress/pen-1.svg").read_text()
