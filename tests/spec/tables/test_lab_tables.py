"""Tables as test reports have them, where each cell reads well but the whole may mislead."""

import pytest

AT = {"frequency": "2450 MHz"}


def test_small_powers_rounded_in_watts(modes_of):
    head = "Mode,Power (dBm),Power (W)\n"
    assert modes_of(head + "a,2,0.002\nb,-8,0.000\n", **AT).dbm == [[2], [-8]]
    assert modes_of(head + "a,2,0.003\n", **AT).dbm == [[4.771]]


def test_the_headings_of_an_mpe_table(modes_of):
    modes = modes_of("Uplink (MHz),PK power into antenna (dBm),Power gain (dBi)\n824-849,23,2\n")
    assert (modes.mhz, modes.dbm, modes.dbi) == ([(824, 849)], [[23]], [[2]])


@pytest.mark.parametrize("heading", ["Field strength (dBuV/m @3m)", "Field at 3 m (dBuV/m)"])
def test_a_fields_distance_in_its_heading(modes_of, heading):
    [source] = modes_of(f"Mode,{heading},Distance (cm)\na,120,20\n", **AT)
    assert source.radiated.value.m_as("V/m") == pytest.approx(1)
    assert source.radiated.measured_at.m_as("m") == 3


@pytest.mark.parametrize("cell", ["1 (2412 MHz)", "CH01(2412MHz)"])
def test_a_channel_with_its_frequency(modes_of, cell):
    assert modes_of(f"Channel (frequency),Power (dBm)\n{cell},17\n").mhz == [(2412, 2412)]


def test_a_signature_line_with_a_date(modes_of):
    table = "Mode,Frequency (MHz),Power (dBm)\nStand by,2412,7\nTested by: A,Date:,2026-03-02\n"
    assert modes_of(table).names == ["Stand by"]


def test_a_heading_without_its_unit_is_one_error(refusals):
    [error] = refusals("Mode,Power\nb,17\ng,16\n", **AT)
    assert "'Power' has no unit" in error


def test_a_burst_power_needs_no_correction(modes_of):
    modes = modes_of("Burst average power (dBm),Duty factor (dB),Duty (%)\n17,3,50\n", **AT)
    assert (modes.dbm, modes.duty) == ([[17]], [0.5])


def test_rows_left_without_a_tolerance_get_a_warning(modes_of):
    modes = modes_of("Mode,Power (dBm),Tolerance (dB)\nb,17,2\ng,17,-\n", **AT)
    assert modes.tune_up_db == [2, 0]
    assert "get no tolerance (1 here)" in modes.warnings[0]
