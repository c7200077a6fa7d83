from collections.abc import Iterator

import plotart
from benchmarks.harness import Row, command, ratio, write_seconds
from plotart.fonts import choosing
from plotart.plugin.documents import to_drawing

FONT = "DejaVu Serif"
SENTENCES = (
    "The quick brown fox jumps over the lazy dog. Zoë packed 48 boxes with five dozen jugs, and"
    " Wilma judged the sphinx of black quartz. How vexingly daft zebras jump! Can Mr Brown's"
    " office fix 1,962 of them by Friday? "
)


def page_of(letters: int) -> str:
    text = SENTENCES * (letters // 100)
    ends = [at for at, char in enumerate(text) if not char.isspace()]
    return text[: ends[letters - 1] + 1]


def against_write(font: str, way: str, size: str = "5mm") -> Row:
    """Each run opens the font afresh, and so works out every glyph."""
    pipeline = f'pagesize a4 letter --font "{font}" --draw {way} --size {size} "{page_of(2000)}"'
    runs = []
    for _ in range(5):
        choosing._opened.cache_clear()
        choosing._hershey.cache_clear()
        runs.append(command(pipeline, repeats=1))
    ours, theirs = min(run[0] for run in runs), write_seconds(to_drawing(runs[0][1]))
    what = f"`letter --draw {way}` in {font}, against `write` of its result: 2,000 letters"
    return Row(what, ratio(ours, theirs), "at most 1×")


def run() -> Iterator[Row]:
    yield against_write("futural", "centerlines")
    try:
        plotart.letter("a", font=FONT)
    except plotart.PlotartError:
        yield Row(f"`letter` in {FONT}", "that font is not installed")
        return
    for way in ("outlines", "painted", "centerlines"):
        yield against_write(FONT, way)
