"""A draft as the browser gets it: the report, a panel of problems, and a script that refreshes."""

import hashlib
import secrets
from dataclasses import dataclass
from pathlib import Path

from rfreport.preview.draft import Draft
from rfreport.preview.server import REPORT_POLICY
from rfreport.render.environment import environment


@dataclass(frozen=True)
class Page:
    content: bytes
    version: str
    """The same for as long as the page would look the same."""
    policy: str
    """The Content-Security-Policy: nothing is fetched, and no script runs but the preview's."""


def page(draft: Draft, spec: Path) -> Page:
    version = hashlib.sha256(ascii((draft.html, draft.errors, draft.warnings)).encode()).hexdigest()
    nonce = secrets.token_urlsafe()
    template = environment().get_template
    panel = template("preview/panel.html").render(draft=draft, version=version, nonce=nonce)
    report = draft.html or template("preview/empty.html").render(spec=spec)
    before, end, after = report.rpartition("</body>")
    # A lab's own layout need not close its body.
    html = before + panel + end + after if end else report + panel
    script = f"script-src 'nonce-{nonce}'; connect-src 'self'"
    policy = f"{REPORT_POLICY}; {script}; frame-ancestors 'none'"
    return Page(html.encode(errors="replace"), version, policy)
