"""Which column is which, from labs' headings."""

import pytest

AT = {"frequency": "2450 MHz"}


@pytest.mark.parametrize(
    "heading",
    [
        "Power (dBm)",
        "POWER [dBm]",
        "power_dbm",
        "PowerdBm",
        "Power/dBm",
        "Power in dBm",
        "Pwr dBm",
        "Pout (dBm)",
        "P (dBm)",
        "dBm",
        "Tx Power (dBm)",
        "Max. Conducted Output Power (dBm)",
        "Average power（dBm）",
        "Measured (dBm)",
        "Conducted (dBm)",
        "Peak Power (dBm) (Note 1)",
        "Power at antenna port (dBm)",
        "Max tune-up power (dBm)",
        "Tune-up limit (dBm)",
        "Tune up (dBm)",
        "Max power including tune-up tolerance (dBm)",
        "Total power (dBm)",
    ],
)
def test_names_for_the_power(modes_of, heading):
    modes = modes_of(f"Mode,{heading}\nb,17\n", **AT)
    assert (modes.dbm, modes.tune_up_db, modes.warnings) == ([[17]], [0], [])


@pytest.mark.parametrize(
    ("heading", "cell", "mhz"),
    [
        ("Freq. (MHz)", "2412", (2412, 2412)),
        ("f (GHz)", "2.412", (2412, 2412)),
        ("MHz", "2412", (2412, 2412)),
        ("frequency_mhz", "2412~2462", (2412, 2462)),
        ("Frequency band (MHz)", "2412 to 2462", (2412, 2462)),
        ("Band (MHz)", "2412-2462", (2412, 2462)),
        ("Band", "2412-2462 MHz", (2412, 2462)),
        ("Channel frequency (kHz)", "125", (0.125, 0.125)),
        ("Frequency", "2.4 GHz", (2400, 2400)),
        ("Frequency (MHz)", "2.4 GHz", (2400, 2400)),
        ("Start freq (MHz),Stop freq (MHz)", "902,928", (902, 928)),
        ("Channel (MHz)", "2412", (2412, 2412)),
        ("Channel/Frequency (MHz)", "36/5180", (5180, 5180)),
        ("Band", "LTE 13", (777, 787)),
        ("LTE band", "2", (1850, 1910)),
    ],
)
def test_names_for_the_frequency(modes_of, heading, cell, mhz):
    modes = modes_of(f"Mode,{heading},Power (dBm)\nb,{cell},17\n")
    assert (modes.mhz, modes.warnings) == ([mhz], [])


@pytest.mark.parametrize(
    ("heading", "cell", "figures", "expected"),
    [
        ("Antenna Gain (dBi)", "2", "dbi", [2]),
        ("Ant. gain (dBd)", "0", "dbi", [2.15]),
        ("Gain (numeric)", "10", "dbi", [10]),
        ("G (dBi)", "2", "dbi", [2]),
        ("Main antenna (dBi),Aux antenna (dBi)", "2,3", "dbi", [2, 3]),
        ("Tune Up (D B)", "1", "tune_up_db", 1),
        ("Numeric gain", "10", "dbi", [10]),
        ("Antenna", "2 dBi", "dbi", [2]),
        ("Gain (dBi),Gain (linear)", "3,2.00", "dbi", [3]),
        ("Tune-up (dB)", "1", "tune_up_db", 1),
        ("tune_up", "1 dB", "tune_up_db", 1),
        ("Tolerance (±dB)", "1.5", "tune_up_db", 1.5),
        ("Power tolerance (dB)", "+1/-2", "tune_up_db", 1),
        ("Tune-up tolerance (dBm)", "±1", "tune_up_db", 1),
        ("Tolerance (%)", "100", "tune_up_db", 3.01),
        ("Duty cycle (%)", "25", "duty", 0.25),
        ("Duty cycle (%)", "25%", "duty", 0.25),
        ("Duty cycle (%)", "2/8", "duty", 0.25),
        ("Duty", "0.25", "duty", 0.25),
        ("duty_cycle", "2.5 ms / 10 ms", "duty", 0.25),
    ],
)
def test_other_columns(modes_of, heading, cell, figures, expected):
    modes = modes_of(f"Mode,Power (dBm),{heading}\nb,17,{cell}\n", **AT)
    assert (getattr(modes, figures), modes.warnings) == ([expected], [])


def test_every_key_of_a_mode_may_head_a_column(modes_of):
    source = modes_of(
        """
        name,band,eirp,gain,mimo,cable_loss,separation,body,method,evaluated,antenna,note
        A,LTE 2,1 W,2 dBi,uncorrelated,3 dB,5 mm,limb,sar-based,1.2 W/kg,Whip,As filed
        """
    )[0]
    assert (source.cellular.number, source.radiated.value.m_as("mW")) == (2, 1000)
    assert (source.mimo, source.body) == ("uncorrelated", "limb")
    assert (source.cable_loss, source.separation.m_as("mm")) == (pytest.approx(1.995262), 5)
    assert source.methods == {"fcc": "sar-based"}
    assert source.evaluated["fcc"].sar.m_as("W/kg") == 1.2
    assert (source.antenna, source.note) == ("Whip", "As filed")


@pytest.mark.parametrize("heading", ["Distance (m)", "Test distance (m)", "measured_at (m)"])
def test_beside_a_field_strength_the_distance_is_the_test_site(modes_of, heading):
    source = modes_of(f"Mode,Field strength (dBµV/m),{heading}\nb,120,3\n", **AT)[0]
    assert source.radiated.value.m_as("V/m") == 1
    assert (source.radiated.measured_at.m_as("m"), source.separation.m_as("cm")) == (3, 20)


@pytest.mark.parametrize(
    ("heading", "cell"),
    [
        ("Limit (dBm)", "30"),
        ("Power limit (dBm)", "30"),
        ("EIRP limit (dBm)", "36"),
        ("Margin (dB)", "13"),
        ("Power setting", "64"),
        ("Power density (mW/cm²)", "0.01"),
        ("PSD (dBm/MHz)", "4"),
        ("Max allowed gain (dBi)", "9"),
        ("99% OBW (MHz)", "16.5"),
        ("Frequency error (kHz)", "12"),
        ("Distance (m)", "3"),
        ("Min distance (cm)", "2.5"),
        ("Method", "AVGPM"),
        ("MIMO", "No"),
        ("Result", "Pass"),
        ("Remarks", "retested"),
        ("Modulation", "DSSS"),
        ("Temperature", "25"),
    ],
)
def test_a_limit_or_a_result_raises_no_warning(modes_of, heading, cell):
    modes = modes_of(f"Mode,Power (dBm),{heading}\nb,17,{cell}\n", gain="2 dBi", **AT)
    assert modes.warnings == []
    assert (modes.dbm, modes.dbi, modes.duty, modes.names) == ([[17]], [[2]], [1], ["b"])
    assert (modes[0].separation.m_as("cm"), modes[0].evaluated) == (20, {})


@pytest.mark.parametrize(
    ("headings", "cells", "error"),
    [
        ("Power (dBm/MHz)", "7", "no power table was found"),
        ("Tune-up tolerance (dBm)", "2", "has no power column"),
        ("Power (dBm),Tune-up (dB)", "17,18", "not a plausible upper tolerance"),
        ("Power (dBm),Duty cycle (dB)", "17,-9", "both 10 log and 20 log"),
        ("Power (dBm),Duty cycle", "17,25", "has no unit; write '25 %'"),
        ("Power", "17", "'Power' has no unit"),
        ("Power (MW)", "50", "would be megawatts"),
        ("Moc,Gain (dBi)", "17,2", "has no power column"),
        ("Ant 1 (dBm),Ant 2 (dBm)", "17,TBD", "'TBD' cannot be read"),
    ],
)
def test_a_column_with_no_reading_is_refused(refusals, headings, cells, error):
    [only] = refusals(f"Mode,{headings}\nb,{cells}\n", **AT)
    assert error in only


def test_a_column_marked_ignore_is_left_out_quietly(modes_of):
    modes = modes_of("Mode,Measured (dBm) (ignore),Tune-up (dBm)\nb,17.2,18\n", **AT)
    assert (modes.dbm, modes.warnings) == ([[18]], [])


@pytest.mark.parametrize("heading", ["Tune-up tolerance (dBm)", "Target power (dBm)"])
@pytest.mark.parametrize("cell", ["17±1", "17 +/- 1 dB", "17.0 (±1)", "17 +1/-2"])
def test_a_tolerance_in_the_cell(modes_of, heading, cell):
    modes = modes_of(f"Mode,{heading}\nb,{cell}\n", **AT)
    assert (modes.dbm, modes.tune_up_db) == ([[17]], [1])


def test_a_negative_power_with_its_tolerance(modes_of):
    modes = modes_of("Mode,Tune-up tolerance (dBm)\nb,-2±1\n", **AT)
    assert (modes.dbm, modes.tune_up_db) == ([[-2]], [1])


def test_the_power_restated_in_milliwatts(modes_of):
    modes = modes_of("Mode,Power (mW),Power (dBm)\nb,50.1,17\ng,100,\n", **AT)
    assert (modes.dbm, modes.warnings) == ([[17], [20]], [])


CHAINS = "Mode,Chain 0 (dBm),Chain 1 (dBm),Total (dBm)\nA,17,-,17\nB,N/A,16,16\nC,17,17,20.01\n"


def test_chain_columns_are_a_mimo_list(modes_of):
    assert modes_of(CHAINS + "D,,,19\n", **AT).dbm == [[17], [16], [17, 17], [19]]


def test_a_chain_used_alone_takes_its_own_antenna(modes_of):
    assert modes_of(CHAINS, gain=["0 dBi", "10 dBi"], **AT).dbi == [[0], [10], [0, 10]]
    table = "Mode,Ant 1 power,Ant 2 power,Ant 1 gain,Ant 2 gain\nB,,16 dBm,0 dBi,10 dBi\n"
    assert modes_of(table, **AT).dbi == [[10]]


def test_directional_gain_is_the_whole_arrays(modes_of):
    table = "Mode,Ant 1 (dBm),Ant 2 (dBm),Directional gain (dBi)\nn,17,17,5\n"
    assert modes_of(table, **AT)[0].mimo == "directional"


def test_percentages_that_look_like_fractions_get_a_warning(modes_of):
    modes = modes_of("Mode,Power (dBm),Duty cycle (%)\nb,17,0.5\n", **AT)
    assert modes.duty == [0.005]
    assert "0.5 is 0.5 %" in modes.warnings[0]


def test_a_distance_other_than_the_specs_gets_a_warning(modes_of):
    modes = modes_of("Mode,Power (dBm),Distance (cm)\nb,17,30\n", **AT)
    assert modes[0].separation.m_as("cm") == 30
    assert "replaces the spec's separation" in modes.warnings[0]


def test_figures_under_an_unknown_heading_get_a_warning(modes_of):
    modes = modes_of("Mode,Power (dBm),Azimuth\nb,17,270\n", **AT)
    assert modes.warnings == ["the column 'Azimuth' is ignored"]


def test_an_index_in_a_heading_hides_no_table(modes_of):
    head = "Mode,Frequency (MHz),"
    table = f"{head}Power (dBm)\nb,2437,18\n\n{head}Power (dBm) at MCS index 0\nn,2437,36\n"
    assert modes_of(table, gain="0 dBi").dbm == [[18], [36]]


def test_a_read_level_is_a_reading(modes_of):
    modes = modes_of("Frequency (MHz),Read Level (dBm),Cable loss (dB)\n2437,16,10\n", gain="0 dBi")
    assert (modes.eirp, modes.doubts) == (26, [])


def test_numbers_under_a_rate_are_no_channels(modes_of):
    table = "Mode,Frequency (MHz),Data rate / Power (dBm),\n,,1,5.5\nb,2437,18,17\n"
    assert modes_of(table, gain="0 dBi").names == ["b 1", "b 5.5"]


@pytest.mark.parametrize("title", ["Factory limit (dBm)", "Tune-up limit"])
def test_a_makers_limit_is_the_power(modes_of, title):
    modes = modes_of(f"Frequency (MHz),Average power (dBm),{title}\n2437,18,20\n", gain="0 dBi")
    assert (modes.eirp, modes.warnings) == (20, [])


def test_a_limit_far_above_the_powers_is_a_regulators(modes_of):
    modes = modes_of("Frequency (MHz),Power (dBm),Max. limit (dBm)\n2437,18,30\n", gain="0 dBi")
    assert (modes.eirp, modes.warnings) == (18, [])


@pytest.mark.parametrize(
    "table",
    [
        "Mode,Frequency (MHz),Antenna,Power (dBm)\nMIMO,2437,1+2(1),17\nMIMO,2437,1+2(2),18",
        "Mode,Frequency (MHz),Ant 1+2(1) (dBm),Ant 1+2(2) (dBm)\nMIMO,2437,17,18",
    ],
)
def test_each_chain_of_an_array_in_brackets(modes_of, table):
    assert modes_of(table, gain="0 dBi").dbm == [[17, 18]]


def test_a_second_row_of_rates_heads_the_rows_below(modes_of):
    modes = modes_of(
        "Mode,Frequency (MHz),Power (dBm) at data rate (Mbps),,\n,,1,2,11\nb,2437,18,17,16\n"
        ",,6,24,54\ng,2437,15,14,13\n",
        gain="0 dBi",
    )
    assert (modes.eirp, modes.names[-1]) == (18, "g 54")


def test_a_power_level_in_words_is_a_label(modes_of):
    table = "Frequency (MHz),Power level,Power (dBm)\n450,High,37\n450,Low,30\n"
    assert modes_of(table, gain="0 dBi").dbm == [[37], [30]]


def test_a_data_sheets_deviation_is_the_tolerance(modes_of):
    table = "Parameter,Min,Typ,Max,Unit\nOutput power,,8,,dBm\nTX power deviation,-2,,2,dB\n"
    assert modes_of(table, gain="0 dBi", frequency="2440 MHz").eirp == 10


def test_a_further_distance_in_a_note_is_taken(modes_of):
    # 1 V/m at 10 m is 100/30 W.
    table = "Frequency (MHz),Field strength (dBuV/m)\n915,120\nNote: measured at 10 m\n"
    modes = modes_of(table, measured_at="3 m")
    assert (modes.eirp, len(modes.doubts)) == (35.229, 1)


@pytest.mark.parametrize(("gain", "doubts"), [("2 dBi", 1), ("5 dBi", 0)])
def test_a_higher_gain_on_a_sheet_that_is_not_read(modes_of, workbook, gain, doubts):
    book = workbook(["Frequency (MHz)", "Power (dBm)"], [2437, 18])
    book.create_sheet("Info").append(["Antenna gain", "5 dBi"])
    assert len(modes_of(book, gain=gain).doubts) == doubts


@pytest.mark.parametrize(
    "note",
    [
        "the output power is less than 200 mW",
        "the duty factor of +0.2 dB is already added",
        "Array gain = 0 dB",
        "Max EIRP = 17 dBm",
        "EIRP = power + gain",
    ],
)
def test_a_note_that_raises_nothing_is_no_doubt(modes_of, note):
    modes = modes_of(f"Mode,Frequency (MHz),Power (dBm)\nb,2412,17\nNote: {note}", gain="0 dBi")
    assert (modes.eirp, modes.doubts) == (17, [])


@pytest.mark.parametrize("title", ["Factory limit (dBm)", "Read level (dBm)"])
def test_a_gap_in_a_column_beside_the_power_refuses_no_table(modes_of, title):
    table = f"Frequency (MHz),Power (dBm),{title}\n2412,18,TBD\n2437,17,17\n"
    assert modes_of(table, gain="0 dBi").eirp == 18


@pytest.mark.parametrize(
    ("note", "dbi"),
    [
        ("antenna gain is 1.58 (numeric); the external whip has 8 dBi", 8),
        ("antenna gain is 10 (numeric); the chip antenna has 2 dBi", 10),
        ("Directional gain = 7.8 dBi > 6 dBi, so the limit = 30 - (7.8 - 6) = 28.2", 7.8),
    ],
)
def test_the_highest_gain_of_a_note_is_taken_and_no_other_figure(modes_of, note, dbi):
    table = f'Mode,Frequency (MHz),Power (dBm)\nb,2412,17\n"Note: {note}"'
    assert modes_of(table, gain="0 dBi").eirp == pytest.approx(17 + dbi)
