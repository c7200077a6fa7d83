import base64
import json
import struct
import tomllib

import numpy as np
import pytest
from scipy.signal import periodogram

from plotart.app import pipeline
from plotart.app.recipe import Recipe
from plotart.app.studio import film
from tests.studio.room import (
    download,
    inked_pixels,
    settle,
    start_from,
    until,
)

pytestmark = pytest.mark.xdist_group("studio")
RATE = 16_000
RENDER = """async ([seed, seconds, rate, gap]) => {
    const { Soundtrack } = await import("./life/soundtrack.js");
    const context = new OfflineAudioContext(2, seconds * rate, rate);
    const soundtrack = new Soundtrack(context, seed);
    soundtrack.planUntil(seconds);
    for (let step = 1; gap && step * gap < seconds; step++) {
        soundtrack.ring(step * gap, { step, across: (step % 5) / 4, size: 0.5 });
    }
    const sound = await context.startRendering();
    const reader = new FileReader();
    reader.readAsDataURL(new Blob([sound.getChannelData(0), sound.getChannelData(1)]));
    await new Promise((resolve) => (reader.onload = resolve));
    return reader.result.split(",")[1];
}"""


def rendered(page, seed, seconds, gap=None):
    """Both channels, with a cell sending out shoots after each `gap` seconds."""
    data = base64.b64decode(page.evaluate(RENDER, [seed, seconds, RATE, gap]))
    return np.frombuffer(data, "<f4").reshape(2, -1)


def notes_in(sound, weakest):
    """The MIDI notes that sound, down to a share of the strongest one's power."""
    hertz, power = periodogram(sound, RATE, "hann")
    notes = np.rint(69 + 12 * np.log2(hertz.clip(10) / 440)).astype(int)
    by_note = np.bincount(notes, power.sum(axis=0))
    return np.flatnonzero(by_note > weakest * by_note.max()).tolist()


@pytest.mark.slow
def test_the_soundtrack_is_neither_silent_nor_clipping_and_is_the_seeds_own(blank_page):
    crowded, again, other = (rendered(blank_page, seed, 16, gap=1 / 12) for seed in (7, 7, 8))
    assert np.abs(crowded - again).max() < 1e-3 < 0.05 < np.abs(crowded - other).max()
    for sound in (crowded, other):
        loudness = np.sqrt((sound[:, 3 * RATE :].reshape(2, -1, RATE) ** 2).mean(axis=(0, 2)))
        assert 0.04 < loudness.min() < loudness.max() < 0.25
        assert np.abs(sound).max() < 0.8
        assert np.abs(sound[0] - sound[1]).max() > 0.05


@pytest.mark.parametrize("seed", [1, 2])
def test_the_soundtrack_opens_on_a_seventh_chord_and_cells_ring_its_upper_notes(blank_page, seed):
    quiet, ringing = (rendered(blank_page, seed, 7, gap)[:, 3 * RATE :] for gap in (None, 0.5))
    bass, *upper = notes_in(quiet, 0.06)
    chord = {(note - bass) % 12 for note in upper} | {0}
    assert chord in ({0, 3, 7, 10}, {0, 4, 7, 11})
    melody = {(note - bass) % 12 for note in notes_in(ringing - quiet, 0.1)}
    assert melody and melody <= chord - {0, 7} | {2}


def strokes_of(packed):
    """Of each part of a reel, each with its pen."""
    at = 4 + struct.unpack("<I", packed[:4])[0]
    header, layers = json.loads(packed[4:at]), []
    for layer in header["layers"]:
        offsets = np.frombuffer(packed, "<u4", layer["strokes"] + 1, at)
        points = np.frombuffer(packed, "<f4", 2 * layer["size"], at + offsets.nbytes)
        at += offsets.nbytes + points.nbytes
        layers.append(
            [(layer["color"], one.tobytes()) for one in np.split(points, 2 * offsets[1:])[:-1]]
        )
    return [[one for _ in range(count) for one in layers.pop(0)] for count in header["parts"]]


def test_each_frame_of_a_reel_is_the_drawing_of_that_step():
    def recipe(**more):
        life = {"command": "life", "inside": 1, "pens": "own", "min-radius": "0.6mm"} | more
        dish = {"command": "circle", "x": "50mm", "y": "70mm", "r": "33mm"}
        steps = [{"command": "pagesize", "size": "a6"}, dish, {"command": "analog"}, life]
        pens = {"own": {"layers": [{"color": "red"}, {"color": "blue"}]}}
        return Recipe.of({"seed": 1, "steps": steps, "pen_config": pens}, "dish", None)

    lasting, *frames = strokes_of(film.reel(recipe(), 20, 4))
    assert lasting and all(frames)
    for step, frame in enumerate(frames, 20):
        layers = pipeline.run(recipe(steps=step)).layers
        wanted = [
            (one.pen.color, line.astype("<f4").tobytes()) for one in layers for line in one.paths
        ]
        assert sorted(lasting + frame) == sorted(wanted)

    outline = film.outline(recipe())
    assert pipeline.run(recipe(steps=outline["last"]))
    with pytest.raises(ValueError, match="every cell has died"):
        pipeline.run(recipe(steps=outline["last"] + 1))
    assert outline["sendings"]
    assert not film.outline(recipe(shoots=0, spores=0))["sendings"]


@pytest.mark.slow
def test_life_plays_and_scrubs_and_keeps_the_moment_and_is_silent_until_asked(page):
    def kept():
        settle(page)
        return tomllib.loads(download(page, "#download-recipe").decode())["steps"][1]["steps"]

    page.evaluate("""() => {
        window.contexts = [];
        window.AudioContext = class extends AudioContext { constructor(...given) { super(...given); contexts.push(this); } };
    }""")
    start_from(page, "life")
    settle(page)
    lush = inked_pixels(page)
    page.keyboard.press("p")
    until(lambda: 10 < int(page.input_value("#step")) < 100, page)
    assert 0 < inked_pixels(page) < lush
    assert page.evaluate("contexts.length") == 0
    page.click("#sound")
    until(lambda: page.evaluate("contexts[0].currentTime") > 0.2, page)
    page.click("#live")
    assert kept() == int(page.input_value("#step")) == int(page.input_value("#step-2-steps"))

    box, early = page.locator("#step").bounding_box(), inked_pixels(page)
    page.mouse.move(box["x"] + 10, box["y"] + 10)
    page.mouse.down()
    page.mouse.move(box["x"] + 0.4 * box["width"], box["y"] + 10)
    until(lambda: inked_pixels(page) > early, page)
    page.mouse.up()
    assert kept() == int(page.input_value("#step")) > 100
    start_from(page, "small.toml")
    until(lambda: page.evaluate("contexts[0].state") == "closed", page)
