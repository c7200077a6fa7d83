"""Keeping other sites, and oversized requests, away from the studio."""

import json
from typing import Any

from starlette.exceptions import HTTPException
from starlette.middleware.base import RequestResponseEndpoint
from starlette.requests import Request
from starlette.responses import JSONResponse, Response

MOST_BYTES = 64_000
HEADERS = {
    "Content-Security-Policy": "default-src 'self'; img-src 'self' data:; frame-ancestors 'none'",
    "X-Content-Type-Options": "nosniff",
    "Cache-Control": "no-cache",
}


async def own_pages_only(request: Request, proceed: RequestResponseEndpoint) -> Response:
    """A page elsewhere can reach loopback through the user's browser, but not under these names."""
    host = request.headers.get("host", "")
    # Any port, so that an SSH tunnel to the plotter's computer works.
    name, _, port = host.partition(":")
    is_local = name in ("127.0.0.1", "localhost") and (port.isdecimal() or not port)
    if not is_local or request.headers.get("origin", f"http://{host}") != f"http://{host}":
        return JSONResponse({"message": "the studio answers only its own page"}, 403)
    response = await proceed(request)
    response.headers.update(HEADERS)
    return response


async def small_json(request: Request) -> dict[str, Any]:
    body = b""
    async for chunk in request.stream():
        body += chunk
        if len(body) > MOST_BYTES:
            raise HTTPException(413, f"a request may have up to {MOST_BYTES:,} bytes")
    try:
        asked = json.loads(body)
    except (ValueError, RecursionError):
        asked = None
    if not isinstance(asked, dict) or not isinstance(asked.get("recipe"), dict):
        raise HTTPException(400, "send a JSON object with a recipe")
    return asked
