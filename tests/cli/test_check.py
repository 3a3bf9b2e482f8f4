"""`check`: its table, its advice and its warnings."""

import re

BLE = {"name": "BLE", "frequency": "2440 MHz", "power": "0 dBm", "gain": "0 dBi"}


def cells(text):
    return [re.split(r" {2,}", line.strip()) for line in text.splitlines()]


def test_a_row_for_each_radio_and_group_and_nothing_written(cli, write_spec, tmp_path):
    modes = [{"name": "Low", "eirp": "10 mW"}, {"name": "High", "eirp": "1 W"}]
    link = {"name": "Link", "frequency": "2450 MHz", "modes": modes}
    spec = write_spec(radios=[link, {"name": "Tag", "frequency": "900 MHz", "eirp": "100 mW"}])
    done = cli("check device.yaml")
    assert done.code == 0
    # 4π × (20 cm)² is 5026.5 cm², and the limit at 900 MHz is 900 / 1500.
    assert cells(done.out)[:5] == [
        ["device.yaml: Example: Pass"],
        ["Rules", "Source", "Method", "MHz", "Value", "Limit", "Ratio", "Verdict"],
        ["fcc", "Link, High (worst of 2)", "mpe", "2450", "0.1989", "1 mW/cm²", "0.1989", "Pass"],
        ["fcc", "Tag", "mpe", "900", "0.01989", "0.6 mW/cm²", "0.03316", "Pass"],
        ["fcc", "Link + Tag", "sum", "0.2321", "Pass"],
    ]
    assert list(tmp_path.iterdir()) == [spec]


def test_rules_replaces_the_specs_and_inputs_come_before_the_verdict(cli, write_spec):
    write_spec()
    plain, with_inputs = (
        cli(f"check device.yaml --rules eu {more}").out for more in ("", "--inputs")
    )
    assert cells(plain)[2][0] == "eu"
    assert with_inputs.endswith(plain)
    assert "17.00" in with_inputs.removesuffix(plain)


def test_a_name_cannot_turn_its_line_around(cli, write_spec):
    write_spec(device={"name": "שלום"})
    assert cli("check device.yaml").out.startswith("device.yaml: \u200eשלום\u200e: Pass")


def test_it_says_what_would_pass(cli, write_spec, loud):
    write_spec(**loud)
    done = cli("check device.yaml")
    assert done.code == 1
    # 10 log 1.9894 = 2.987 dB, and 1 / 1.9894 = 50.27 %.
    assert "Lower its power by 2.99 dB." in done.out
    assert "Limit its duty cycle to 50.2 %" in done.out


def test_a_source_that_no_method_settles_has_no_figures(cli, write_spec):
    write_spec(separation="2 mm", radios=[BLE | {"frequency": "10 MHz", "power": "1 W"}])
    done = cli("check device.yaml")
    assert done.code == 1
    assert ["fcc", "BLE", *"–––––", "Evaluation required"] in cells(done.out)


def test_an_invalid_spec_outranks_a_failing_one(cli, write_spec, loud):
    write_spec(file="a.yaml", separation="20")
    write_spec(file="b.yaml", **loud)
    done = cli("check .")
    assert done.code == 2
    assert done.err.startswith("a.yaml:3: separation: ")
    assert "b.yaml: Example: Exceeds limit" in done.out


def test_a_warning_on_a_rule_comes_once_and_one_on_a_device_each_time(cli, write_spec):
    for name in "ab":
        write_spec(
            file=f"{name}.yaml",
            rules="ised-6",
            separation="5 mm",
            radios=[BLE],
            options={"ised_distance": "lower"},
            simultaneous="none",
        )
        write_spec(file=f"old-{name}.yaml", rules="ised-5")
    alone, together = cli("check a.yaml").err, cli("check .").err
    unverified = [line for line in alone.splitlines() if "unverified" in line]
    assert unverified
    assert all(together.count(line.partition("warning: ")[2]) == 1 for line in unverified)
    assert len(re.findall(r"^old-[ab]\.yaml:\d+: rules: warning: RSS-102", together, re.M)) == 2


def test_names_are_not_markup_and_wide_ones_line_up(cli, write_spec):
    radios = [BLE | {"name": "蓝牙"}, BLE | {"name": "[/b]"}]
    write_spec(device={"name": "[red]:smile:[/]"}, radios=radios)
    lines = cli("check device.yaml").out.splitlines()
    assert lines[0] == "device.yaml: [red]:smile:[/]: Pass"
    assert lines[2].replace("蓝牙", "[/b]") == lines[3]


def test_many_specs_come_in_order_from_the_workers(cli, write_spec):
    names = [write_spec(file=f"{number:02}.yaml").name for number in range(25)]
    assert re.findall(r"^(\S+): Example: Pass", cli("check .").out, re.MULTILINE) == names
