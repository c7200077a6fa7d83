"""The route that saves a set of pens, into the config file that the command line led to."""

from typing import Any

import vpype
from starlette.requests import Request
from starlette.responses import Response
from starlette.routing import Route

from plotart.app.pens.store import PenStore, can_name_a_set
from plotart.app.studio.drawing_routes import Studio, answer
from plotart.app.studio.guard import small_json
from plotart.app.studio.menu import pen_sets
from plotart.drawing import pensets
from plotart.drawing.pen import WIDTH
from plotart.errors import PlotartError
from plotart.settings import Text


def pen_routes(studio: Studio) -> list[Route]:
    async def save(request: Request) -> Response:
        asked = await small_json(request)
        name = _free_name(asked.get("name"))
        pens = list(pensets.pens_of(asked, WIDTH).values())
        store = PenStore(studio.config, name)
        table = store.start(pens)
        vpype.config_manager.config.setdefault("pen_config", {})[name] = table
        return answer({"name": name, "file": store.file, "penSets": pen_sets()})

    return [Route("/api/pens", save, methods=["POST"])]


def _free_name(given: Any) -> str:
    try:
        name = " ".join(Text("").convert(given or "").split())
    except ValueError:
        name = ""
    if not can_name_a_set(name):
        raise PlotartError("a set needs a name of your own, with no colon, like fineliners")
    if pensets.find(name) is not None:
        raise PlotartError(f"there is a set called {name} already; use another name")
    return name
