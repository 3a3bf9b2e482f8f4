"""Serve the editor on one folder."""

import secrets
import time
from collections.abc import Callable
from pathlib import Path
from typing import NoReturn

from rfreport.editor.app import editor_app
from rfreport.editor.folder import Folder
from rfreport.preview.server import Server


def serve(
    start: Path, templates: Path | None, port: int, on_start: Callable[[str], None]
) -> NoReturn:
    """Runs until interrupted. `start` is a folder, or a spec in it; `on_start` gets the address."""
    folder, first = (start, "") if start.is_dir() else (start.parent, start.name)
    secret = secrets.token_hex(16)
    with Server(port) as server:
        server.start(editor_app(Folder(folder), secret, first, templates))
        on_start(f"{server.url}{secret}/")
        while True:
            # On Windows, Ctrl-C interrupts a sleep but not a wait for a thread.
            time.sleep(3600)
