"""The editor's routes. They are internal: only its own page uses them, and any may change."""

import base64
import hmac
import itertools
from dataclasses import asdict
from pathlib import Path
from threading import Lock
from typing import Any

from flask import Blueprint, Flask, Response, abort, request, send_from_directory
from pydantic import BaseModel, ValidationError
from werkzeug.exceptions import HTTPException

from rfreport.editor import checking, sheets
from rfreport.editor.changes import Change, changed
from rfreport.editor.fields import TOPICS, spec_fields
from rfreport.editor.folder import FILE_KINDS, Folder, Refused
from rfreport.editor.form import form_of
from rfreport.editor.kept_tables import KeptTables
from rfreport.editor.messages import messages
from rfreport.editor.splice import NeedsText
from rfreport.editor.starting import example_names, start_spec
from rfreport.export.report import FORMATS, Report
from rfreport.preview.server import REPORT_POLICY, guarded_app
from rfreport.problems import ReportError
from rfreport.resources import TEMPLATES, layout_names
from rfreport.spec import limits
from rfreport.spec.device import Device
from rfreport.spec.inheritance import ALTERNATIVES
from rfreport.spec.nodes import Invalid

_PAGE_POLICY = (
    "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; "
    "frame-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'"
)
# The page may scroll the frame; nothing in the frame runs.
_FRAME_POLICY = f"{REPORT_POLICY}; frame-ancestors 'self'; sandbox allow-same-origin"
# Windows takes media types from its registry, where .js is often plain text.
_MEDIA = {
    ".html": "text/html",
    ".css": "text/css",
    ".js": "text/javascript",
    ".svg": "image/svg+xml",
}
_LARGEST = max(kind.limit for kind in FILE_KINDS)
_CHECKS_KEPT = 3


class Sent(BaseModel):
    """The page holds the unsaved text and sends it each time, so no work is kept here."""

    name: str = ""
    text: str = ""
    version: str = ""
    changes: list[Change] = []
    title: str = ""
    example: str = ""
    format: str = ""


def editor_app(
    folder: Folder, secret: str, first: str = "", templates: Path | None = None
) -> Flask:
    """Everything is under /`secret`/. `first` is the spec to open."""
    app = guarded_app()
    app.config["MAX_CONTENT_LENGTH"] = _LARGEST
    app.json.sort_keys = False  # type: ignore[attr-defined]

    @app.before_request
    def refuse_strangers() -> None:
        given = request.path.split("/")[1].encode(errors="replace")
        if not hmac.compare_digest(given, secret.encode()):
            abort(403, "Use the whole address that 'rfreport edit' printed when it last started.")

    app.register_error_handler(Exception, _refusal)
    for routes in (_page(folder, first, templates), _files(folder), _results(folder, templates)):
        app.register_blueprint(routes, url_prefix=f"/{secret}")
    return app


def _refusal(error: Exception) -> Response:
    status, message = 500, f"rfreport itself failed ({error!r}); please report it."
    if isinstance(error, Refused):
        status, message = error.status, error.message
    elif isinstance(error, NeedsText):
        status, message = 422, "The way this is written, it can be changed only in the Text view."
    elif isinstance(error, Invalid):
        status, message = 422, f"Mend this in the Text view first: {error.message}."
    elif isinstance(error, ReportError):
        status, message = 422, str(error)
    elif isinstance(error, ValidationError):
        status, message = 400, "The editor's page does not send such a request."
    elif isinstance(error, HTTPException):
        status, message = error.code or 500, error.description or ""
        if status == 413:
            message = f"That is over the limit of {limits.megabytes(_LARGEST)}; make it smaller."
    # It may be shown in the report's place.
    headers = {"Content-Security-Policy": _FRAME_POLICY}
    return Response(message.encode(errors="replace"), status, headers, "text/plain")


def _sent() -> Sent:
    return Sent.model_validate_json(request.get_data())


def _page(folder: Folder, first: str, templates: Path | None) -> Blueprint:
    routes = Blueprint("page", __name__)

    @routes.get("/")
    @routes.get("/<name>")
    def asset(name: str = "index.html") -> Response:
        media = _MEDIA.get(Path(name).suffix) or abort(404)
        response = send_from_directory(TEMPLATES / "editor", name, mimetype=media)
        response.headers["Content-Security-Policy"] = _PAGE_POLICY
        return response

    @routes.get("/api/model")
    def model() -> dict[str, Any]:
        fields, layouts = asdict(spec_fields()), layout_names(templates)
        # The schema cannot know a lab's own layouts, and so takes any text; here they are known.
        fields["keys"]["layout"] |= {"free": False, "choices": {name: name for name in layouts}}
        return {
            "fields": fields,
            "markets": Device.rules,
            "alternatives": ALTERNATIVES,
            "topics": list(TOPICS),
            "examples": example_names(),
            "folder": str(folder.root),
            "first": first,
            "largest": _LARGEST,
        }

    @routes.post("/api/edit")
    def edit() -> dict[str, Any]:
        sent = _sent()
        text = sent.text
        for change in sent.changes:
            text = changed(text, change)
        try:
            form = form_of(text)
        except Invalid as invalid:
            if sent.changes:
                raise NeedsText from invalid
            return {"text": text, "form": None}
        return {"text": text, "form": form.for_page()}

    return routes


def _files(folder: Folder) -> Blueprint:
    routes = Blueprint("files", __name__)

    @routes.get("/api/files")
    def files() -> dict[str, Any]:
        return {"files": folder.files()}

    @routes.post("/api/open")
    def open_spec() -> dict[str, Any]:
        text, version = folder.read(_sent().name)
        return {"text": text, "version": version}

    @routes.post("/api/new")
    def new() -> dict[str, Any]:
        sent = _sent()
        return {"name": start_spec(folder, sent.title, sent.example)}

    @routes.post("/api/save")
    def save() -> dict[str, Any]:
        sent = _sent()
        return {"version": folder.save(sent.name, sent.text, sent.version)}

    @routes.post("/api/copy")
    def copy() -> dict[str, Any]:
        sent = _sent()
        name = folder.unused_spec(sent.title, beside=sent.name)
        folder.create(name, sent.text)
        return {"name": name, "version": folder.read(name)[1]}

    @routes.post("/api/upload")
    def upload() -> dict[str, Any]:
        return {"file": folder.add(request.args["name"], request.args["file"], request.get_data())}

    return routes


def _results(folder: Folder, templates: Path | None) -> Blueprint:
    routes = Blueprint("results", __name__)
    kept: dict[int, checking.Checked] = {}
    numbers, tables = itertools.count(1), KeptTables()
    # A verdict need not wait for a PDF, but the converters' libraries expect one job at a time.
    assessing, converting = Lock(), Lock()

    def checked(sent: Sent) -> checking.Checked:
        with assessing:
            return checking.check(folder.spec(sent.name), sent.text, templates, tables)

    def report_of(found: checking.Checked) -> Report:
        return found.report or abort(422, "There is no report until the errors are mended.")

    @routes.post("/api/check")
    def check() -> dict[str, Any]:
        found = kept[number := next(numbers)] = checked(_sent())
        kept.pop(number - _CHECKS_KEPT, None)
        return {
            "number": number,
            "markets": checking.markets(found),
            "radios": [r.name for r in found.report.result.device.radios] if found.report else [],
            "problems": messages(found),
            "tables": [sheets.summary(ledger) for ledger in found.ledgers],
        }

    @routes.get("/report/<int:number>")
    def report(number: int) -> Response:
        html = report_of(kept.get(number) or abort(404)).html.encode(errors="replace")
        return Response(html, 200, {"Content-Security-Policy": _FRAME_POLICY}, "text/html")

    @routes.get("/api/table/<int:number>/<int:index>/<int:row>")
    def table(number: int, index: int, row: int) -> dict[str, Any]:
        ledgers = (kept.get(number) or abort(404)).ledgers
        return sheets.page(ledgers[index], row) if index < len(ledgers) else abort(404)

    @routes.post("/api/download")
    def download() -> dict[str, Any]:
        sent = _sent()
        made = report_of(checked(sent))
        with converting:
            content = made.content(sent.format if sent.format in FORMATS else abort(400))
        data = content.encode(errors="replace") if isinstance(content, str) else content
        warnings = [each.message for each in made.warnings]
        return {"content": base64.b64encode(data).decode(), "warnings": warnings}

    return routes
