"""The routes that draw, and that give a drawing to take away."""

import json
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from starlette.concurrency import run_in_threadpool
from starlette.requests import Request
from starlette.responses import Response
from starlette.routing import Route

from plotart.app.recipe import Recipe, of_picture
from plotart.app.studio import film, jobs
from plotart.app.studio.command import command_for, mark
from plotart.app.studio.guard import body_of, small_json
from plotart.app.studio.lane import Lane
from plotart.app.studio.menu import menu, pen_sets
from plotart.app.studio.source import Source
from plotart.app.studio.uploads import LARGEST, Uploads
from plotart.artworks.life import Life
from plotart.compiling import is_compiled
from plotart.fonts.choosing import families
from plotart.settings.kinds import whole_number

MOST_PRINTS = 100_000


@dataclass(frozen=True)
class Studio:
    """What the routes share."""

    output: Path  # the folder for all that it keeps
    config: Path  # the file into which pen sets are saved
    source: Source
    uploads: Uploads
    quick: Lane  # two lanes, so that routing never holds up the picture
    slow: Lane


def answer(made: Any) -> Response:
    """Bytes as they are, and anything else as JSON."""
    if isinstance(made, bytes):
        return Response(made, media_type="application/octet-stream")
    return Response(json.dumps(made, default=str), media_type="application/json")


def drawing_routes(studio: Studio) -> list[Route]:
    source, offered = studio.source, menu()

    def job(work: Callable[[Recipe], Any], quick: bool = False) -> Callable[[Request], Any]:
        async def do(request: Request) -> Response:
            recipe = source.recipe(await small_json(request))
            return answer(await (studio.quick if quick else studio.slow).run(request, work, recipe))

        return do

    async def reel(request: Request) -> Response:
        asked = await small_json(request)
        first = Life.steps.read(str(asked.get("first")))
        count = whole_number("count", str(asked.get("count")), 1, film.MOST_FRAMES)
        lane = studio.quick if count == 1 else studio.slow  # one frame is for scrubbing
        return answer(await lane.run(request, film.reel, source.recipe(asked), first, count))

    async def variation(request: Request) -> Response:
        asked = await small_json(request)
        number = whole_number("number", str(asked.get("number")), 1, MOST_PRINTS)
        return answer(await studio.quick.run(request, jobs.variation, source.recipe(asked), number))

    async def signed_copy(request: Request) -> Response:
        """`edition` is any text that tells this edition from others. The folder comes from that."""
        asked = await small_json(request)
        number = whole_number("number", str(asked.get("number")), 1, MOST_PRINTS)
        folder = studio.output / f"edition-{mark(ascii(asked.get('edition')))}"
        return answer(
            await studio.slow.run(request, jobs.signed_copy, source.recipe(asked), folder, number)
        )

    async def uncompiled(request: Request) -> Response:
        commands = dict.fromkeys(
            step.command for step in source.recipe(await small_json(request)).steps
        )
        return answer([command for command in commands if not is_compiled([command])])

    async def command(request: Request) -> Response:
        recipe = source.recipe(await small_json(request))
        return answer(await run_in_threadpool(command_for, recipe, studio.output))

    async def reload(request: Request) -> Response:
        await small_json(request)
        await run_in_threadpool(source.reload)
        return answer(source.shown)

    async def sketch(request: Request) -> Response:
        file = source.recipe(await small_json(request)).sketch
        return answer(file and await studio.quick.run(request, jobs.sketch_settings, file))

    async def upload(request: Request) -> Response:
        name, data = request.query_params.get("name", ""), await body_of(request, LARGEST)
        alias = await run_in_threadpool(studio.uploads.add, name, data)
        file = studio.output / alias
        recipe = of_picture(file)
        table = recipe.table()
        for step, stored in zip(recipe.steps, table["steps"]):
            stored.update(dict.fromkeys(step.files(), alias))
        return answer({"entry": file.name, "name": recipe.name, "recipe": table, "alias": alias})

    posts = {
        "picture": job(jobs.picture, quick=True),
        "plan": job(jobs.plan),
        "seconds": job(jobs.seconds),
        "archive": job(jobs.archive),
        "recipe": job(jobs.recipe_file, quick=True),
        "film": job(film.outline, quick=True),
        "photograph": job(jobs.photograph),
        "variation": variation,
        "copy": signed_copy,
        "uncompiled": uncompiled,
        "reel": reel,
        "command": command,
        "reload": reload,
        "sketch": sketch,
        "upload": upload,
    }
    return [
        Route(
            "/api/menu", lambda _: answer(offered | {"start": source.shown, "penSets": pen_sets()})
        ),
        Route("/api/fonts", lambda _: answer(list(families("")))),
        Route("/api/stamp", lambda _: answer(source.stamp())),
        *(Route(f"/api/{name}", route, methods=["POST"]) for name, route in posts.items()),
    ]
