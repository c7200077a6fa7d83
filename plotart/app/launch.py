"""The plotart program's entry point."""

import sys

from plotart.errors import PlotartError
from plotart.progress import speak_up
from plotart.user_config import import_vpype


def main() -> None:
    speak_up()
    try:
        # Loading takes half a second, in which Ctrl-C should not print a traceback.
        import_vpype()
        from plotart.app import cli
    except KeyboardInterrupt:
        sys.exit("Aborted!")
    except PlotartError as error:
        sys.exit(f"Error: {error}")
    cli.main()
