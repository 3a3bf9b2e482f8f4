"""Headers of several rows, names, blanks and rows that are not modes."""

import pytest

import rfreport

CHANNELS = """
    Mode,Channel,Frequency (MHz),Power (dBm),Tolerance (dB)
    802.11b,1,2412,17,1
    ,6,2437,18,
    802.11g,1,2412,15,2
    ,6,2437,16,
"""


@pytest.mark.parametrize(
    "header",
    [
        "Mode,Frequency,Ant 1,Ant 2\n,(MHz),(dBm),(dBm)",
        "Mode,Frequency,Ant 1,Ant 2\n-,MHz,dBm,dBm",
        "Mode,Frequency (MHz),Conducted power (dBm),\n,,Ant 1,Ant 2",
        ",,Conducted power (dBm),\nMode,Frequency (MHz),Ant 1,Ant 2",
        "Mode,Frequency,Conducted power,\n,,Chain A,Chain B\n,[MHz],[dBm],[dBm]",
    ],
)
def test_a_header_of_several_rows(modes_of, header):
    modes = modes_of(f"Test results\n{header}\nn,2412,17,16\n")
    assert (modes.mhz, modes.dbm, modes.warnings) == ([(2412, 2412)], [[17, 16]], [])


def test_a_second_table_has_its_own_columns_and_units(modes_of):
    modes = modes_of(
        "Mode,Frequency (MHz),Power (dBm)\nb,2412,17\n\nMode,Power (mW),Frequency (GHz)\na,10,5.18"
    )
    assert (modes.dbm, modes.mhz) == ([[17], [10]], [(2412, 2412), (5180, 5180)])


def test_a_name_and_a_tolerance_typed_once_cover_the_channels_below(modes_of):
    modes = modes_of(CHANNELS)
    assert modes.names == ["802.11b Ch 1", "802.11b Ch 6", "802.11g Ch 1", "802.11g Ch 6"]
    assert modes.tune_up_db == [1, 1, 2, 2]
    assert modes.warnings == ["blank cells under 'Tolerance (dB)' take the value above them"]


def test_a_blank_in_a_named_row_takes_the_radios_value(modes_of):
    table = "Mode,Power (dBm),Gain (dBi)\nb,17,1\ng,,\n"
    modes = modes_of(table, frequency="2450 MHz", power="10 dBm", gain="2 dBi")
    assert (modes.dbm, modes.dbi) == ([[17], [10]], [[1], [2]])


@pytest.mark.parametrize(
    ("table", "names"),
    [
        ("Mode,Frequency (MHz)\n1.10,2412\n0123,2412", ["1.10", "0123"]),
        ("Mode,Frequency (MHz)\nb,2412\nb,2437", ["b 2412 MHz", "b 2437 MHz"]),
        ("Mode,Frequency (MHz)\nb,2412\nb,2412\nb (2),2412", ["b", "b (2)", "b (2) (2)"]),
        ("Channel,Frequency (MHz)\nLow,2412\n11,2462", ["Low", "Ch 11"]),
        ("Frequency (MHz)\n2412\n2462", ["2412 MHz", "2462 MHz"]),
        ("Mode,BW (MHz),Frequency (MHz)\nn,20,2422\nn,40,2422", ["n 20 MHz", "n 40 MHz"]),
        ("Band,Modulation,dBm\nLTE 2,QPSK,23\n,16QAM,22", ["LTE 2 QPSK", "LTE 2 16QAM"]),
    ],
)
def test_rows_are_named_by_what_tells_them_apart(modes_of, table, names):
    assert modes_of(table, power="17 dBm").names == names


def test_a_band_beside_a_frequency_is_cellular_only_if_it_holds_it(modes_of):
    modes = modes_of("Band,Frequency (MHz),Power (dBm)\nLTE 13,782,23\nBand 4,5745,17\n")
    assert modes.mhz == [(782, 782), (5745, 5745)]
    assert (modes[0].cellular.number, modes[1].cellular) == (13, None)


@pytest.mark.parametrize(
    "row", ["802.11n", "5 GHz band", "Total,4824,34", "g,2437,n/a", "# g,2412,19"]
)
def test_a_row_that_is_skipped_is_named(modes_of, row):
    modes = modes_of(f"Mode,Frequency (MHz),Power (dBm)\nb,2412,17\n{row}\n")
    [warning] = modes.warnings
    assert modes.names == ["b"]
    assert row.split(",")[0] in warning


@pytest.mark.parametrize("name", ["*b", "#1", "Note 10", "Max", "Date rate 1", "Mode:"])
def test_a_row_with_figures_is_a_mode_whatever_its_name(modes_of, name):
    assert modes_of(f"Mode,Frequency (MHz),Power (dBm)\n{name},2412,17\n").names == [name]


def test_the_total_of_a_channels_chains_is_a_mode(modes_of):
    table = "Antenna,Frequency (MHz),Power (dBm)\n1,2412,17\n2,2412,17\nTotal,2412,20\n"
    assert modes_of(table).dbm == [[17], [17], [17, 17]]


def test_a_row_whose_words_are_those_of_headings_is_still_a_mode(modes_of):
    modes = modes_of("Mode,Band,Power\nHigh power,Band 4,23 dBm ± 2 dB\n")
    assert (modes.dbm, modes.tune_up_db) == ([[23]], [2])


def test_figures_above_the_header_are_named(modes_of):
    modes = modes_of("Tryb,Pasmo,Moc\nb,2412,20\nMode,Freq (MHz),Power (dBm)\ng,2412,17\n")
    assert modes.warnings == ["the row 'b 2412 20' is above the header, and is not read"]


def test_a_table_gives_the_same_radio_as_its_modes_typed_out(modes_of, write_spec):
    modes = [{"name": "b", "frequency": "2412 MHz", "power": "17 dBm", "duty_cycle": "50 %"}]
    typed = rfreport.load(write_spec(radios=[{"name": "Wi-Fi", "gain": "2 dBi", "modes": modes}]))
    table = "Mode,Frequency (MHz),Power (dBm),Duty cycle (%)\nb,2412,17,50\n"
    assert modes_of(table, gain="2 dBi").device == typed


@pytest.mark.parametrize("row", ["802.11n,-,N/A", "Maximum,,17", "Limit,,30", "Result,,Pass"])
def test_a_row_that_is_plainly_no_mode_is_skipped_quietly(modes_of, row):
    modes = modes_of(f"Mode,Frequency (MHz),Power (dBm)\nb,2412,17\n{row}\n")
    assert (modes.names, modes.warnings) == (["b"], [])


@pytest.mark.parametrize("below", [",,Peak,Average", ",,1,11", ",,MCS0,MCS7"])
def test_a_heading_over_two_powers_is_not_read_as_the_first_alone(modes_of, below):
    assert [19] in modes_of(f"Mode,Frequency (MHz),Power (dBm),\n{below}\nb,2412,17,19\n").dbm


@pytest.mark.parametrize(("band", "mhz"), [("5 GHz", (5150, 5850)), ("Band 4", (5725, 5850))])
def test_a_bands_name_leaves_the_radios_frequencies(modes_of, band, mhz):
    modes = modes_of(f"Band,Power (dBm)\n{band},17\n", frequency=f"{mhz[0]}-{mhz[1]} MHz")
    assert (modes.mhz, modes.warnings) == ([mhz], [])
