"""The plotart program's entry point."""

import sys


def main() -> None:
    try:
        # Loading takes half a second, in which Ctrl-C should not print a traceback.
        from plotart.app import cli
    except KeyboardInterrupt:
        sys.exit("Aborted!")
    cli.main()
