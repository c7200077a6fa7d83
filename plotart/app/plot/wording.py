"""What to tell the user about a Plot, in the terminal or the studio."""

from plotart.app.plot.session import Need, Plot
from plotart.app.plot.verdict import Carriage
from plotart.plotting.machine import clock
from plotart.plotting.reliance import covers_of

ACTIONS = {
    Need.PUSH_HOME: "say that it is home",
    Need.SEND_HOME: "send it home",
    Need.FIT_PEN: "plot",
    Need.RESUME: "resume",
    Need.REFILL: "go on",
    Need.FILE_PAUSE: "go on",
}


def heading(plot: Plot) -> str:
    """The present pen, and the time that is left."""
    if plot.pen is None:
        waiting = ", ".join(pen.whole.title for pen in plot.waiting())
        return f"Still to plot: {waiting}." if waiting else "Finished."
    layer, left = plot.pen.whole, {pen: plot.seconds_left(pen) for pen in plot.coming()}
    return (
        f"Pen {layer.title} ({layer.pen.color}, {layer.pen.width:g} mm):"
        f" {clock(left[plot.pen])}; {clock(sum(left.values()))} left in all."
    )


def instruction(plot: Plot, need: Need) -> str:
    carriage = plot.progress.carriage
    if need == Need.PUSH_HOME:
        return (
            "The carriage's place is not certain. Leave the paper as it is, see that the pen is"
            " clear of it, and push the carriage home by hand, into the corner where it started."
        )
    if need == Need.SEND_HOME and carriage == Carriage.UNKNOWN:
        return (
            "The carriage's place is not certain, so the plotter has to find home. That forgets an"
            " origin set with the driver's own walk commands: if you set one, stop once it is home,"
            " and walk there again."
        )
    if need == Need.SEND_HOME and carriage == Carriage.COUNTED:
        return "The carriage should still be where it stopped, and has to go home."
    if need == Need.SEND_HOME:
        return "The carriage should still be where it paused, and has to go home."
    if need == Need.FIT_PEN or plot.pen is None:
        return f"Fit this pen, with the carriage at home. {_reliances(plot)}".rstrip()
    drawn = plot.drawn(plot.pen)
    share = f"{drawn / plot.pen.length:.0%}"
    if need == Need.FILE_PAUSE:
        return f'The file asks for a pause before the layer "{plot.pen.pauses()[drawn]}".'
    if need == Need.REFILL:
        return f"Refill this pen, and fit it. It has drawn {share} of its ink."
    if carriage == Carriage.PAUSED:
        return f"It stopped {share} of the way. Leave the carriage where it is."
    return (
        f"It will go on from {share} of the way. This pen must be fitted, with the carriage home."
    )


def doubt_about_skipping(plot: Plot) -> str:
    """Why the present pen should not be left out, if another relies on it."""
    if not (beneath := _covered(plot)):
        return ""
    return (
        f"pen {beneath} was routed with --under-ink, so its hidden tracks will show, and some of"
        " its ink will be missing, until this pen is drawn"
    )


def _reliances(plot: Plot) -> str:
    layers = [pen.whole for pen in plot.job.pens]
    covers = covers_of(plot.pen.whole, layers) if plot.pen else []
    over, beneath = " and ".join(cover.title for cover in covers), _covered(plot)
    sentences = [f"It relies on pen {over} to hide its tracks."] if over else []
    sentences += [f"It hides the tracks of pen {beneath}, so it must be opaque."] if beneath else []
    return " ".join(sentences)


def _covered(plot: Plot) -> str:
    """The names of the pens that rely on the present one."""
    present = [plot.pen.whole] if plot.pen else []
    return " and ".join(pen.whole.title for pen in plot.job.pens if covers_of(pen.whole, present))


def placing(plot: Plot) -> str:
    """How the sheet has to lie."""
    along, across = plot.driver.corner
    place = (
        f"{along:g} mm along from home and {across:g} mm across" if along or across else "at home"
    )
    if plot.driver.turns(plot.job.page):
        return f"Lay the sheet on its side, with its top right corner {place}."
    return f"Lay the sheet with its top left corner {place}."
