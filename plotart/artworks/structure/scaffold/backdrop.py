"""The two layers of scaffolding behind the great frames: one dark in the shade, one far off."""

import numpy as np

from plotart.artworks.structure.between import Between, either_way
from plotart.artworks.structure.depths import FAR, MIDDLE, SCREEN
from plotart.artworks.structure.rock.rock import Rock
from plotart.artworks.structure.scaffold.framing import Frame, erect, hide_behind, on_level, storeys
from plotart.artworks.structure.scaffold.struts import bearing
from plotart.artworks.structure.site import Rows, point
from plotart.artworks.structure.sketch import Ink, Sketch
from plotart.artworks.structure.timber import LEDGER, Member, Timber, draw_behind
from plotart.geometry.arrays import Floats
from plotart.geometry.chance import Rng
from plotart.geometry.paths import Paths


class FrameBack:
    """The back of a great frame."""

    SIZE = 0.88  # against its front: smaller makes it deeper
    EYE = 0.45  # how far we stand from the rock's middle, as a share of its width
    HEADS_WITHIN = (0.04, 0.96)  # shares of the rock's width
    GIRTH = 2.2
    TIE = Member(1.5, LEDGER)  # from front to back
    BOLDNESS = 1.8  # weight, for each unit of girth above 1


class FrameShadow:
    """The rock's shadow within a great frame: strokes that hang from its head."""

    LENGTHS = (0.6, 0.26, 0.42, 0.2)  # in turn, as shares of the frame's height,
    TALLEST = 65  # which counts as at most this
    AT_LEFT, RIGHTWARD = 0.75, 0.4  # they grow longer away from the sun
    RAGGED = Between(0.85, 1.15)
    NARROWING = 0.3  # a power: where a frame narrows, they end before they can run together


class FarTower:
    HEIGHT = Between(0.3, 0.7)  # of one beside the rock, as a share of the way to the rock's top
    STEP_DOWN = Between(0, 1.6)  # the height lost for each unit away from the rock
    LOWEST = 12
    BAYS, BAY, STOREY = Between(1, 3), Between(5.5, 9), Between(7.5, 10.5)
    TAPER = 0.2  # the share of its width that it loses by its head
    GIRTH = 0.7
    ZIGZAG_CHANCE = 0.65  # or else it is braced with crosses
    BEYOND_HORIZON = 0.6  # where it stands
    APART = Between(8, 22)
    # As shares of the rock's width: where the row starts and ends, and what is under the rock.
    FIRST, LAST, UNDER_ROCK = Between(-0.12, 0.08), Between(0.95, 1.1), (0.02, 0.98)
    LEAST_ROOM = 10  # before the row's end, for one more
    MARGIN = 5  # to the sides of the picture
    HIDES = FAR - 0.5  # the depth behind which nothing shows through it


def middle_layer(sketch: Sketch, rock: Rock, frames: list[Frame], rng: Rng) -> None:
    """The back of each great frame in perspective, so that it is a tower and not a fence."""
    site, timber = sketch.site, Timber(MIDDLE)
    eye = point(rock.across(0.5 + either_way(rng) * FrameBack.EYE), site.horizon)
    for front in frames:
        back = _back_of(front, eye, site.ground(Rows.BACKS), rock)
        erect(timber, back, FrameBack.GIRTH, "zigzag", rng)
        for post in range(len(front.feet)):
            for near, far in zip(front.levels[1:], back.levels[1:]):
                if front.reaches(post, near) and back.reaches(post, far):
                    timber.add(front.at(post, near), back.at(post, far), FrameBack.TIE)
        _shadow_within(sketch, front, rng)
        hide_behind(sketch, front, SCREEN)
        hide_behind(sketch, back, SCREEN)
    draw_behind(sketch, timber, Ink.MAIN, FrameBack.BOLDNESS)


def far_layer(sketch: Sketch, rock: Rock, rng: Rng) -> None:
    """A row of slender towers on the horizon."""
    site, timber = sketch.site, Timber(FAR)
    ground = site.horizon - FarTower.BEYOND_HORIZON
    x = max(rock.across(FarTower.FIRST.pick(rng)), FarTower.MARGIN)
    end = rock.across(FarTower.LAST.pick(rng))
    while x < end - FarTower.LEAST_ROOM:
        xs = x + np.cumsum(np.append(0, FarTower.BAY.picks(rng, FarTower.BAYS.whole(rng))))
        if xs[-1] > site.width - FarTower.MARGIN:
            break
        tops = _far_tops(rock, xs, ground, rng)
        heads = np.c_[xs + (xs.mean() - xs) * FarTower.TAPER, tops]
        levels = storeys(ground, tops.min(), FarTower.STOREY.pick(rng), rng)
        frame = Frame(on_level(xs, ground), heads, levels)
        bracing = "zigzag" if rng.random() < FarTower.ZIGZAG_CHANCE else "cross"
        erect(timber, frame, FarTower.GIRTH, bracing, rng)
        hide_behind(sketch, frame, FarTower.HIDES)
        x = xs[-1] + FarTower.APART.pick(rng)
    draw_behind(sketch, timber, Ink.DISTANCE, boldness=0)


def _back_of(front: Frame, eye: Floats, ground: float, rock: Rock) -> Frame:
    feet, heads = (
        eye[0] + (ends[:, 0] - eye[0]) * FrameBack.SIZE for ends in (front.feet, front.heads)
    )
    left, right = rock.across(np.array(FrameBack.HEADS_WITHIN))
    heads = np.clip(heads, left, right)
    levels = np.append(ground, eye[1] + (front.levels[1:] - eye[1]) * FrameBack.SIZE)
    return Frame(on_level(feet, ground), np.c_[heads, bearing(rock, heads)], levels)


def _far_tops(rock: Rock, xs: Floats, ground: float, rng: Rng) -> Floats:
    """The y of each post's head. A tower under the rock reaches it; one beside it steps down."""
    left, right = rock.across(np.array(FarTower.UNDER_ROCK))
    if left < xs[0] and xs[-1] < right:
        return bearing(rock, xs)
    away = np.abs(xs - rock.across(0.5))
    tallest = (ground - rock.top) * FarTower.HEIGHT.pick(rng)
    heights = tallest - (away - away.min()) * FarTower.STEP_DOWN.pick(rng)
    return np.asarray(ground - np.maximum(heights, FarTower.LOWEST))


def _shadow_within(sketch: Sketch, frame: Frame, rng: Rng) -> None:
    posts = np.arange(len(frame.feet))
    count = int(np.ptp(frame.heads[:, 0]) / sketch.site.pitch) + 2
    places = np.linspace(0, posts[-1], count)  # counted in posts
    heads, feet = (
        np.c_[np.interp(places, posts, ends[:, 0]), np.interp(places, posts, ends[:, 1])]
        for ends in (frame.heads, frame.feet)
    )
    from_sun = FrameShadow.AT_LEFT + FrameShadow.RIGHTWARD * places / posts[-1]
    narrowing = min(np.ptp(feet[:, 0]) / np.ptp(heads[:, 0]), 1) ** FrameShadow.NARROWING
    shares = np.resize(FrameShadow.LENGTHS, count) * from_sun
    shares *= FrameShadow.RAGGED.picks(rng, count) * narrowing
    shares *= np.minimum(FrameShadow.TALLEST / (feet - heads)[:, 1], 1)
    tips = heads + (feet - heads) * shares[:, None]
    sketch.draw(Paths.even(np.stack([heads, tips], axis=1)), MIDDLE - 1)
