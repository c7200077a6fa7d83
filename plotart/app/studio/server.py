"""The studio's server. Its routes serve its own page, and are not a public interface."""

import asyncio
import contextlib
import mimetypes
import signal
import socket
import webbrowser
from pathlib import Path

import uvicorn
from starlette.applications import Starlette
from starlette.middleware import Middleware
from starlette.requests import ClientDisconnect, Request
from starlette.responses import JSONResponse, Response
from starlette.routing import Mount
from starlette.staticfiles import StaticFiles

from plotart.app.plot.terminal import STOPS
from plotart.app.recipe import Recipe
from plotart.app.steps import StepError
from plotart.app.studio import jobs
from plotart.app.studio.drawing_routes import Studio, drawing_routes
from plotart.app.studio.guard import own_pages_only
from plotart.app.studio.idle import compile_while_idle
from plotart.app.studio.lane import Lane
from plotart.app.studio.pen_routes import pen_routes
from plotart.app.studio.plot_routes import PlotRoutes
from plotart.app.studio.source import Source
from plotart.app.studio.uploads import Gone, Uploads
from plotart.errors import PlotartError, SettingError
from plotart.plotting.models import Model

USUAL_PORT = 8377  # the browser keeps stars by address, so the port should not wander
OUTPUT = "output"  # the folder for plots and uploads, as for `plotart render`


class _Server(uvicorn.Server):
    def __init__(self, studio: Studio, plots: PlotRoutes) -> None:
        app = application(studio, plots)
        super().__init__(uvicorn.Config(app, log_level="warning", timeout_graceful_shutdown=1))
        self._lanes = (studio.quick, studio.slow)

    async def main_loop(self) -> None:
        compiling = asyncio.create_task(compile_while_idle(self._lanes))
        try:
            await super().main_loop()
        finally:
            compiling.cancel()
            await asyncio.wait([compiling])

    async def shutdown(self, sockets: list[socket.socket] | None = None) -> None:
        """End the jobs first, so that no request is left waiting for one."""
        for lane in self._lanes:
            lane.stop()
        await super().shutdown(sockets)


def application(studio: Studio, plots: PlotRoutes) -> Starlette:
    mimetypes.add_type("text/javascript", ".js")  # Windows may say otherwise
    page = StaticFiles(directory=Path(__file__).parent / "static", html=True)
    return Starlette(
        routes=[*drawing_routes(studio), *pen_routes(studio), *plots.routes(), Mount("/", page)],
        middleware=[Middleware(own_pages_only)],
        exception_handlers={
            PlotartError: _refusal,
            ClientDisconnect: lambda *_: Response(status_code=204),
        },
    )


def _refusal(_: Request, error: Exception) -> Response:
    if isinstance(error, StepError):
        return JSONResponse({"message": error.reason, "step": error.step, "key": error.key}, 422)
    key = error.setting if isinstance(error, SettingError) else None
    return JSONResponse({"message": str(error), "key": key, "gone": isinstance(error, Gone)}, 422)


def serve(start: Recipe | None, port: int | None, browser: bool, config: Path) -> None:
    """Run until it is stopped. `start` is what the command line named. Pen sets go to `config`."""
    output = Path(OUTPUT).resolve()
    uploads = Uploads(output)
    source, listener = Source(start, uploads), _listener(port)
    Model()  # so that a slip in the machine's table is told now
    studio = Studio(output, config, source, uploads, Lane(jobs.warm_up), Lane(jobs.warm_up))
    plots = PlotRoutes(studio)
    server = _Server(studio, plots)
    # However it is stopped, and however often, it stays until the plotter has paused.
    for stop in STOPS:
        if signal.getsignal(stop) != signal.SIG_IGN:  # as under nohup
            signal.signal(stop, lambda *_: setattr(server, "should_exit", True))
    with listener, contextlib.closing(plots):
        address = f"http://127.0.0.1:{listener.getsockname()[1]}/"
        print(f"plotart studio is at {address} (Ctrl-C stops it)", flush=True)
        if browser:
            webbrowser.open(address)
        server.run([listener])


def _listener(port: int | None) -> socket.socket:
    try:
        return socket.create_server(("127.0.0.1", USUAL_PORT if port is None else port))
    except OSError as error:
        if port is not None:
            raise SettingError("port", port, f"{error.strerror}; use another") from None
        return socket.create_server(("127.0.0.1", 0))
