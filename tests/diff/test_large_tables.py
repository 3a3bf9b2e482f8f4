"""However many modes there are, a change is said once and no changed verdict is lost."""

from tests.diff.devices import ble, lora, modes, radios, wifi

COUNT = 600


def table(step=0, **changed):
    powers = {f"m{n}": 10 + n / 100 + step for n in range(COUNT)} | changed
    return radios(wifi(modes=[{"name": m, "power": f"{p:.2f} dBm"} for m, p in powers.items()]))


def test_a_gain_that_only_some_modes_inherit(diff_specs):
    listed = [mode | ({"gain": "5 dBi"} if n >= 8 else {}) for n, mode in enumerate(modes(20))]
    found = diff_specs(*(radios(wifi(gain=gain, modes=listed)) for gain in ("2 dBi", "3 dBi")))
    assert found.section("Inputs changed") == [
        "Wi-Fi, gain: 2 -> 3 dBi, in 8 of 20 modes (Mode 0; Mode 1; Mode 2; Mode 3; and 4 more)"
    ]


def test_a_key_of_the_device_that_is_stored_with_each_radio(diff_specs):
    old = radios(wifi(modes=modes(3)), ble(), lora())
    assert diff_specs(old, old | {"method": "mpe"}).section("Inputs changed") == [
        "method under fcc added: mpe, in all 3 radios (Wi-Fi; BLE; LoRa)"
    ]


def test_every_power_raised(diff_specs):
    found = diff_specs(table(), table(step=1))
    assert found.section("Inputs changed")[0] == "Wi-Fi, power: changed by +1 dB, in all 600 modes"
    assert len(found.out.splitlines()) < 25


def test_a_mode_that_now_passes_is_shown_though_others_are_nearer_the_limit(diff_specs):
    found = diff_specs(table(m7=40), table(step=1, m7=0))
    assert "  Wi-Fi, m7 (fcc): exceeds-limit -> pass" in found.out
    assert any(line.startswith("Wi-Fi, m7 ") for line in found.section("Figures moved"))
    assert found.section("Inputs changed")[:2] == [
        "Wi-Fi, power: changed by -40 to +1 dB, in all 600 modes",
        "Wi-Fi, m7, power: 40 -> 0 dBm",
    ]


def test_the_redline_names_every_changed_verdict(write_results, run_diff, tmp_path):
    old, new = write_results("a.json", **table()), write_results("b.json", **table(step=30, m0=9))
    found = run_diff(old, new, "--html", tmp_path / "redline.html")
    assert "  Wi-Fi, 599 modes (fcc): pass -> exceeds-limit\n    m599; m598;" in found.out
    assert len(found.out.splitlines()) < 30
    page = (tmp_path / "redline.html").read_text("utf-8")
    assert "; ".join(f"m{n}" for n in reversed(range(1, COUNT))) in page
    assert "The other 97 are in the results files." in page


def test_many_modes_added(diff_specs):
    found = diff_specs(*(radios(wifi(modes=modes(count))) for count in (2, 42)))
    assert found.section("Inputs changed") == [
        *("Wi-Fi, modes added: 40", "Mode 2", "Mode 3", "Mode 4", "and 37 more")
    ]


def test_a_warning_for_each_mode_equals_one_for_all(write_results, run_diff):
    def one_each(results):
        [warning] = results["warnings"]
        results["warnings"] = [warning | {"message": f"LTE, Mode {n}: over"} for n in range(40)]

    # 10 dBm and more, with 21 dB, is over the cap of 30 dBm EIRP.
    lte = {"name": "LTE", "band": "LTE 4", "gain": "11 dBi", "tune_up": "10 dB", "modes": modes(40)}
    old = write_results("a.json", one_each, **radios(lte))
    assert run_diff(old, write_results("b.json", **radios(lte))).code == 0
    found = run_diff(old, write_results("c.json", **radios(lte | {"gain": "0 dBi"})))
    assert found.section("Warnings")[::4] == ["LTE, warnings removed: 40", "and 37 more"]
