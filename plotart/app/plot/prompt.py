"""The question that `plotart plot` asks before each step, and the answers that it takes."""

import re
from typing import NamedTuple

import click

from plotart.app.plot import wording
from plotart.app.plot.session import HOMING, Need, Plot
from plotart.app.plot.verdict import Carriage

# Each is typed as its first letter, or whole. The usual ones stand in the question.
USUAL = {
    "afresh": "a to start this pen afresh",
    "moved": "m if the carriage has been moved",
    "skip": "s to skip this pen",
    "quit": "q to quit",
}
MORE = {
    "up": "u raises the pen, and u 50 tries a new height for that",
    "down": "d lowers it, and d 35 tries a new height for that",
    "free": "f frees the motors, so that you can push the carriage",
    "home": "h sends the carriage home",
    "outline": "o goes round the ink's bounds with the pen up",
    "back": "b 3 goes back over this pen's last 3 minutes, if it has run dry",
}
WITH_A_NUMBER = ("up", "down", "back")
AGREEING = ("", "y", "yes", "p", "plot", "r", "resume")


class Answer(NamedTuple):
    choice: str  # one of USUAL or MORE, or "go"
    number: str | None = None


def ask(plot: Plot, need: Need) -> Answer:
    offered = _offered(plot, need)
    choices = {key: word for word in offered for key in (word, word[0])}
    choices |= dict.fromkeys(AGREEING, "go") | {"n": "quit", "no": "quit"}
    usual = [USUAL[word] for word in offered if word in USUAL]
    question = ", ".join([f"Enter to {wording.ACTIONS[need]}", *usual, "? for more"])
    while True:
        typed = click.prompt(question, default="", show_default=False).strip().lower()
        parts = re.fullmatch(r"([a-z]*)\s*(\S+)?", typed)
        choice, number = (choices.get(parts[1]), parts[2]) if parts else (None, None)
        if choice and (choice in WITH_A_NUMBER if number else choice != "back"):
            return Answer(choice, number)
        up, down = plot.driver.heights()
        lines = [MORE[word] for word in offered if word in MORE]
        click.echo("\n".join(f"  {line}" for line in lines))
        click.echo(f"  Heights go from 0 to 100. Up is {up}, and down is {down}.")


def _offered(plot: Plot, need: Need) -> list[str]:
    at_a_pen, carriage = need not in HOMING, plot.progress.carriage
    has_drawn = at_a_pen and need != Need.FIT_PEN
    allowed = {
        "afresh": has_drawn,
        "back": has_drawn,
        "moved": carriage.knows_the_way_home,
        "skip": at_a_pen,
        "down": need != Need.PUSH_HOME,  # it would be dragged
        "free": need != Need.PUSH_HOME,
        "home": at_a_pen and carriage != Carriage.HOME,
        "outline": at_a_pen,
    }
    return [word for word in (*USUAL, *MORE) if allowed.get(word, True)]
