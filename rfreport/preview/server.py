"""The web server of the preview and the editor. It answers this computer alone."""

import errno
import logging
import socket
import webbrowser
from threading import Thread
from typing import Any, Self

from flask import Flask, Response, abort, request
from waitress import wasyncore
from waitress.server import create_server

from rfreport.problems import Location, Problem, ReportError

_LOOPBACK = "127.0.0.1"
_NOTHING_ELSE = "default-src 'none'; base-uri 'none'; form-action 'none'"
REPORT_POLICY = f"{_NOTHING_ELSE}; img-src data:; font-src data:; style-src 'unsafe-inline'"
"""The Content-Security-Policy of a report: it fetches nothing and runs no script."""


def guarded_app() -> Flask:
    """An application without routes, which refuses what another site asks of it."""
    app = Flask(__name__, static_folder=None)

    @app.before_request
    def refuse_other_sites() -> None:
        # Another site can point its own name at this computer, but cannot hide that name.
        host, own_port = request.headers.get("Host", "").lower(), request.environ["SERVER_PORT"]
        name, _, port = host.partition(":")
        if name not in (_LOOPBACK, "localhost") or (port or "80") != own_port:
            abort(403, f"This server answers only to {_LOOPBACK}:{own_port}.")
        # A browser names the page behind every request that could change something.
        origin = request.headers.get("Origin")
        if origin != f"http://{host}" and (origin or request.method not in ("GET", "HEAD")):
            abort(403, "This server answers only its own page.")

    @app.after_request
    def restrict(response: Response) -> Response:
        policy = f"{_NOTHING_ELSE}; frame-ancestors 'none'"
        response.headers.setdefault("Content-Security-Policy", policy)
        response.headers["X-Content-Type-Options"] = "nosniff"
        response.headers["Cross-Origin-Resource-Policy"] = "same-origin"
        response.headers["Referrer-Policy"] = "same-origin"
        response.headers["Cache-Control"] = "no-store"
        return response

    return app


class Server:
    """Takes its port at once, and serves from `start` to the end of the `with` block."""

    def __init__(self, port: int) -> None:
        try:
            self.socket = socket.create_server((_LOOPBACK, port))
        except OSError as error:
            why = f"cannot be used ({error.strerror})"
            if error.errno == errno.EADDRINUSE:
                why = "is in use, perhaps by another preview or editor"
            message = f"port {port} {why}; name another, or leave out --port to take any free one"
            raise ReportError([Problem(Location("rfreport", key="--port"), message)]) from None
        self.port = self.socket.getsockname()[1]
        self.url = f"http://{_LOOPBACK}:{self.port}/"
        self._channels: dict[int, Any] = {}
        self._waitress: Any = None

    def start(self, app: Flask) -> None:
        # The terminal is for the spec's problems, not for news of a busy moment.
        logging.getLogger("waitress.queue").setLevel(logging.ERROR)
        self._waitress = create_server(
            app,
            self._channels,
            sockets=[self.socket],
            threads=6,
            # Above the application's limit, so that a little too much gets its clearer refusal.
            max_request_body_size=2 * (app.config["MAX_CONTENT_LENGTH"] or 1024),
        )
        self._thread = Thread(target=self._waitress.run, daemon=True)
        self._thread.start()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        if self._waitress is not None:
            # Workers first, so that a save is finished; the sockets belong to the serving thread.
            self._waitress.task_dispatcher.shutdown(timeout=2)
            self._waitress.trigger.pull_trigger(lambda: wasyncore.close_all(self._channels))
            self._thread.join(timeout=2)
        self.socket.close()


def open_browser(url: str) -> None:
    # With some browsers, this call returns only when the browser is closed.
    Thread(target=webbrowser.open, args=(url,), daemon=True).start()
