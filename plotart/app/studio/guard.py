"""Keeping other sites, and oversized requests, away from the studio."""

import json
from typing import Any

from starlette.datastructures import Headers, MutableHeaders
from starlette.exceptions import HTTPException
from starlette.requests import Request
from starlette.responses import JSONResponse
from starlette.types import ASGIApp, Message, Receive, Scope, Send

MOST_BYTES = 64_000
HEADERS = {
    "Content-Security-Policy": "default-src 'self'; img-src 'self' data:; frame-ancestors 'none'",
    "X-Content-Type-Options": "nosniff",
    "Cache-Control": "no-cache",
}


def own_pages_only(app: ASGIApp) -> ASGIApp:
    """Guard every route of an application."""

    async def guarded(scope: Scope, receive: Receive, send: Send) -> None:
        async def send_with_headers(message: Message) -> None:
            if message["type"] == "http.response.start":
                MutableHeaders(scope=message).update(HEADERS)
            await send(message)

        if scope["type"] == "lifespan" or _is_own(Headers(scope=scope)):
            await app(scope, receive, send_with_headers)
        else:
            refusal = JSONResponse({"message": "the studio answers only its own page"}, 403)
            await refusal(scope, receive, send)

    return guarded


def _is_own(headers: Headers) -> bool:
    """A page elsewhere can reach loopback through the user's browser, but not under these names."""
    host = headers.get("host", "")
    # Any port, so that an SSH tunnel to the plotter's computer works.
    name, _, port = host.partition(":")
    is_local = name in ("127.0.0.1", "localhost") and (port.isdecimal() or not port)
    return is_local and headers.get("origin", f"http://{host}") == f"http://{host}"


async def body_of(request: Request, most: int) -> bytes:
    """A request's body, unless it has more than `most` bytes."""
    body = bytearray()
    async for chunk in request.stream():
        body += chunk
        if len(body) > most:
            raise HTTPException(413, f"this request may have up to {most:,} bytes")
    return bytes(body)


async def small_json(request: Request) -> dict[str, Any]:
    try:
        asked = json.loads(await body_of(request, MOST_BYTES))
    except (ValueError, RecursionError):
        asked = None
    if not isinstance(asked, dict):
        raise HTTPException(400, "send a JSON object")
    return asked
