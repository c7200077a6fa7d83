"""The two layers of scaffolding behind the great timbers: one dark in the shade, one far off."""

import numpy as np

from plotart.artworks.structure.framing import BRACINGS, Frame, erect, screen, storeys
from plotart.artworks.structure.rock import Rock
from plotart.artworks.structure.scaffold import bearing
from plotart.artworks.structure.site import FAR, MIDDLE
from plotart.artworks.structure.sketch import Ink, Sketch
from plotart.artworks.structure.timber import LEDGER, Timber, draw_behind
from plotart.geometry.chance import Rng
from plotart.geometry.paths import Paths

RECEDING = 0.88  # the size of a frame's back against its front


def middle_layer(sketch: Sketch, rock: Rock, frames: list[Frame], rng: Rng) -> None:
    """The back of each near frame in perspective, so that it is a tower and not a fence."""
    site, timber = sketch.site, Timber(MIDDLE)
    eye = np.array([rock.across(0.5 + rng.choice([-0.45, 0.45])), site.horizon])
    for near in frames:
        feet, heads = (eye + (points - eye) * RECEDING for points in (near.feet, near.heads))
        feet[:, 1] = site.ground(0.3)
        heads[:, 0] = np.clip(heads[:, 0], rock.across(0.04), rock.across(0.96))
        heads[:, 1] = bearing(rock, heads[:, 0])
        levels = np.append(feet[0, 1], eye[1] + (near.levels[1:] - eye[1]) * RECEDING)
        back = Frame(feet, heads, levels)
        erect(timber, back, 2.2, "zigzag", rng)
        for post in range(len(feet)):
            for front, rear in zip(near.levels[1:], back.levels[1:]):
                if near.reaches(post, front) and back.reaches(post, rear):
                    timber.add(near.at(post, front), back.at(post, rear), 1.5, LEDGER)
        _gloom(sketch, near, rng)
        screen(sketch, near, FAR + 0.5)
        screen(sketch, back, FAR + 0.5)
    draw_behind(sketch, timber, Ink.MAIN, 1.8)


def far_layer(sketch: Sketch, rock: Rock, rng: Rng) -> None:
    """Slender towers of any height. Those beneath the rock reach it."""
    site, timber = sketch.site, Timber(FAR)
    ground = site.horizon - 0.6
    x, end = max(rock.across(rng.uniform(-0.12, 0.08)), 5), rock.across(rng.uniform(0.95, 1.1))
    while x < end - 10:
        xs = x + np.cumsum(np.append(0, rng.uniform(5.5, 9, rng.integers(1, 4))))
        if xs[-1] > site.width - 5:
            break
        if rock.across(0.02) < xs[0] < xs[-1] < rock.across(0.98):
            tops = bearing(rock, xs)
        else:  # stepping down away from the rock
            steps = np.abs(xs - rock.across(0.5))
            height = (ground - rock.bounds[1]) * rng.uniform(0.3, 0.7)
            tops = ground - np.maximum(height - (steps - steps.min()) * rng.uniform(0, 1.6), 12)
        heads = np.c_[xs + (xs.mean() - xs) * 0.2, tops]
        levels = storeys(ground, tops.min(), rng.uniform(7.5, 10.5), rng)
        frame = Frame(np.c_[xs, 0 * xs + ground], heads, levels)
        erect(timber, frame, 0.7, BRACINGS[int(rng.random() < 0.65)], rng)
        screen(sketch, frame, FAR - 0.5)
        x = xs[-1] + rng.uniform(8, 22)
    draw_behind(sketch, timber, Ink.DISTANCE, 0)


def _gloom(sketch: Sketch, frame: Frame, rng: Rng) -> None:
    """The rock's shadow within a frame, fading downwards."""
    posts = np.arange(len(frame.feet))
    between = np.linspace(0, posts[-1], int(np.ptp(frame.heads[:, 0]) / sketch.site.pitch) + 2)
    heads, feet = (
        np.c_[np.interp(between, posts, ends[:, 0]), np.interp(between, posts, ends[:, 1])]
        for ends in (frame.heads, frame.feet)
    )
    share = np.resize([0.6, 0.26, 0.42, 0.2], len(between)) * (0.75 + 0.4 * between / posts[-1])
    # Where the frame narrows, lines end before they can run together.
    share *= (
        rng.uniform(0.85, 1.15, len(share))
        * min(np.ptp(feet[:, 0]) / np.ptp(heads[:, 0]), 1) ** 0.3
    )
    share *= np.minimum(65 / (feet - heads)[:, 1], 1)
    ends = heads + (feet - heads) * share[:, None]
    sketch.draw(Paths.even(np.stack([heads, ends], axis=1)), MIDDLE - 1)
