import pytest

from rfreport.spec.grids.number_formats import is_date, show_number, show_text


@pytest.mark.parametrize(
    ("number", "code", "shown"),
    [
        (17.123456, "0.0", "17.123456"),
        (2412, "#,##0", "2412"),
        (2412, "# ##0", "2412"),
        (2412, "#,##0.0,", "2.412"),
        (1500, '0,.0" W"', "1.5 W"),
        (2.412e9, '#,##0,,"MHz"', "2412 MHz"),
        (2.412e9, '0.000,,, "GHz"', "2.412 GHz"),
        (17, '0" dBm, peak"', "17 dBm, peak"),
        (17, '0"; dBm"', "17; dBm"),
        (175, '0"."0" dBm"', "17.5 dBm"),
        (17, "0.00E+00", "17"),
        (17, 'General" dBm"', "17 dBm"),
        (17, '[$-804]G/通用格式"dBm"', "17 dBm"),
        (17, "0 [$dBm-409]", "17 dBm"),
        (17, "0.00_ ", "17"),
        (17, "@", "17"),
        (17, "+0.0;-0.0", "17"),
        (0.005, "0%", "0.5 %"),
        (-3, "0.0;[Red]0.0", "-3"),
        (-3, "0.0_);\\(0.0\\)", "-3"),
        (-3, '0.0;"▲ "0.0', "-3"),
        (-3, '0" dBm"', "-3 dBm"),
        (0, '_(* #,##0_);_(* (#,##0);_(* "-"??_);_(@_)', "0"),
        (0, '0" dBm";-0" dBm";"-"', "0 dBm"),
        (17, ";;;", "17"),
        (36, '[>30]"FAIL";0.0" dBm"', "36 dBm"),
        (2e6, '[>=1000000]0,," kW";[>=1000]0," W";0" mW"', "2 kW"),
        (2e3, '[>=1000000]0,," kW";[>=1000]0," W";0" mW"', "2 W"),
        (200, '[>=1000000]0,," kW";[>=1000]0," W";0" mW"', "200 mW"),
        (0.5, '[<=1]0%;0"%"', "50 %"),
        (50, '[<=1]0%;0"%"', "50 %"),
    ],
)
def test_a_number(number, code, shown):
    assert not is_date(code)
    assert show_number(number, code) == shown


@pytest.mark.parametrize("code", ["d-mmm", "[h]:mm", "[$-409]m/d/yy;@", 'm"月"d"日"', "mm:ss.0"])
def test_a_date(code):
    assert is_date(code)


def test_text_takes_only_the_section_for_text():
    assert show_text("17", '0" W";0;0;@" dBm"') == "17 dBm"
    assert show_text("17", '0" @ 3 m"') == "17"
