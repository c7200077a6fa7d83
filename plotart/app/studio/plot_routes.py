"""The routes that plot. A request says what to draw, when and where; never on which machine."""

import asyncio
from pathlib import Path

from starlette.concurrency import run_in_threadpool
from starlette.requests import Request
from starlette.responses import Response
from starlette.routing import Route

from plotart.app.studio import plot_files
from plotart.app.studio.drawing_routes import Studio, answer
from plotart.app.studio.guard import small_json
from plotart.app.studio.open_plot import OpenPlot
from plotart.errors import PlotartError


class PlotRoutes:
    """There is one plotter, so one plot is open at a time, for every page alike."""

    def __init__(self, studio: Studio) -> None:
        self._studio = studio
        self._open: OpenPlot | None = None
        self._turn = asyncio.Lock()

    def routes(self) -> list[Route]:
        posts = {
            "open": self._open_new,
            "reopen": self._reopen,
            "choose": self._choose,
            "pause": self._pause,
        }
        return [
            Route("/api/plot/status", self._status),
            Route("/api/plot/lines", self._lines),
            *(Route(f"/api/plot/{name}", one, methods=["POST"]) for name, one in posts.items()),
        ]

    def close(self) -> None:
        """If the plotter is drawing, this pauses it and waits for that."""
        plot, self._open = self._open, None
        if plot:
            plot.close()

    async def _status(self, _: Request) -> Response:
        async with self._turn:
            if self._open:
                return answer({"plot": self._open.status()})
            file = await run_in_threadpool(plot_files.unfinished, self._studio.output)
            return answer({"plot": None, "unfinished": file and file.name})

    def _lines(self, _: Request) -> Response:
        if not (plot := self._open):
            raise PlotartError("the plot has been closed")
        return answer(plot.lines())

    async def _open_new(self, request: Request) -> Response:
        studio = self._studio
        recipe = studio.source.recipe(await small_json(request))
        await self._take_up(
            await studio.slow.run(request, plot_files.written, recipe, studio.output)
        )
        return await self._status(request)

    async def _reopen(self, request: Request) -> Response:
        await small_json(request)
        if file := await run_in_threadpool(plot_files.unfinished, self._studio.output):
            await self._take_up(file)
        return await self._status(request)

    async def _take_up(self, file: Path) -> None:
        async with self._turn:
            if self._open and self._open.is_under_way:
                if self._open.file == file:
                    return
                raise PlotartError(
                    f"{self._open.file.name} is on the plotter; finish or close that plot first"
                )
            self.close()
            self._open = await run_in_threadpool(OpenPlot, file)

    async def _choose(self, request: Request) -> Response:
        asked = await small_json(request)
        async with self._turn:
            plot, choice = self._open, str(asked.get("choice"))
            if not (plot and plot.allows(choice, asked.get("ticket"))):
                raise PlotartError("the plot has moved on since that click, so nothing was done")
            if choice == "close":
                await run_in_threadpool(self.close)
            else:
                plot.start(choice, asked)
        return await self._status(request)

    async def _pause(self, request: Request) -> Response:
        await small_json(request)
        if self._open:
            self._open.pause()
        return await self._status(request)
