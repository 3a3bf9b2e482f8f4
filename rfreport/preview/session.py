"""Serve a spec's report, and remake it after every save."""

from collections.abc import Callable
from pathlib import Path
from typing import NoReturn

from flask import Flask, Response

from rfreport.preview.draft import Draft, redraft
from rfreport.preview.page import Page, page
from rfreport.preview.server import Server, guarded_app, open_browser
from rfreport.preview.watch import next_stamps, stamps


def serve(
    spec: Path,
    layout: str | None,
    templates: Path | None,
    port: int,
    on_start: Callable[[str], None],
    on_change: Callable[[Draft], None],
) -> NoReturn:
    """Runs until interrupted. `on_start` gets the URL, and `on_change` each draft that differs."""
    with Server(port) as server:
        # Stamps are taken before each draft, so that a save during it is not missed. A file that
        # a draft is the first to name has no stamp yet, and so causes one draft more.
        seen = stamps([spec], templates)
        draft = redraft(Draft(), spec, layout, templates)
        shown = page(draft, spec)
        server.start(_app(lambda: shown))
        on_start(server.url)
        on_change(draft)
        open_browser(server.url)
        while True:
            seen = next_stamps(seen, draft.files, templates)
            last, draft = draft, redraft(draft, spec, layout, templates)
            if draft != last:
                shown = page(draft, spec)
                on_change(draft)


def _app(current: Callable[[], Page]) -> Flask:
    """It serves the one page, and never reads a file."""
    app = guarded_app()

    @app.get("/")
    def report() -> Response:
        shown = current()
        return Response(shown.content, 200, {"Content-Security-Policy": shown.policy}, "text/html")

    @app.get("/version")
    def version() -> Response:
        return Response(current().version, mimetype="text/plain")

    return app
