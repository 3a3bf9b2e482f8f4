"""A table that is kept from one edit to the next gives what reading it afresh would."""

import os

import pytest

from rfreport.editor import checking, kept_tables

SPEC = """\
device: Tag
separation: 20 cm
radios:
  - name: Wi-Fi
    gain: 0 dBi
    modes: {file: p.csv}
"""
TABLE = "Mode,Frequency (MHz),Power (dBm)\nb,2412,30\ng,2412,20\n"
# 1 W over 4π(20 cm)² is 0.1989 mW/cm², and the limit is 1.
AT_0_DBI, AT_10_DBI = "19.89 %", "198.9 %"


@pytest.fixture
def table(tmp_path):
    (tmp_path / "p.csv").write_text(TABLE)
    return tmp_path / "p.csv"


@pytest.fixture
def check(table):
    """Gives the share of the limit, and the number of errors and doubts."""
    kept, spec = kept_tables.KeptTables(), table.with_name("a.yaml")

    def checked(text):
        found, fresh = checking.check(spec, text, None, kept), checking.check(spec, text, None)
        for part in ("errors", "warnings", "ledgers"):
            assert getattr(found, part) == getattr(fresh, part)
        share = found.report and checking.markets(found)[0]["share"]
        return share, len(found.errors or found.report.result.doubts)

    return checked


def test_an_edit_that_the_table_does_not_depend_on_does_not_read_it_again(check, monkeypatch):
    assert check(SPEC) == (AT_0_DBI, 0)
    monkeypatch.delattr(kept_tables, "read_table")
    assert check(SPEC.replace("Tag", "Band")) == (AT_0_DBI, 0)
    assert check(SPEC.replace("0 dBi", "10 dBi")) == (AT_10_DBI, 0)


def test_a_value_that_the_reading_looked_at_has_it_read_again(check, table):
    table.write_text("Antenna gain: 10 dBi\n" + TABLE)
    for gain, expected in ((20, ("1989 %", 0)), (0, (AT_10_DBI, 1)), (0, (AT_10_DBI, 1))):
        assert check(SPEC.replace("0 dBi", f"{gain} dBi")) == expected


def test_the_tables_own_keys_have_it_read_again(check):
    assert check(SPEC.replace("p.csv", "p.csv, ignore_rows: [2]")) == ("1.989 %", 0)
    assert check(SPEC.replace("p.csv", "p.csv, ignore_rows: [3]")) == (AT_0_DBI, 0)


def test_a_changed_file_is_read_again_though_its_size_and_time_are_the_same(check, table):
    check(SPEC)
    before = table.stat()
    table.write_text(TABLE.replace("30", "40"))
    os.utime(table, ns=(before.st_atime_ns, before.st_mtime_ns))
    assert check(SPEC) == (AT_10_DBI, 0)
    table.write_text(TABLE.replace("30", "9999"))
    assert check(SPEC) == check(SPEC) == (None, 1)
    table.unlink()
    assert check(SPEC) == (None, 1)
