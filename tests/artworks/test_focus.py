import hashlib
import io
import zipfile
from pathlib import Path

import numpy as np
import pytest
import shapely
from PIL import Image

import plotart
from plotart.app import recipe as recipes
from plotart.app.studio import jobs
from plotart.artworks.engrave import Engrave
from plotart.errors import PlotartError
from plotart.plotting.wear import HEAVY, worst_wear
from tests.artworks.test_engrave import SMALL, X, Y, inked, picture
from tests.helpers import ink, plotart_cli, refusal, same_lines, slow, vpype
from tests.likeness import photograph

OVAL = "30,30,70,70"
RADII = np.hypot(*np.mgrid[-1:1:480j, -1:1:480j])  # of each sample of `inked`
DISC = np.hypot(X, Y) < 0.4


def grey(**settings):
    flat = picture(np.full(X.shape, 0.42), "grey.png")
    return plotart.engrave(image=flat, faithful=True, **SMALL | settings)


@pytest.mark.parametrize("lines", Engrave.lines.words)
def test_the_focus_keeps_its_tone_and_the_ground_falls_away_with_no_step(lines):
    drawing = grey(focus=OVAL, lines=lines)
    shares = inked(drawing)
    rings = [shares[abs(RADII - radius) < 0.06].mean() for radius in np.arange(0.2, 1.2, 0.12)]
    assert rings[0] == pytest.approx(0.58, abs=0.05) and 0.12 < rings[-1] < 0.25
    assert np.diff(rings).min() > -0.17 and np.diff(rings).max() < 0.04
    assert worst_wear(list(drawing.layers)).passes < 0.7 * HEAVY


def test_lines_are_as_close_as_the_pen_allows_and_one_in_three_runs_on():
    lines = ink(grey(focus=OVAL, lines="parallel", angle=0, ink=0.9)).geometry()

    def crossings(x, top, bottom):
        cuts = lines.intersection(shapely.LineString([(x, top), (x, bottom)]))
        ys = np.sort(shapely.get_coordinates(cuts)[:, 1])
        return np.diff(ys[np.diff(ys, prepend=0) > 0.3])

    assert np.median(crossings(35, 27, 43)) == pytest.approx(1.8 * 0.3, abs=0.03)
    assert np.median(crossings(6, 6, 22)) == pytest.approx(3 * 1.8 * 0.3, abs=0.06)


@pytest.mark.slow
@pytest.mark.parametrize("options", ["", "--pens 3", "--paper dark", "--vignette 0.3"])
def test_a_portrait_plots_sooner(options):
    engrave = f"pagesize 9x9cm engrave --seed 1 --margin 5mm {options} '{photograph('astronaut')}'"
    focused, plain = (
        plotart.plottime(vpype(f"{line} route"))["seconds"]
        for line in (engrave.replace("--seed", "--focus 29,2,59,38 --seed"), engrave)
    )
    assert focused < 0.9 * plain


@pytest.mark.parametrize("focus", ["50,0,75,25", "mask.png"])
def test_a_focus_stays_on_its_part_of_the_picture_under_a_crop_and_a_shape(focus):
    picture(np.hypot(X - 0.25, Y + 0.75) < 0.25, "mask.png")
    # This crop is the top right quarter, whose own top left quarter is the focus.
    drawing = grey(focus=focus, crop="50,0,100,50", inside=shapely.box(5, 5, 65, 65))
    quarters = inked(drawing).reshape(2, 240, 2, 240).mean(axis=(1, 3))
    assert quarters[0, 0] > 0.5 and quarters[1, 1] < 0.28


def test_a_cut_out_or_a_mask_of_another_size_is_the_same_focus():
    left = X < 0
    masked = ink(grey(focus=picture(left, "mask.png")))
    Image.fromarray(np.dstack([np.zeros_like(X), 255 * left]).astype(np.uint8)).save("cut.png")
    assert same_lines(ink(grey(focus=Path("cut.png"))), masked)
    assert same_lines(ink(grey(focus=picture(left[::4, ::4], "small.PNG"))), masked)


def test_a_mask_is_sharp_along_an_outline_and_soft_across_a_plain_part():
    mask, beside = picture(DISC, "mask.png"), abs(RADII - 0.48) < 0.04
    on_outline = picture(np.where(DISC, 0.9, 0.42))
    drawing = plotart.engrave(image=on_outline, focus=mask, faithful=True, **SMALL)
    assert inked(drawing)[beside].mean() < 0.25 < 0.4 < inked(grey(focus=mask))[beside].mean()


def test_pens_are_chosen_for_the_sitter():
    colors = np.where(np.hypot(X, Y)[..., None] < 0.6, (0.8, 0.15, 0.15), (0.15, 0.3, 0.8))
    settings = {"image": picture(colors), "pens": 2, "faithful": True, **SMALL}
    names = [layer.pen.name for layer in plotart.engrave(focus=OVAL, **settings).layers]
    assert any("red" in name for name in names) and not any("blue" in name for name in names)


@pytest.mark.slow
def test_minutes_hold_with_a_focus():
    settings = {"image": photograph("astronaut"), "focus": "29,2,59,38", "minutes": 6}
    drawing = plotart.route(plotart.engrave(seed=1, page="a6", **settings))
    assert 0.85 * 360 < plotart.plottime(drawing)["seconds"] <= 360


@pytest.mark.parametrize("focus", ["0,0,100,100", "50,50,50.01,50.01"])
@pytest.mark.parametrize("lines", ["forms", *slow("spiral")])
def test_a_focus_may_be_all_or_next_to_nothing(focus, lines):
    assert len(ink(grey(focus=focus, lines=lines, page=plotart.Page(40, 30))))


def test_refusals():
    engrave = f"pagesize 4x4cm engrave --seed 1 --margin 2mm {picture(X / 2 + 0.5)}"
    picture(np.zeros((9, 9)), "black.png"), picture(np.ones((90, 60)), "tall.png")
    for options, cause in {
        "--focus face": "like mask.png",
        "--focus 1,2,3": "an oval's left",
        "--focus 60,0,40,50": "leaves nothing",
        "--focus gone.png": "cannot read gone.png",
        "--focus black.png": "marks nothing",
        "--focus 0,0,20,20 --crop 50,50,100,100": "marks nothing",
        "--focus tall.png": "other proportions",
    }.items():
        assert cause in refusal(engrave.replace("--seed", f"{options} --seed"))


def masked_recipe():
    """Its picture and its mask have the same name, as they do when a program makes the masks."""
    for folder, greys in (("photos", X / 2 + 0.5), ("masks", DISC)):
        Path("work", folder).mkdir(parents=True)
        picture(greys, f"work/{folder}/a.png")
    Path("work/r.toml").write_text(
        'seed = 1\n[[steps]]\ncommand = "pagesize"\nsize = "6x6cm"\n'
        '[[steps]]\ncommand = "engrave"\nimage = "photos/a.png"\nfocus = "masks/a.png"\n'
    )
    return "work/r.toml"


def test_a_mask_is_found_from_its_recipe_and_recorded():
    assert plotart_cli(f"render {masked_recipe()} -o first").exit_code == 0
    digest = hashlib.sha256(Path("work/masks/a.png").read_bytes()).hexdigest()
    assert digest in Path("first/r-1.svg").read_text(encoding="utf-8")
    picture(X < 0, "work/masks/a.png")
    assert "masks/a.png differs" in plotart_cli("render first/r-1.svg -o again").stderr


@pytest.mark.slow
def test_the_studios_downloads_hold_the_mask():
    recipe = recipes.load(masked_recipe())
    zipfile.ZipFile(io.BytesIO(jobs.archive(recipe))).extractall("files")
    zipfile.ZipFile(io.BytesIO(jobs.recipe_file(recipe))).extractall("recipe")
    Path("work").rename("moved")
    for source in ("files/r-1.svg", "recipe/r.toml"):
        result = plotart_cli(f"render {source} -o out --overwrite")
        assert result.exit_code == 0 and "differs" not in result.stderr
        assert same_lines(*(ink(vpype(f"read {one}/r-1.svg")) for one in ("files", "out")))


@pytest.mark.slow
def test_an_edition_draws_with_the_mask_and_notices_another():
    edition = f"edition {masked_recipe()} --seeds 1 -o prints"
    assert plotart_cli(edition).exit_code == plotart_cli("render work/r.toml -o one").exit_code == 0
    assert same_lines(*(ink(vpype(f"read {one}/r-1.svg")) for one in ("prints/seed-1", "one")))
    picture(X < 0, "work/masks/a.png")
    assert "files that have since changed" in plotart_cli(edition).stderr


@pytest.mark.parametrize("oval", [OVAL, "30% 30% 70.5% 70.%", [30, 30, 70, 70.5]])
def test_a_recipe_that_may_name_no_file_can_have_an_oval(oval):
    def asked(focus):
        return recipes.Recipe.of({"steps": [{"command": "engrave", "focus": focus}]}, "a", None)

    assert asked(oval).steps[0].files() == {} and Engrave(focus=oval).focus[0] == 30
    with pytest.raises(PlotartError, match="names a file"):
        asked("mask.png")
