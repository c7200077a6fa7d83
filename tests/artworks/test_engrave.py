from pathlib import Path

import numpy as np
import pytest
import shapely
from PIL import Image

import plotart
from plotart.artworks.engrave import Engrave
from plotart.drawing.color import labs, lightness
from plotart.plotting.wear import HEAVY, worst_wear
from plotart.progress import collected
from tests.helpers import DATA, ink, refusal, same_lines, svg, vpype
from tests.likeness import FINE, coverage, likeness, on_white, photograph

SMALL = {"seed": 1, "page": plotart.Page(70, 70), "margin": 5}
Y, X = np.mgrid[-1:1:240j, -1:1:240j]


def picture(greys, name="picture.png"):
    Image.fromarray(np.rint(255 * np.clip(greys, 0, 1)).astype(np.uint8)).save(name)
    return name


def inked(drawing):
    """The share of each sample inside the margin that the first pen inks."""
    return coverage(drawing.layers[0], drawing.page)[5 * FINE : -5 * FINE, 5 * FINE : -5 * FINE]


def steps_of(drawing):
    """The middle of each short piece of line, and the piece, as complex numbers."""
    lines = ink(drawing).subdivided(0.5)
    points, drawn = lines.points.view(complex)[:, 0], lines.strides[1:] > 0.2
    return (points[1:] + points[:-1])[drawn] / 2, np.diff(points)[drawn]


@pytest.mark.parametrize("lines", Engrave.lines.words)
def test_a_ramp_has_its_tones_and_no_band(lines):
    ramp = picture((X + 1) / 2)
    drawing = plotart.engrave(image=ramp, lines=lines, faithful=True, **SMALL)
    strips = inked(drawing).reshape(480, 20, 24).mean(axis=(0, 2))
    assert strips == pytest.approx(np.linspace(0.975, 0.025, 20), abs=0.04)
    assert worst_wear(list(drawing.layers)).passes < 0.7 * HEAVY


def test_a_photograph_is_like_itself_in_one_pen_and_in_three():
    settings = {"image": photograph("coffee"), "faithful": True, "seed": 1, "page": "a6"}
    assert likeness(plotart.engrave(pens="black", **settings), settings["image"])[0] > 0.9
    drawer = plotart.engrave(pens="#151515,#d21f26,#f4d820", paper="white", **settings)
    assert likeness(drawer, settings["image"])[1] < 5


def test_lines_run_round_a_form():
    rings = picture(0.68 + 0.2 * np.sin(14 * np.hypot(X, Y)))
    places, pieces = steps_of(plotart.engrave(image=rings, faithful=True, **SMALL))
    off_circle = np.abs(np.cos(np.angle(pieces / (places - 35 - 35j))))
    assert np.median(off_circle) < 0.15


def test_lines_cross_only_in_the_shade():
    halves = picture(np.where(X < 0, 0.22, 0.6))
    places, pieces = steps_of(plotart.engrave(image=halves, faithful=True, angle=0, **SMALL))
    steep = np.abs(np.sin(np.angle(pieces))) > 0.6
    assert steep[places.real < 30].mean() > 0.15 and steep[places.real > 40].mean() < 0.01


def test_parallel_lines_keep_their_angle_and_spacing():
    grey = picture(np.full((9, 9), 0.8))
    drawing = plotart.engrave(image=grey, lines="parallel", angle=0, spacing=1.4, **SMALL)
    assert np.diff(np.unique(ink(drawing).points[:, 1].round(3))) == pytest.approx(1.4)


def test_a_spiral_is_one_stroke_where_no_tone_is_light():
    disc = shapely.Point(35, 35).buffer(25, 64)
    grey = picture(0.4 + 0.1 * X)
    drawing = plotart.engrave(image=grey, lines="spiral", faithful=True, inside=disc, **SMALL)
    assert ink(drawing).lengths.max() > 0.95 * ink(drawing).lengths.sum()


def test_a_line_finer_than_the_spacing_is_drawn_where_it_is():
    hair = picture(np.abs(np.hypot(X, Y) - 0.6) / 0.012)
    drawn = ink(plotart.engrave(image=hair, **SMALL)).geometry()
    assert shapely.hausdorff_distance(drawn, shapely.Point(35, 35).buffer(18).exterior, 0.2) < 0.7


def test_a_dull_picture_is_tuned_unless_faithful():
    dull = picture(0.5 + 0.2 * X)
    tuned, kept = (inked(plotart.engrave(image=dull, faithful=f, **SMALL)) for f in (False, True))
    assert tuned[:, :48].mean() - tuned[:, -48:].mean() > 0.7
    assert kept[:, :48].mean() - kept[:, -48:].mean() == pytest.approx(0.36, abs=0.04)


def test_ink_lightens_every_tone_alike():
    grey = picture(np.full((9, 9), 0.2))
    assert inked(plotart.engrave(image=grey, ink=0.5, **SMALL)).mean() == pytest.approx(
        0.4, abs=0.03
    )


def test_each_patch_takes_its_own_pen_alone():
    drawing = vpype(
        f"pagesize -l 100x40mm engrave --seed 1 --pens cmyk --margin 5mm '{DATA}/three-patches.png'"
    )
    patches = np.asarray(Image.open(DATA / "three-patches.png"))[25, 25::50]
    assert sorted(layer.pen.name for layer in drawing.layers) == ["cyan", "magenta", "yellow"]
    for layer in drawing.layers:
        left, _, right, _ = layer.paths.bounds
        assert right - left < 32
        assert layer.pen.color == "#" + bytes(patches[int((left + right) / 2 - 5) // 30]).hex()
    assert (
        np.abs(on_white(drawing)[80:240, 80:240].mean(axis=(0, 1)) - patches[0] / 255).max() < 0.2
    )


@pytest.mark.parametrize("settings", [{"pens": "sea"}, {"spacing": 3}])
def test_the_paper_is_spared(settings):
    drawing = plotart.engrave(image=photograph("chelsea"), **settings, **SMALL)
    assert worst_wear(list(drawing.layers)).passes < HEAVY


def test_a_number_of_pens_takes_the_pictures_colours():
    sea = picture(np.dstack([0.1 + 0 * X, 0.3 + 0.1 * X, 0.75 + 0 * X]) * (Y[..., None] + 1) / 1.6)
    key, tint = plotart.engrave(image=sea, pens=2, faithful=True, **SMALL).layers
    assert lightness(key.pen.color) < 20 and tint.pen.name in ("blue", "cobalt")


def test_dark_paper_gets_light_ink_where_the_picture_is_light():
    drawing = plotart.engrave(image=picture(X > 0), paper="dark", **SMALL)
    assert lightness(drawing.layers[0].pen.color) > 90 and ink(drawing).bounds[0] > 34


def test_what_is_transparent_stays_bare():
    cut_out = picture(np.dstack([0.3 + 0 * X, X > 0]))
    for settings in ({}, {"paper": "dark"}, {"pens": "sea"}):
        assert ink(plotart.engrave(image=cut_out, **settings, **SMALL)).bounds[0] > 34


@pytest.mark.parametrize("lines", Engrave.lines.words)
def test_nothing_leaves_the_region(lines):
    ring = shapely.Point(35, 35).buffer(28) - shapely.Point(38, 33).buffer(11)
    drawing = plotart.engrave(
        image=picture(0.3 + 0.3 * X), lines=lines, inside=ring, pens=2, faithful=True, **SMALL
    )
    assert ring.buffer(0.02).covers(ink(drawing).geometry())
    assert ink(drawing).geometry().convex_hull.area > 0.95 * ring.convex_hull.area


def test_a_crop_draws_what_a_cropped_file_would():
    whole = picture(0.5 + 0.4 * np.sin(5 * X * Y))
    Image.open(whole).crop((60, 0, 180, 96)).save("part.png")
    cropped = plotart.engrave(image=whole, crop="25,0,75,40", **SMALL)
    assert same_lines(ink(cropped), ink(plotart.engrave(image="part.png", **SMALL)))


@pytest.mark.parametrize("paper", ["light", "dark"])
def test_a_grey_picture_gets_grey_pens(paper):
    drawing = plotart.engrave(image=picture((X + 1) / 2), pens=3, paper=paper, **SMALL)
    chromas = np.hypot(*labs([layer.pen.color for layer in drawing.layers]).T[1:])
    assert chromas.max() < 5


def test_a_vignette_fades_to_bare_corners():
    shares = inked(plotart.engrave(image=picture(np.full((9, 9), 0.4)), vignette=0.5, **SMALL))
    outward = shares[220:260, 240:].reshape(40, 4, 60).mean(axis=(0, 2))
    assert outward == pytest.approx([0.6, 0.6, 0.49, 0.11], abs=0.05)
    assert shares[:50, :50].max() == 0


@pytest.mark.parametrize("size", [(1, 1), (2, 3), (3000, 2), (1, 500)])
def test_a_tiny_or_thin_picture_is_drawn(size):
    Image.linear_gradient("L").resize(size).save("odd.png")
    assert len(ink(plotart.engrave(image="odd.png", pens=2, **SMALL)))


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ("blank.png", "blank.png is blank"),
        ("cut.png", "cut.png is a damaged image"),
        ("missing.png", "cannot read missing.png"),
        ("photos/sample", "cannot read photos/sample"),
        ("--crop 0,0,50 sample", "left, top, right and bottom in percent"),
        ("--crop 50,0,50,90 sample", "it leaves nothing"),
        ("--spacing 0.3mm sample", "use 0.54mm or more"),
        ("--spacing 0.06mm --pen-width 0.03mm sample", "points, and the limit is"),
    ],
)
def test_refusals(options, words):
    Image.new("RGB", (9, 9), "white").save("blank.png")
    Path("cut.png").write_bytes(Path(picture(X)).read_bytes()[:80])
    assert words in refusal(f"engrave {options}")


@pytest.mark.slow
@pytest.mark.parametrize("name", ["astronaut", "camera", "coffee", "chelsea"])
def test_photographs_are_alike_within_an_hour(name):
    settings = {"image": photograph(name), "faithful": True, "page": plotart.Page(210, 210)}
    with collected():
        grey, colored = (
            plotart.route(plotart.engrave(seed=1, pens=p, **settings)) for p in ("black", "cmyk")
        )
    assert likeness(grey, photograph(name))[0] >= 0.9
    assert plotart.plottime(grey)["seconds"] <= 55 * 60
    assert likeness(colored, photograph(name))[1] <= 5


@pytest.mark.parametrize("artwork", ["engrave sample", "stipple --true-color --image sample"])
def test_pens_that_cannot_show_are_blamed_and_not_the_picture(artwork):
    command, *rest = artwork.split()
    said = refusal(f"pagesize 6x6cm {command} --pens white,ivory {' '.join(rest)}")
    assert "these pens would not show" in said and "--paper dark" in said


def test_an_svg_is_sent_to_readart():
    assert "readart draws those" in refusal(f"engrave {svg('')}")
