"""`rfreport edit` run as a user runs it, in a process of its own."""

import json
import re
import subprocess
import sys
from http.client import HTTPConnection

import pytest

PATIENCE_S = 60
"""Only so that a fault ends the test: nothing here is timed."""


class Editor:
    def __init__(self, *arguments):
        command = [sys.executable, "-m", "rfreport", "edit", *map(str, arguments), "--no-browser"]
        self.process = subprocess.Popen(command, stdout=subprocess.PIPE, text=True)
        found = re.search(r"(http://127\.0\.0\.1:(\d+))(/\w+/)", self.process.stdout.readline())
        self.url, self.origin, self.port, self.root = found[0], found[1], int(found[2]), found[3]

    def send(self, path, body=None, **headers):
        """As the page sends it, but for the headers given; None leaves one out."""
        headers = {k: v for k, v in ({"Origin": self.origin} | headers).items() if v is not None}
        connection = HTTPConnection("127.0.0.1", self.port, timeout=PATIENCE_S)
        path = path if path.startswith("/") else self.root + path
        connection.request("GET" if body is None else "POST", path, body, headers)
        with connection.getresponse() as response:
            response.text = response.read().decode()
        connection.close()
        return response

    def post(self, route, **sent):
        return self.send(f"api/{route}", json.dumps(sent))

    def ask(self, route, **sent):
        response = self.post(route, **sent)
        assert response.status == 200, response.text
        return json.loads(response.text)

    def stop(self):
        self.process.terminate()
        self.process.communicate(timeout=PATIENCE_S)


@pytest.fixture(scope="session")
def start_editor():
    started = []

    def start(*arguments):
        started.append(Editor(*arguments))
        return started[-1]

    yield start
    for each in started:
        if each.process.returncode is None:
            each.stop()
