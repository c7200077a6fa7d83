"""The works: how the miners get up the rock, and get the stone down."""

from plotart.artworks.structure.works.cranes import derrick
from plotart.artworks.structure.works.incline import incline
from plotart.artworks.structure.works.towers import stair_tower, watchtower
from plotart.artworks.structure.works.yard import Yard

STAND_APART = ("bridge", "incline")  # the rock hangs well to one side for these
ROOM_APART = 42  # with less beside the rock, they give way to a tower
ROOM_FOR_TOWER = 21  # with less, a tower gives way to a derrick


def build(yard: Yard, kind: str) -> None:
    """`kind` is the trait `works`."""
    if kind == "bridge" and yard.room > ROOM_APART:
        watchtower(yard)
    elif kind == "incline" and yard.room > ROOM_APART:
        incline(yard)
    elif kind == "derrick" or yard.room < ROOM_FOR_TOWER:
        derrick(yard)
    else:
        stair_tower(yard)
