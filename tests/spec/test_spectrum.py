"""Technologies, channels and cellular bands, to frequencies."""

import pytest

import rfreport
from rfreport.spec.spectrum import cellular, plans
from rfreport.spec.spectrum.technologies import find_technology


@pytest.fixture
def device_of(write_spec):
    radio = {"name": "Radio", "power": "10 dBm", "gain": "0 dBi"}
    return lambda **keys: rfreport.load(write_spec(radios=[radio | keys]))


def spans(device):
    return [band.mhz for source in device.sources for band in source.bands]


def doubts(device):
    return [each.message for each in device.warnings if each.code == "doubtful-input"]


@pytest.mark.parametrize(
    ("keys", "mhz"),
    [
        ({"technology": "BLE"}, [(2402, 2480)]),
        ({"technology": "Bluetooth 5.2 LE", "channels": 40}, [(2402, 2480)]),
        ({"technology": "BLE", "channels": "37-39"}, [(2402, 2480)]),
        ({"technology": "BR/EDR", "channels": "CH39"}, [(2441, 2441)]),
        ({"technology": "2.4G WIFI"}, [(2412, 2472)]),
        ({"technology": "Wi-Fi", "channels": "1-11"}, [(2412, 2462)]),
        ({"technology": "Wi-Fi", "channel": 14}, [(2484, 2484)]),
        ({"technology": "WLAN", "channels": "CH36~48, 149"}, [(5180, 5240), (5745, 5745)]),
        ({"technology": "Wi-Fi 6E", "channels": "5-93"}, [(5975, 6415)]),
        ({"technology": "IEEE 802.11a/b/g/n"}, [(2412, 2472), (5180, 5825)]),
        ({"technology": "802.11ac", "band": "2.4 GHz"}, [(2412, 2472)]),
        ({"technology": "Wi-Fi", "band": 5}, [(5180, 5825)]),
        ({"technology": "UNII-1/2C"}, [(5180, 5240), (5500, 5720)]),
        ({"technology": "5.8G WLAN"}, [(5745, 5825)]),
        ({"technology": "Thread", "channels": "15-25"}, [(2425, 2475)]),
        ({"technology": ["Zigbee", "BLE"]}, [(2402, 2480), (2405, 2480)]),
        ({"technology": "LoRaWAN", "region": "EU868"}, [(863, 870)]),
        ({"technology": "LoRa US915", "channels": "8-15"}, [(902, 928)]),
        ({"technology": "UWB", "channels": [5, 9]}, [(6489.6, 6489.6), (7987.2, 7987.2)]),
        ({"technology": "UWB channel 9"}, [(7987.2, 7987.2)]),
        ({"technology": "NFC"}, [(13.56, 13.56)]),
        ({"technology": "DECT 6.0"}, [(1921.536, 1928.448)]),
        ({"technology": "FSK", "frequency": "433.92 MHz"}, [(433.92, 433.92)]),
        ({"technology": "Zigbee", "frequency": "915 MHz"}, [(915, 915)]),
        ({"technology": "BLE", "frequency": "2440 MHz"}, [(2440, 2440)]),
        ({"name": "WiFi", "band": "2.4 GHz", "channels": "1-11"}, [(2412, 2462)]),
        ({"band": "2.4 GHz", "channels": "1-11"}, [(2400, 2483.5)]),
        ({"band": "902-928 MHz"}, [(902, 928)]),
        ({"name": "WiFi 2.4G", "modes": ["802.11ac"]}, [(2412, 2472)]),
        ({"modes": ["802.11b", "LTE B13"]}, [(2412, 2472), (777, 787)]),
        ({"band": "LTE Cat M/NB Band 2"}, [(1850, 1910)]),
        ({"band": "B25/2"}, [(1850, 1915)]),
        ({"band": "LTE 2/5"}, [(1850, 1910), (824, 849)]),
        ({"band": "WCDMA Band VIII"}, [(880, 915)]),
        ({"band": "HSPA+-B/5"}, [(824, 849)]),
        ({"band": "LTE Band 4 (AWS, Part 27)"}, [(1710, 1755)]),
        ({"band": "DCS1800"}, [(1710, 1785)]),
        ({"band": "R-GSM 900"}, [(876, 915)]),
        ({"band": "UMTS 2100"}, [(1920, 1980)]),
        ({"band": "LTE-M1 B12"}, [(699, 716)]),
        ({"band": "5G NR n77"}, [(3300, 4200)]),
        ({"band": "n77 (3700-3980 MHz)"}, [(3700, 3980)]),
        ({"band": "LTE 13", "frequency": "782 MHz"}, [(782, 782)]),
        ({"technology": "GSM", "bands": [900, 1800]}, [(880, 915), (1710, 1785)]),
        ({"technology": "LTE Band 20"}, [(832, 862)]),
    ],
)
def test_the_range_that_is_taken(device_of, keys, mhz):
    device = device_of(**keys)
    assert (spans(device), doubts(device)) == (mhz, [])


@pytest.mark.parametrize(
    ("keys", "mhz", "doubt"),
    [
        ({"technology": "BLE", "frequency": "915 MHz"}, [(915, 915), (2402, 2480)], "does not fit"),
        ({"band": "LTE 13", "frequency": "751 MHz"}, [(751, 751), (777, 787)], "fit LTE 13"),
        (
            {"technology": "Wi-Fi", "channels": "1-13", "frequency": "2412-2462 MHz"},
            [(2412, 2462), (2412, 2472)],
            "does not fit channels 1-13",
        ),
        ({"technology": "Wi-Fi", "channels": 11}, [(2412, 2462)], "or how many there are"),
        ({"name": "WLAN", "band": "IV"}, [(1710, 1755)], "not as a band of Wi-Fi"),
    ],
)
def test_two_readings_are_a_doubt(device_of, keys, mhz, doubt):
    device = device_of(**keys)
    [only] = doubts(device)
    assert spans(device) == mhz
    assert doubt in only


@pytest.mark.parametrize(
    ("keys", "error"),
    [
        ({"technology": "Wi-Fi"}, "write 'Wi-Fi 2.4 GHz', 'Wi-Fi 5 GHz' or 'Wi-Fi 6 GHz'"),
        ({"technology": "Wi-Fi 6"}, "is used in several bands"),
        ({"technology": "802.11n + BLE"}, "is used in several bands"),
        ({"technology": "LoRa"}, "'LoRa US915'"),
        ({"technology": "UWB"}, "as in 'channels: 5, 9'"),
        ({"technology": "LTE"}, "has many bands"),
        ({"technology": "BLE + sub-GHz"}, "'sub ghz' in"),
        ({"technology": "Zigbee", "channels": "1-26"}, "there is no channel 1"),
        ({"channels": "1-11"}, "needs the technology"),
        ({"technology": "BLE", "channels": "2402 MHz"}, "not a list of channel numbers"),
        ({"technology": "BLE", "band": "LTE 2"}, "give each its own radio or mode"),
        ({"band": "LTE 29"}, "has no uplink"),
        ({"band": "LTE M1"}, "not a known cellular band"),
        ({"band": "LTE 5 (869-894 MHz)"}, "is not in the uplink"),
        ({"name": "BLE and other"}, "write 'technology: Bluetooth LE' for 2402-2480 MHz"),
    ],
)
def test_what_is_refused(device_of, keys, error):
    with pytest.raises(rfreport.SpecError) as raised:
        device_of(**keys)
    [only] = raised.value.problems
    assert error in only.message


def test_every_name_that_is_offered_can_be_typed():
    for name in plans.suggestions():
        assert (find_technology(name).name, find_technology(name).unread) == (name, "")
    for name in cellular.suggestions():
        assert [band.name for band in cellular.parse_bands(name)] == [name]


def test_a_list_of_bands_gives_each_mode_a_source_for_each(device_of):
    device = device_of(technology="LTE", bands=[2, 13], modes=["QPSK", "16QAM"])
    names = ["QPSK LTE 2", "QPSK LTE 13", "16QAM LTE 2", "16QAM LTE 13"]
    assert [source.mode for source in device.sources] == names
    device = device_of(modes=[{"band": ["LTE 2", "n77"]}])
    assert [source.mode for source in device.sources] == ["LTE 2", "NR n77"]


def test_a_mode_narrows_its_radios_technology_or_replaces_it(device_of):
    modes = [
        {"name": "a", "channels": 11},
        {"name": "b", "band": "5 GHz"},
        {"name": "c", "frequency": "5200 MHz"},
        {"name": "d", "technology": "BLE"},
    ]
    device = device_of(technology="Wi-Fi 2.4/5 GHz", modes=modes)
    assert spans(device) == [(2462, 2462), (5180, 5825), (5200, 5200), (2402, 2480)]
    assert (device.sources[3].technology, doubts(device)) == ("Bluetooth LE", [])


@pytest.mark.parametrize(
    ("text", "names"),
    [
        ("LTE B13 QPSK 10 MHz", ["LTE 13"]),
        ("GPRS850 4 slots", ["GSM 850"]),
        ("802.11 n40", []),
        ("LTE 5 MHz", []),
    ],
)
def test_bands_inside_a_name(text, names):
    assert [band.name for band in cellular.find_bands(text)] == names
