"""Measured fields, chargers and coils. Limits are from the regulations' tables."""

import pytest

import rfreport
from tests.rules.figures import near, shows

PAD = [
    {"position": at, "e": "3.1 V/m", "h": f"{microtesla} uT"}
    for at, microtesla in (("Front", 0.31), ("Rear", 0.36), ("Right", 0.42), ("Top", 0.88))
]
CHARGER = {"power": "15 W", "contact": "yes"}


def read(e=0, h=0, **keys):
    return {"e": f"{e} V/m", "h": f"{h} A/m"} | keys


def radio(frequency, *fields, name="A", **keys):
    return {"name": name, "frequency": frequency, "fields": list(fields) or None} | keys


@pytest.fixture
def measured(source):
    def entry(rules, mhz, *fields, mm=200, **keys):
        return source(
            rules, mm, mhz, **{"power": None, "gain": None, "fields": list(fields)} | keys
        )

    return entry


@pytest.fixture
def sums(results_of):
    def named(rules, *radios):
        (group,) = results_of(rules=rules, radios=list(radios))["assessments"][0]["groups"]
        return {each["name"]: each["sum"] for each in group["sums"]}

    return named


# At an edge the lower row holds, but 100 kHz belongs to the FCC's upper row.
LEVELS = {
    ("fcc", "general"): [
        (0.003, 83, 90),
        (0.0999, 83, 90),
        (0.1, 614, 1.63),
        (0.3, 614, 1.63),
        (1.34, 614, 1.63),
        (1.35, 824 / 1.35, 2.19 / 1.35),
        (13.56, 60.767, 0.161504),
        (30, 824 / 30, 0.073),
        (30.1, 27.5, 0.073),
        (300, 27.459, 0.072836),
        (900, 47.560, 0.126155),
        (1500, 61.400, 0.162866),
        (100_000, 61.400, 0.162866),
    ],
    ("fcc", "occupational"): [
        (0.05, 83, 90),
        (3, 614, 1.63),
        (10, 184.2, 0.489),
        (30, 61.4, 0.163),
        (1500, 137.295, 0.364179),
    ],
    ("ised-6", "general"): [
        (0.003, 83, 90),
        (0.0999, 83, 90),
        (0.1, 83, 7.3),
        (0.1278, 83, 5.71205),
        (1.09, 83, 0.73 / 1.09),
        (1.1, 87 / 1.1**0.5, 0.73 / 1.1),
        (10, 27.46, 0.0728),
        (20, 27.46, 0.0728),
        (40, 58.07 / 40**0.25, 0.154 / 40**0.25),
        (48, 22.06, 0.154 / 48**0.25),
        (300, 22.06, 0.05852),
        (2450, 3.142 * 2450**0.3417, 0.008335 * 2450**0.3417),
        (6001, 61.4, 0.163),
        (300_000, 0.158 * 300_000**0.5, 4.21e-4 * 300_000**0.5),
    ],
    ("ised-5", "occupational"): [
        (0.05, 170, 180),
        (1, 170, 1.6),
        (4, 96.5, 0.4),
        (15, 61.4, 0.163),
        (70, 49.33, 0.1309),
        (1600, 15.6 * 1600**0.25, 0.04138 * 1600**0.25),
        (28_000, 137, 0.364),
    ],
    ("eu", "general"): [
        (0.003, 87, 5),
        (0.1278, 87, 5),
        (0.15, 87, 0.73 / 0.15),
        (0.205, 87, 3.56098),
        (1, 87, 0.73),
        (6.78, 87 / 6.78**0.5, 0.107670),
        (10, 87 / 10**0.5, 0.073),
        (13.56, 28, 0.073),
        (400, 27.5, 0.073),
        (900, 41.25, 0.111),
        (2000, 61, 0.16),
    ],
    ("eu", "occupational"): [
        (0.05, 170, 79.577),
        (0.5, 170, 3.18310),
        (5, 122, 0.318310),
        (100, 61, 0.159155),
        (900, 90, 0.238732),
        (3000, 140, 0.358099),
    ],
}


@pytest.mark.parametrize(
    ("rules", "population", "mhz", "e", "h"),
    [(*key, *row) for key, rows in LEVELS.items() for row in rows],
)
def test_the_limits_at_each_row_and_edge(measured, rules, population, mhz, e, h):
    shows(measured(rules, mhz, read(e=1), population=population), limit=e, unit="V/m")
    shows(measured(rules, mhz, read(h=0.01), population=population), limit=h, unit="A/m")


@pytest.mark.parametrize(
    ("rules", "limit", "over"),
    [("fcc", 1.63, "exceeds-limit"), ("eu", 5, "evaluation-required")],
)
def test_a_field_may_equal_its_limit(measured, rules, limit, over):
    shows(measured(rules, 0.12, read(h=limit)), verdict="pass")
    shows(measured(rules, 0.12, read(h=limit * 1.001)), verdict=over)


@pytest.mark.parametrize("typed", ["0.88 uT", "8.8 mG", "880 nT", "116.9055 dBuA/m"])
def test_flux_density_and_decibels_become_amperes_per_metre(measured, typed):
    shows(
        measured("fcc", "110-205 kHz", {"e": "3.1 V/m", "h": typed}), value=0.70028, ratio=0.42962
    )


def test_up_to_300_mhz_both_fields_are_needed(measured):
    shows(measured("fcc", 300, {"e": "1 V/m"}), verdict="evaluation-required")
    shows(measured("fcc", 301, {"e": "1 V/m"}), verdict="pass")


def test_tune_up_always_counts_and_the_duty_cycle_only_for_heating(measured):
    keys = {"tune_up": "100 %", "duty_cycle": "12.5 %"}
    shows(measured("fcc", 0.12, read(h=1), **keys), value=0.5)
    shows(measured("ised-6", 0.05, read(h=10), **keys), value=14.1421, limit=90)


def test_the_eu_holds_a_pulse_to_32_times_the_level(measured):
    found = measured("eu", 100, read(e=1000), duty_cycle="0.01 %")
    shows(found, value=1000, limit=32 * 28, verdict="evaluation-required")


@pytest.mark.parametrize(
    ("rules", "mhz", "keys", "verdict"),
    [
        ("fcc", 13.56, {}, "evaluation-required"),
        ("fcc", 0.127, {}, "evaluation-required"),
        ("fcc", 0.127, {"charger": CHARGER}, "pass"),
        ("fcc", 6.78, {"charger": CHARGER}, "evaluation-required"),
        ("ised-6", 6.78, {}, "pass"),
        ("ised-6", 13.56, {}, "evaluation-required"),
        ("eu", 13.56, {}, "pass"),
    ],
)
def test_near_the_body_some_sources_are_held_to_sar(measured, rules, mhz, keys, verdict):
    shows(measured(rules, mhz, read(1, 0.01), mm=5, **keys), verdict=verdict)


SWEEP = [read(1, h, position="Top", distance=f"{cm} cm") for cm, h in ((0, 40), (10, 1), (20, 0.2))]


@pytest.mark.parametrize(("mm", "value"), [(0, 40), (99, 40), (100, 1), (150, 1), (300, 0.2)])
def test_a_reading_stands_in_for_further_places_only(measured, mm, value):
    shows(
        measured("fcc", 0.127, *SWEEP, mm=mm, charger=CHARGER), value=value, min_separation_mm=100
    )


@pytest.mark.parametrize("other", [{"position": "Left"}, {"state": "Empty"}, {"position": None}])
def test_a_further_reading_elsewhere_replaces_nothing(measured, other):
    shows(measured("fcc", 0.127, SWEEP[0] | other, SWEEP[2]), value=40)


def test_readings_from_further_away_do_not_pass(measured):
    found = measured("fcc", 0.127, read(1, 0.1, distance="30 cm"))
    shows(found, verdict="evaluation-required", min_separation_mm=300, max_power_dbm=None)


def test_each_field_of_a_position_must_be_read_from_near_enough(measured):
    top = [
        {"position": "Top", "e": "3 V/m"},
        {"position": "Top", "distance": "50 cm", "h": "1 A/m"},
    ]
    found = measured("fcc", 0.127, *top, read(1, 0.1, position="Back"))
    shows(found, verdict="evaluation-required")


def test_a_field_is_squared_in_a_sum_of_heating(sums):
    wifi = {"name": "Wi-Fi", "frequency": "2450 MHz", "eirp": "23 dBm"}
    assert sums("fcc", radio("110-205 kHz", *PAD), wifi) == {"heating": near(0.224268)}


def test_the_eu_has_four_sums(sums):
    found = sums(
        "eu",
        radio("127.8 kHz", read(8.7, 3)),
        radio("360 kHz", read(17.4, 1), name="B"),
        radio("13.56 MHz", read(14, 0.04), name="C"),
    )
    assert found == {
        "heating, E": near(0.01 * 0.1278 + 0.04 * 0.36 + 0.25),
        "heating, H": near(0.819282),
        "stimulation, E": near(0.3),
        "stimulation, H": near(0.8),
    }


def test_stimulation_can_fail_a_group_that_heating_does_not(assess):
    radios = [radio("50 kHz", read(1, 50)), radio("80 kHz", read(1, 49), name="B")]
    (group,) = assess(rules="ised-6", radios=radios).assessments[0].groups
    assert (group.sum, group.verdict) == (near(1.1), "evaluation-required")


@pytest.mark.parametrize(
    ("keys", "missed"),
    [
        ({}, []),
        ({"frequency": "1 MHz"}, ["Frequency"]),
        ({"charger": CHARGER | {"power": "15.1 W"}}, ["15 W"]),
        ({"charger": CHARGER | {"contact": "no"}}, ["touches"]),
        ({"separation": "19 cm"}, ["Mobile"]),
        ({"fields": [read(306.9, 0.8149)]}, []),
        ({"fields": [read(307, 0.1)]}, ["E field"]),
        ({"fields": [read(1, 0.815)]}, ["H field"]),
        ({"fields": SWEEP[::2], "separation": "0 mm", "duty_cycle": "0.1 %"}, ["Mobile"]),
        ({"evaluated": "0.1 mW/cm2", "frequency": "360 kHz"}, []),
    ],
)
def test_a_missed_condition_means_an_inquiry_and_no_failure(assess, keys, missed):
    result = assess(radios=[radio("110-205 kHz", *PAD, charger=CHARGER) | keys])
    conditions = result.assessments[0].sources[0].checklist.conditions
    found = [each.wording for each in conditions if not each.met]
    assert len(found) == len(missed)
    assert all(word in wording for word, wording in zip(missed, found, strict=True))
    assert ("fcc-inquiry" in [each.code for each in result.warnings]) == bool(missed)
    assert result.verdict == "pass"


@pytest.mark.parametrize("rules", ["fcc", "fcc-v06", "ised-6", "eu"])
def test_a_charger_never_passes_on_a_radiated_figure(source, rules):
    keys = {"field_strength": "60 dBuV/m", "measured_at": "3 m", "charger": CHARGER}
    shows(source(rules, 200, 0.127, **keys), verdict="evaluation-required")


@pytest.fixture
def coil(assess):
    def result(mm, amperes, size=40, rules="ised-6", **keys):
        own = {"turns": 10, "current": f"{amperes} A", "size": f"{size} mm"}
        reader = radio("125 kHz", power="30 mW", gain="-40 dBi", coil=own) | keys
        return assess(rules=rules, separation=f"{mm} mm", radios=[reader]).assessments[0].sources[0]

    return result


@pytest.mark.parametrize(
    ("mm", "most"),
    [(0.15, 4.82), (2, 8.19), (5, 11.49), (10, 16.08), (25, 30.75), (50, 80.01), (81, 80.01)],
)
def test_the_ampere_turns_that_are_exempt(coil, mm, most):
    assert coil(mm, (most - 0.01) / 10).verdict == "pass"
    assert coil(mm, (most + 0.01) / 10).verdict == "evaluation-required"


def test_a_coil_is_mended_by_distance_and_not_by_power(coil):
    found = coil(5, 1.5)
    assert found.margins.min_separation.m_as("mm") == near(8.79, rel=1e-3)
    assert (found.remedy.separation.m_as("mm"), found.remedy.less_power_db) == (9, None)


@pytest.mark.parametrize(
    ("keys", "reason"),
    [({"mm": 0.1}, "0.15 mm"), ({"size": 101}, "100 mm"), ({"rules": "ised-5"}, "measured fields")],
)
def test_a_coil_outside_the_exemption_gives_the_reason(coil, keys, reason):
    found = coil(**{"mm": 5, "amperes": 0.1} | keys)
    assert found.verdict == "evaluation-required"
    assert reason in found.worst.obstacles[0][1]


@pytest.mark.parametrize(("h", "verdict"), [(40, "pass"), (91, "evaluation-required")])
def test_readings_settle_stimulation_where_the_sar_exemption_settles_heating(coil, h, verdict):
    assert coil(5, 5, fields=[read(12, h)]).verdict == verdict


def test_no_margin_moves_a_reading_nearer(coil):
    for amperes, h in ((0.1, 1), (5, 40)):
        assert coil(20, amperes, fields=[read(1, h)]).margins.min_separation.m_as("mm") == 20


def test_less_power_goes_with_the_square_of_the_field_and_distance_is_no_remedy(assess):
    remedy = assess(radios=[radio("127 kHz", read(1, 3.26))]).assessments[0].sources[0].remedy
    assert (remedy.less_power_db, remedy.separation) == (6.03, None)


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"fields": [{"h": 0.3}]}, "has no unit"),
        ({"fields": [{"e": "3 A/m"}]}, "is not in a unit of field strength"),
        ({"fields": [{"h": "-1 A/m"}]}, "is not a plausible"),
        ({"fields": [{"position": "Top"}]}, "has no field"),
        ({"charger": {"power": "15 MW", "contact": "yes"}}, "megawatts"),
        ({"charger": {"power": "15 W"}}, "contact"),
        ({"coil": {"turns": 0, "current": "1 A", "size": "4 cm"}}, "is not a number of turns"),
        ({"coil": {"turns": 9, "current": 1, "size": "4 cm"}}, "has no unit"),
    ],
)
def test_impossible_input_is_refused(assess, keys, message):
    with pytest.raises(rfreport.SpecError, match=message):
        assess(radios=[radio("127 kHz", read(1, 1)) | keys])


def test_one_field_is_not_enough_in_the_reactive_near_field(measured):
    # λ/2π is 53 mm at 900 MHz.
    verdicts = [measured("eu", 900, {"e": "30 V/m"}, mm=mm)["verdict"] for mm in (50, 55)]
    assert verdicts == ["evaluation-required", "pass"]


def test_a_position_read_only_from_beyond_20_cm_is_not_shown(measured):
    fields = read(5, 1.5, position="Top", distance="30 cm"), read(5, 0.1, position="Side")
    shows(measured("fcc", 0.127, *fields), verdict="evaluation-required")


@pytest.mark.parametrize(("volts", "is_told"), [(84, True), (83, False)])
def test_readings_that_only_a_coil_exemption_answers_are_remarked(measured, volts, is_told):
    coil = {"turns": 10, "current": "1 A", "size": "50 mm"}
    found = measured("ised-6", 0.127, read(volts, 1), mm=5, coil=coil, evaluated="0.1 W/kg")
    assert (found["verdict"], "coil-over-levels" in found["warnings"]) == ("pass", is_told)


def test_a_top_read_at_20_cm_beside_nearer_sides_passes_with_a_caution(measured):
    fields = read(5, 0.5, position="Top", distance="20 cm"), read(5, 0.1, position="Side")
    found = measured("eu", 0.127, *fields, mm=150)
    assert (found["verdict"], "read-further-away" in found["warnings"]) == ("pass", True)
