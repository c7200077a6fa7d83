"""`python -m benchmarks [NAME …]` prints the figures of docs/performance.md, and their targets."""

import argparse
import pkgutil
from importlib import import_module
from pathlib import Path

from benchmarks import harness

names = [module.name for module in pkgutil.iter_modules([str(Path(__file__).parent)])]
names = [name for name in names if name not in ("__main__", "harness")]
parser = argparse.ArgumentParser(description=__doc__)
parser.add_argument("only", nargs="*", help=f"any of: {', '.join(names)}")
parser.add_argument("--svgs", type=Path, help="a folder of SVG files for route, readart and trace")
arguments = parser.parse_args()
harness.SVGS.extend(sorted(arguments.svgs.glob("*.svg")) if arguments.svgs else [])

for name in arguments.only or names:
    print(f"\n## {name}\n\n| what | measured | target |\n|---|---|---|")
    for row in import_module(f"benchmarks.{name}").run():
        print(f"| {' | '.join(row)} |", flush=True)
