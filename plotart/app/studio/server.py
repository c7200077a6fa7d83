"""The studio's server. Its routes serve its own page, and are not a public interface."""

import contextlib
import json
import mimetypes
import socket
import webbrowser
from collections.abc import AsyncIterator, Callable
from dataclasses import replace
from pathlib import Path
from typing import Any

import uvicorn
from starlette.applications import Starlette
from starlette.middleware import Middleware
from starlette.middleware.base import BaseHTTPMiddleware
from starlette.requests import Request
from starlette.responses import JSONResponse, Response
from starlette.routing import Mount, Route
from starlette.staticfiles import StaticFiles

from plotart.app import pipeline
from plotart.app.recipe import Recipe
from plotart.app.steps import StepError
from plotart.app.studio import jobs
from plotart.app.studio.guard import own_pages_only, small_json
from plotart.app.studio.lane import Lane, Superseded
from plotart.app.studio.menu import menu
from plotart.errors import PlotartError, SettingError

USUAL_PORT = 8377  # the browser keeps stars by address, so the port should not wander
MOST_STEPS = 100


def application(start: Recipe | None) -> Starlette:
    start = start and replace(start.resolved(), seed=start.seed)
    lanes: dict[str, Lane] = {}

    @contextlib.asynccontextmanager
    async def lifespan(_: Starlette) -> AsyncIterator[None]:
        # Two lanes, so that routing never holds up the picture.
        lanes.update(quick=Lane(jobs.warm_up), slow=Lane(jobs.warm_up))
        yield
        for lane in lanes.values():
            lane.stop()

    def job(path: str, lane: str, work: Callable[[Recipe], bytes]) -> Route:
        async def answer(request: Request) -> Response:
            asked = await small_json(request)
            made = await lanes[lane].run(
                f"{path} {asked.get('asker')}", work, _recipe(asked, start)
            )
            return Response(made, media_type="application/octet-stream")

        return Route(path, answer, methods=["POST"])

    async def texts(request: Request) -> Response:
        recipe = _recipe(await small_json(request), start)
        toml = recipe.resolved().shareable(None).toml()
        return JSONResponse({"toml": toml, "command": pipeline.command_line(recipe)})

    offered = json.dumps(menu(start), default=str)
    mimetypes.add_type("text/javascript", ".js")  # Windows may say otherwise
    return Starlette(
        routes=[
            Route("/api/menu", lambda _: Response(offered, media_type="application/json")),
            Route("/api/texts", texts, methods=["POST"]),
            job("/api/picture", "quick", jobs.picture),
            job("/api/plan", "slow", jobs.plan),
            job("/api/archive", "slow", jobs.archive),
            Mount("/", StaticFiles(directory=Path(__file__).parent / "static", html=True)),
        ],
        middleware=[Middleware(BaseHTTPMiddleware, dispatch=own_pages_only)],
        exception_handlers={
            PlotartError: _refusal,
            Superseded: lambda *_: Response(status_code=204),
        },
        lifespan=lifespan,
    )


def _recipe(asked: dict[str, Any], start: Recipe | None) -> Recipe:
    """A request may name only the files that the recipe on the command line named."""
    known = [option for step in (start.steps if start else ()) for option in step.options.items()]
    recipe = Recipe.of(asked["recipe"], str(asked.get("name", "")), None, known)
    if len(recipe.steps) > MOST_STEPS:
        raise PlotartError(f"the studio runs up to {MOST_STEPS} steps; use plotart render")
    try:
        recipe.toml().encode()
    except (TypeError, UnicodeError):
        raise PlotartError("the recipe has a value that TOML cannot hold") from None
    return recipe if recipe.seed is not None else replace(recipe, seed=1)


def _refusal(_: Request, error: Exception) -> Response:
    if isinstance(error, StepError):
        return JSONResponse({"message": error.reason, "step": error.step, "key": error.key}, 422)
    key = error.setting if isinstance(error, SettingError) else None
    return JSONResponse({"message": str(error), "key": key}, 422)


def serve(start: Recipe | None, port: int | None, browser: bool) -> None:
    app = application(start)
    try:
        listener = socket.create_server(("127.0.0.1", USUAL_PORT if port is None else port))
    except OSError as error:
        if port is not None:
            raise SettingError("port", port, f"{error.strerror}; use another") from None
        listener = socket.create_server(("127.0.0.1", 0))
    address = f"http://127.0.0.1:{listener.getsockname()[1]}/"
    print(f"plotart studio is at {address} (Ctrl-C stops it)", flush=True)
    if browser:
        webbrowser.open(address)
    config = uvicorn.Config(app, log_level="warning", timeout_graceful_shutdown=1)
    with listener, contextlib.suppress(KeyboardInterrupt):
        uvicorn.Server(config).run([listener])
