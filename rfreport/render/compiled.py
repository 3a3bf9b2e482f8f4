"""Keeps the built-in templates compiled, where and when Python keeps its own modules so.

Compiling them is a quarter of the time of one report.
"""

import hashlib
import sys
from contextlib import suppress
from functools import cache
from importlib.util import cache_from_source
from pathlib import Path

import jinja2
from jinja2.bccache import Bucket, BytecodeCache

from rfreport.atomic import write_atomically
from rfreport.resources import TEMPLATES

_HERE = Path(__file__).parent


class CompiledTemplates(BytecodeCache):
    def get_source_checksum(self, source: str) -> str:
        return super().get_source_checksum(_compiler() + source)

    def get_cache_key(self, name: str, filename: str | None = None) -> str:
        """Empty for a lab's own template, which is not ours to copy."""
        is_ours = filename and Path(filename).is_relative_to(TEMPLATES)
        return super().get_cache_key(name, filename) if is_ours else ""

    def load_bytecode(self, bucket: Bucket) -> None:
        if bucket.key:
            # A damaged file can raise anything, and only costs a compilation.
            with suppress(Exception):
                bucket.bytecode_from_string(_file(bucket).read_bytes())

    def dump_bytecode(self, bucket: Bucket) -> None:
        if bucket.key and not sys.dont_write_bytecode:
            with suppress(OSError):
                write_atomically(_file(bucket), bucket.bytecode_to_string())


def _file(bucket: Bucket) -> Path:
    return Path(cache_from_source(_HERE / f"template-{bucket.key}.py"))


@cache
def _compiler() -> str:
    """Jinja's settings, our formulas and the filters of constants all shape the compiled code."""
    code = b"".join(file.read_bytes() for file in sorted(_HERE.glob("*.py")))
    return jinja2.__version__ + hashlib.sha256(code).hexdigest()
