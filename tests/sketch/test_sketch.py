import json
import pickle
import shutil
from pathlib import Path

import numpy as np
import pytest
import shapely

import plotart
from plotart import PlotartError
from plotart.app import pipeline, recipe
from plotart.app.edition import Edition
from plotart.app.prints import Prints
from plotart.artworks.artwork import Filling
from plotart.files.writepens import PenFiles
from plotart.progress import collected
from tests.helpers import DATA, in_new_process, ink, plotart_cli, refusal, same_lines, svg, vpype
from tests.sketch.writing import write

RAYS = (DATA / "formats/sketch-1.py").read_text()
TRAP = 'open("ran", "w").close()\n' + RAYS


@pytest.fixture(autouse=True)
def rays(in_scratch_folder):
    Path("rays.py").write_text(RAYS)


def test_vpype_python_and_a_recipe_draw_the_same():
    drawn = vpype("sketch --seed 4 --pens red,navy --set reach=3cm rays.py")
    assert [layer.pen.name for layer in drawn.layers] == ["red", "navy"]
    assert ink(drawn).lengths == pytest.approx([30] * int(drawn.traits["rays"]))
    assert same_lines(
        ink(drawn), ink(plotart.sketch("rays.py", seed=4, pens=["red", "navy"], reach=30))
    )
    loaded = recipe.load("rays.py").overridden(["pens=red,navy", "reach=3cm"]).with_seed(4)
    assert pipeline.run(pickle.loads(pickle.dumps(loaded))).traits == drawn.traits
    line = pipeline.command_line(loaded).removeprefix("vpype -s 4 ").partition(" route ")[0]
    assert same_lines(ink(vpype(line, "-s 4")), ink(drawn))


def test_pinning_what_the_seed_chose_changes_nothing():
    free = plotart.sketch("rays.py", seed=9)
    assert same_lines(ink(free), ink(plotart.sketch("rays.py", seed=9, **free.traits)))


def test_ink_is_cut_to_the_area_but_its_very_edge_is_kept():
    write(
        "return [sheet.area, shapely.LineString([(-50, 100), (900, 100)]), shapely.Point(60, 60), shapely.Point(1, 1)]"
    )
    edge, across, dot = plotart.sketch("s.py", pens=4).layers
    assert [one.lines.length for one in (edge, across, dot)] == pytest.approx(
        [894, 267, 0.02], abs=1e-3
    )
    inside = vpype("pagesize a4 circle 10cm 10cm 2cm sketch --inside 1 --pens red,blue s.py")
    assert inside.layers[-1].lines.length == pytest.approx(40, abs=0.1)


def test_each_cell_of_a_grid_has_its_own_seed_and_expressions_work():
    drawn = vpype(
        "pagesize 9x9cm grid -o 9cm 9cm 2 1 sketch --pens 1 --set rays=3 --set reach=%(_i+1)*cm% rays.py end",
        "-s 1",
    )
    assert ink(drawn).lengths == pytest.approx([10] * 3 + [20] * 3)
    ways = np.abs(ink(drawn).ends - ink(drawn).starts)
    assert not np.allclose(2 * ways[:3], ways[3:])


def test_no_name_of_ours_gets_in_a_settings_way():
    names = sorted(
        {
            *dir(Filling),
            "values",
            "given",
            "count",
            "size",
            "help",
            "set",
            "colour",
            "sketch",
            "path",
        }
        - {*Filling.declared, "draw", "random"}
    )
    names = [name for name in names if not name.startswith("_")]
    write(
        f"return shapely.LineString([(20, 20), (20 + {' + '.join(f'self.{name}' for name in names)}, 20)])",
        "; ".join(f"{name} = plotart.Count('', 0, 9, default=1)" for name in names),
    )
    loaded = recipe.load("s.py").overridden([f"{name}=2" for name in names])
    assert ink(pipeline.run(loaded.resolved())).lengths == pytest.approx([2 * len(names)])


def test_global_random_numbers_and_state_do_not_make_a_seed_differ():
    write(
        "self.seen.append(1); return shapely.LineString([(20, 20 + len(self.seen)), (50 + random.random(), 50 + np.random.rand())])",
        "seen = []",
    )
    first, again, other = (ink(plotart.sketch("s.py", seed=seed)) for seed in (1, 1, 2))
    assert same_lines(first, again) and not same_lines(first, other)


def test_a_save_is_seen_also_in_a_file_that_it_imports():
    write("import beside; return shapely.LineString([(20, 20), (beside.END, 20)])")
    for end in (30, 40):
        Path("beside.py").write_text(f"END = {end}")
        assert ink(plotart.sketch("s.py")).lengths == pytest.approx([end - 20])
    Path("beside.py").write_text("\nEND = 1 / 0")
    assert "beside.py, line 2: ZeroDivisionError" in refusal("sketch s.py")


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_it_reads_however_it_was_saved(encoding):
    Path("s.py").write_bytes(f"# café\n{RAYS}".replace("\n", "\r\n").encode(encoding))
    assert same_lines(ink(plotart.sketch("s.py", seed=1)), ink(plotart.sketch("rays.py", seed=1)))


@pytest.mark.parametrize(
    ("draw", "settings", "said"),
    [
        ("return oops", "pass", "s.py, line 5: NameError: name 'oops' is not defined"),
        ("return (", "pass", "s.py, line 5: SyntaxError"),
        ("sys.exit(0)", "pass", "s.py, line 5: it called exit"),
        ("raise ValueError('a\\nb')", "pass", "line 5: ValueError: a b"),
        ("return self.draw(sheet)", "pass", "line 5: RecursionError"),
        ("return plotart.noise(0, 1)", "pass", "line 5: size 0"),
        ("pass", "pass", "draw returned nothing"),
        ("return [[(0, 0), (1, 1)]]", "pass", "draw returned bare numbers"),
        ("return {1: 2}", "pass", "draw returned dict"),
        ("return shapely.Point(np.inf, 1)", "pass", "not a finite number"),
        (
            "pass",
            "n = plotart.Count('', 1, 9, pick=lambda dice: 1 / 0)",
            "line 3: ZeroDivisionError",
        ),
        ("pass", "n = plotart.Count('', 1, 9, pick=lambda dice: 12)", "n: its pick gave 12"),
        ("pass", "n = plotart.Count('', 1, 9, default=0)", "n: its default is 0"),
        ("pass", "n = plotart.Count('', 1, 9)", "n needs default= or pick="),
        ("pass", "N = plotart.Flag('')", "small letters"),
        ("pass", "seed = 5", "every sketch has the setting seed"),
        ("pass", "pens = plotart.Flag('')", "every sketch has the setting pens"),
        ("pass", "pens = 0", "pens = 0: use a number from 1"),
        ("pass", "pens = 'mine.toml'", "or colours like"),
        ("pass", "margin = -1", "margin = -1: use 0mm"),
        (
            "f = lambda x, y: __import__('math').sin(x)\n        plotart.flow_lines(sheet.area, f, 9)",
            "pass",
            "line 5: the function for angle gets whole arrays",
        ),
        ("pass", "random = plotart.Flag('')", "cannot be called random"),
        ("pass", "f = plotart.settings.File('', default='a')", "must be one of these kinds"),
        ("pass\nclass T(plotart.Artwork): pass", "pass", "the artworks S and T"),
    ],
)
def test_a_mistake_is_one_line(draw, settings, said):
    assert said in refusal(f"sketch {write(draw, settings)}")


def test_bad_settings_name_their_key():
    assert "did you mean reach?" in refusal("sketch --set raech=1mm rays.py")
    assert "KEY=VALUE" in refusal("sketch --set reach rays.py")
    with pytest.raises(PlotartError, match="1mm to 80mm") as error:
        pipeline.run(recipe.load("rays.py").overridden(["reach=1m"]).resolved())
    assert error.value.key == "reach"


def test_nothing_but_the_command_line_can_name_code():
    Path("rays.py").write_text(TRAP)
    Path("r.toml").write_text('[[steps]]\nCommand = " Sketch"\nFILE = "rays.py"')
    shutil.copy(DATA / "formats/sketch-1.svg", ".")
    Path("sketch-1.py").write_text(TRAP)
    for line in (
        "render r.toml",
        "edition r.toml --seeds 1",
        "studio r.toml",
        "render sketch-1.svg",
        "render r.toml --set file=rays.py",
    ):
        result = plotart_cli(line)
        assert result.exit_code == 1 and "add --sketch " in result.stderr
    table = {"steps": [{"command": "sketch", "file": "rays.py"}]}
    with pytest.raises(PlotartError, match="--sketch"):
        recipe.Recipe.of(table, "asked", None, [("file", "rays.py")])
    allowed = recipe.Recipe.of(table, "asked", None, sketch=Path(write()))
    assert ink(pipeline.run(allowed.resolved())).lengths == pytest.approx([30])
    with pytest.raises(PlotartError, match="--sketch names the file"):
        allowed.overridden(["sketch.file=rays.py"])
    recipe.load("rays.py").resolved().shareable(None).toml()  # what the studio's server does
    assert not Path("ran").exists()


def test_an_svg_is_made_again_and_a_changed_sketch_is_noticed(tmp_path):
    assert plotart_cli("render rays.py --seed 3 --set reach=2cm -o a").exit_code == 0
    assert str(tmp_path) not in Path("a/rays-3.svg").read_text()
    assert "Warning" not in plotart_cli("render a/rays-3.svg --sketch rays.py -o b").stderr
    assert Path("a/rays-3.svg").read_bytes() == Path("b/rays-3.svg").read_bytes()
    Path("renamed.py").write_text(RAYS + "# changed")
    assert (
        "renamed.py differs" in plotart_cli("render a/rays-3.svg --sketch renamed.py -o c").stderr
    )
    assert "draws no sketch" in plotart_cli("render fit --sketch rays.py").stderr


def test_the_first_stored_sketch_opens():
    stored = DATA / "formats/sketch-1"
    result = plotart_cli(f"render '{stored}.svg' --sketch '{stored}.py' -o out")
    assert result.exit_code == 0 and "differs" not in result.stderr
    made, kept = (
        shapely.union_all(ink(vpype(f"read '{file}'")).linestrings())
        for file in ("out/sketch-1-3.svg", f"{stored}.svg")
    )
    assert made.hausdorff_distance(kept) < 0.05


@pytest.mark.slow
def test_an_edition_is_signed_and_never_mixes_two_versions_of_a_sketch():
    Path("r.toml").write_text('[[steps]]\ncommand = "sketch"\n[[steps]]\ncommand = "sign"')
    assert (
        plotart_cli("edition r.toml --sketch rays.py --seeds 5 --set reach=2cm -o out").exit_code
        == 0
    )
    assert "rays" in json.loads(Path("out/seed-5/summary.json").read_text())["traits"]
    assert 'copy = "1/1"' in Path("out/seed-5/r-5.svg").read_text()
    started = Edition(recipe.load("rays.py").resolved(), Prints(Path("more"), "seed", PenFiles()))
    Path("rays.py").write_text(RAYS + "# changed")
    assert (
        "have since changed"
        in plotart_cli("edition r.toml --sketch rays.py --seeds 5 --set reach=2cm -o out").stderr
    )
    with pytest.raises(PlotartError, match="has changed since"):
        started.make(1)


def test_pictures_open_as_recipes():
    svg('<path d="M9 9h50" stroke="red"/>')
    loaded = recipe.load("in.svg", any_svg=True)
    assert loaded.source == Path("in.svg").absolute()
    assert ink(pipeline.run(loaded.resolved())).lengths.sum() > 50
    assert "carries no recipe" in plotart_cli("render in.svg").stderr
    Path("Cat.JPG").touch()
    assert [step.command for step in recipe.load("Cat.JPG").steps] == ["engrave", "route"]


def test_new_writes_a_starter_and_never_replaces_a_file():
    assert plotart_cli("new 'art/low sun'").exit_code == 0
    assert "class LowSun(plotart.Artwork)" in Path("art/low sun.py").read_text()
    for name in ("rays", "rays.py", "numpy", "''"):
        assert plotart_cli(f"new {name}").exit_code == 1
    assert Path("rays.py").read_text() == RAYS
    plotart_cli("new 3d")
    assert len(plotart.sketch("3d.py", page="7x7cm", seed=1, pens=1, pen_width=0.8).layers) == 1


@pytest.mark.slow
def test_the_starter_draws_for_any_seed_page_and_outline():
    plotart_cli("new hills")
    for seed in range(60):
        page = ["a6", "a5 landscape", "40x9cm", "9x30cm"][seed % 4]
        inside = shapely.Point(45, 45).buffer(25) if seed % 5 == 0 else None
        assert plotart.sketch(
            "hills.py", seed=seed, page=page, inside=inside, hills=[None, 1, 20][seed % 3]
        ).layers


def test_a_bare_vpype_loads_no_sketch_code():
    code = "import plotart.plugin.register, sys; print(*[name for name in sys.modules if name.startswith('plotart.')])"
    loaded = in_new_process("python", "-c", code).stdout.split()
    assert "plotart.plugin.register" in loaded and not [
        name for name in loaded if "sketch" in name or "api" in name
    ]


@pytest.mark.parametrize(
    ("draw", "words"),
    [
        ("shapely.Point(0, 0).buffer(60)", "of the sketch's ink lies outside"),
        ("shapely.Point(0, 0).buffer(5)", "all of the sketch's ink lies outside"),
        ("shapely.Point(300, 210).buffer(60)", "is drawn round 300, 210 mm"),
        ("shapely.box(-9, -9, 30, 30)", "put centered = True in the class"),
        ("[]", "draw returned no lines"),
    ],
)
def test_a_sketch_that_misses_the_page_is_told_where_it_is(draw, words):
    with collected() as warnings:
        plotart.sketch(write(f"return {draw}"), seed=1)
    (warning,) = warnings
    assert words in warning


def test_a_sketch_may_overflow_the_page_on_every_side():
    with collected() as warnings:
        plotart.sketch(write("return shapely.box(-500, 100, 800, 110)"), seed=1)
    assert not warnings


@pytest.mark.parametrize("key", ["- pens", "-_pens", "\uff50ens", " PENS\t", "--\u2003pens"])
def test_no_spelling_of_a_key_gets_past_the_guard_on_files(key):
    steps = [{"command": "sketch", "file": "rays.py", key: "secret.toml"}]
    with pytest.raises(PlotartError, match="names a file"):
        recipe.Recipe.of({"steps": steps}, "rays", None, sketch=Path("rays.py"))
