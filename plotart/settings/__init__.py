"""One declaration for each setting. Options, recipe keys, controls and docs all come from it."""

from plotart.settings.declaration import Setting, Settings
from plotart.settings.dice import Dice
from plotart.settings.kinds import Angle, Choice, Count, File, Flag, Length, Number, Text

__all__ = [
    "Angle",
    "Choice",
    "Count",
    "Dice",
    "File",
    "Flag",
    "Length",
    "Number",
    "Setting",
    "Settings",
    "Text",
]
