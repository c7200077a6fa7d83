"""A stand-in for the official driver. Each run acts out the next line of the file `script`."""

import signal
import sys
import time
from pathlib import Path

words = sys.argv[1:]
source, state = Path(words[0]), Path(words[words.index("-o") + 1])
mode = words[words.index("--mode") + 1] if "--mode" in words else "plot"
act, *rest = Path("script").read_text().split() or ["finish"]
Path("script").write_text("\n".join(rest))


def save(micrometres):
    drawing = source.read_text().split("<plotdata")[0].replace("</svg>", "")
    state.write_text(f'{drawing}<plotdata pause_dist="{micrometres}"/></svg>')


def stop(*_):
    time.sleep(0.3)  # lifting the pen
    save(5000)
    sys.exit(1)


signal.signal(signal.SIGINT, stop)
with Path("calls").open("a") as calls:
    print(mode, source.name, file=calls)
if act == "unplugged":
    sys.exit("Failed to connect to AxiDraw.")
if act == "button":
    stop()
if act == "endless":
    time.sleep(60)
save(0 if act == "bang" else -25400)
