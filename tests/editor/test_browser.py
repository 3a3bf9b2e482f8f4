"""The editor in headless Chromium, used as its users do."""

import zipfile

import openpyxl
import pytest
from playwright.sync_api import expect, sync_playwright
from pypdf import PdfReader

SPEC = """\
# Kept as typed
device: {name: Example tag}
separation: 20 cm
radios:
  - name: Wi-Fi
    frequency: 2450 MHz
    TX Power: 1 W   # from the data sheet
    gain: 0 dBi
"""
PASTE = """(field, text) => {
  const clipboardData = new DataTransfer();
  clipboardData.setData("text/plain", text);
  field.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true }));
}"""
DROP = """(target, [name, bytes]) => {
  const dataTransfer = new DataTransfer();
  dataTransfer.items.add(new File([new Uint8Array(bytes)], name));
  target.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true }));
}"""
expect.set_options(timeout=30_000)


@pytest.fixture(scope="module")
def browser(chromium):
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=chromium, args=["--disable-quic"])


@pytest.fixture
def visit(browser, start_editor):
    """Gives a tab on an editor. A script's error or a request to elsewhere fails the test."""
    faults, editors = [], []

    def start(path):
        editors.append(editor := start_editor(path))
        tab = context.new_page()
        tab.on("pageerror", faults.append)
        tab.on("request", lambda sent: editor.origin in sent.url or faults.append(sent.url))
        tab.goto(editor.url)
        tab.editor = editor
        return tab

    with browser.new_context(viewport={"width": 1366, "height": 768}) as context:
        yield start
    for editor in editors:
        editor.stop()
    assert not faults


@pytest.fixture
def spec(tmp_path):
    (tmp_path / "tag.yaml").write_bytes(SPEC.encode())
    return tmp_path / "tag.yaml"


def press(tab, name):
    tab.get_by_role("button", name=name, exact=True).click()


def field(within, label):
    return within.get_by_label(label, exact=True)


def verdicts(tab):
    return expect(tab.get_by_role("status", name="Verdicts"))


def save(tab):
    tab.keyboard.press("Control+s")
    expect(tab.locator("#state")).to_have_text("Saved")


def download(tab, name):
    with tab.expect_download(timeout=120_000) as started:
        press(tab, name)
    return started.value.path()


def test_from_an_empty_folder_to_a_filed_report(visit, tmp_path):
    book = openpyxl.Workbook()
    for row in (["Mode", "Frequency (MHz)", "Power (dBm)"], ["b", 2412, 20], ["g", 2462, 30]):
        book.active.append(row)
    book.save(tmp_path / "powers.xlsx")
    (folder := tmp_path / "specs").mkdir()
    tab = visit(folder)
    field(tab, "Name").fill("Example gateway")
    press(tab, "Create")
    field(tab, "EU").check()
    field(tab, "Separation").fill("20 cm")

    for technology, power in (("Bluetooth LE", "100 mW"), ("Wi-Fi 2.4 GHz", "1 mW")):
        press(tab, "+ Add radio")
        field(tab.get_by_role("dialog"), "Technology").select_option(technology)
        press(tab, "Add radio")
        radio = tab.get_by_role("group", name=technology, exact=True)
        expect(field(radio, "Power")).to_be_focused()
        tab.keyboard.type(power)
        field(radio, "Gain").fill("0 dBi")
    radio.evaluate(DROP, ["powers.xlsx", list((tmp_path / "powers.xlsx").read_bytes())])

    # Over 4π(20 cm)², against 1 mW/cm²: 1.1 W gives 21.88 %, and 1 W gives 19.89 %.
    verdicts(tab).to_contain_text("FCCPass21.88 %")
    field(tab, "Never together").check()
    verdicts(tab).to_contain_text("FCCPass19.89 %")
    field(tab, "In these groups").check()
    verdicts(tab).to_contain_text("FCCPass21.88 %")
    save(tab)
    assert (folder / "Example gateway.yaml").read_text() == (
        "detail: brief\nrules: [fcc, eu]\ndevice:\n  name: Example gateway\n"
        "separation: 20 cm\nradios:\n"
        "  - name: Bluetooth LE\n    technology: Bluetooth LE\n    power: 100 mW\n    gain: 0 dBi\n"
        "  - name: Wi-Fi 2.4 GHz\n    technology: Wi-Fi 2.4 GHz\n    power: 1 mW\n    gain: 0 dBi\n"
        "    modes: powers.xlsx\nsimultaneous:\n  - [Bluetooth LE, Wi-Fi 2.4 GHz]\n"
    )
    assert "0.2188" in "".join(
        p.extract_text() for p in PdfReader(download(tab, "Download PDF")).pages
    )
    with zipfile.ZipFile(download(tab, "Download Word")) as word:
        assert b"0.2188" in word.read("word/document.xml")


def test_errors_remedies_undo_and_the_text(visit, spec):
    tab = visit(spec)
    power, report = tab.get_by_label("Power as TX Power"), tab.frame_locator("iframe:not(.loading)")
    expect(report.locator("main")).to_contain_text("19.89")
    report.locator("html").evaluate("page => page.scrollTop = 400")

    power.fill("10")
    expect(power).to_have_attribute("aria-invalid", "true")
    expect(tab.locator("#form")).to_contain_text("'10' has no unit")
    verdicts(tab).not_to_contain_text("Pass")
    expect(tab.get_by_text("Out of date")).to_be_visible()
    tab.keyboard.type(" W")
    expect(tab.locator("#notes")).to_contain_text("Lower its power by 2.99 dB.")
    expect(report.locator("main")).to_contain_text("198.9")
    assert report.locator("html").evaluate("page => page.scrollTop") > 0
    save(tab)
    assert spec.read_text() == SPEC.replace("1 W", "10 W")
    # 10 W falls to 1 mW/cm² at 28.2 cm.
    field(tab, "Separation").fill("auto")
    verdicts(tab).to_contain_text("FCCPass at 29 cm")
    tab.keyboard.press("Control+z")
    tab.keyboard.press("Control+z")
    expect(power).to_have_value("1 W")

    tab.get_by_role("tab", name="Text").click()
    marked = "<img src=x onerror=alert(1)>"
    field(tab, "The spec as text").fill(SPEC.replace("Wi-Fi", marked))
    expect(report.locator("main")).to_contain_text(marked)
    tab.get_by_role("tab", name="Form").click()
    expect(tab.locator(".card .head")).to_contain_text(marked)

    tab.get_by_role("link", name="All specs").click()
    press(tab, "Cancel")
    with tab.expect_event("dialog") as leaving:
        tab.close(run_before_unload=True)
    assert leaving.value.type == "beforeunload"
    leaving.value.accept()


def test_a_save_conflict_overwrites_neither_and_a_refusal_is_shown(visit, spec):
    tab = visit(spec)
    field(tab, "Separation").fill("30 cm")
    theirs = SPEC.replace("0 dBi", "3 dBi")
    spec.write_bytes(theirs.encode())
    press(tab, "Save")
    press(tab, "Go on with the other")
    expect(field(tab, "Gain")).to_have_value("3 dBi")
    expect(tab.get_by_role("dialog")).to_have_count(0)
    assert spec.read_text() == theirs
    assert spec.with_name("tag (my copy).yaml").read_text() == SPEC.replace("20 cm", "30 cm")

    field(tab, "Separation").fill("40 cm")
    spec.write_bytes(SPEC.encode())
    press(tab, "Save")
    field(tab, "Name for your copy").fill("mine")
    press(tab, "Go on with my copy")
    expect(tab.get_by_role("heading", name="mine.yaml")).to_be_visible()
    assert spec.read_text() == SPEC
    assert spec.with_name("mine.yaml").read_text() == theirs.replace("20 cm", "40 cm")

    tab.goto(tab.editor.url + "#..%2Foutside.yaml")
    expect(tab.locator("#notice")).to_contain_text("outside the folder")
    assert tab.goto(tab.editor.origin).status == 403
    expect(tab.locator("body")).to_contain_text("whole address")


def test_pasted_cells_are_shown_as_read_and_a_click_says_what_a_column_is(visit, spec):
    tab = visit(spec)
    rows = "".join(f"Mode {number}\t2412\t{number / 100}\n" for number in range(1, 2001))
    field(tab, "Gain").evaluate(PASTE, "Mode\tFrequency (MHz)\tPout\n" + rows)
    cell = tab.get_by_role("cell", name="0.01", exact=True)
    expect(cell).to_have_class("unexplained")
    assert tab.get_by_role("row").count() < 100

    tab.get_by_title("Say what column C is").click()
    tab.get_by_label("It holds").select_option("power")
    tab.get_by_label("In this unit").fill("dBm")
    press(tab, "OK")
    expect(cell).to_have_class("used")
    # The last row has 20 dBm: 100 mW over 4π(20 cm)², against 1 mW/cm².
    verdicts(tab).to_contain_text("1.989 %")
    save(tab)
    table = "    modes:\n      file: tag Wi-Fi.tsv\n      columns:\n        Pout: power (dBm)\n"
    assert spec.read_text() == SPEC + table


def test_cells_pasted_into_a_charger_are_its_field_readings(visit, spec):
    charger = "  - {name: Pad, frequency: 127 kHz, charger: {power: 15 W, contact: yes}}\n"
    spec.write_text(SPEC.partition("  - name")[0] + charger)
    tab = visit(spec)
    field(tab, "Frequency").evaluate(PASTE, "Position\tE (V/m)\tH (A/m)\nTop\t3\t0.163\n")
    expect(tab.get_by_role("cell", name="0.163")).to_have_class("used")
    # Against 1.63 A/m.
    verdicts(tab).to_contain_text("FCCPass10 %")
    expect(field(tab, "Field readings")).to_have_value("tag Pad.tsv")


def test_a_button_that_lowers_the_exposure_asks_first(visit, spec):
    table = "Antenna gain: 10 dBi\nMode,Frequency (MHz),Power (dBm)\nb,2412,30\n"
    spec.with_name("p.csv").write_text(table)
    spec.write_text(SPEC + "    modes: p.csv\n")
    tab = visit(spec)
    verdicts(tab).to_contain_text("1 doubt198.9 %")
    tab.locator("#notes").get_by_role("button", name="Leave out row 1").click()
    expect(tab.get_by_role("dialog")).to_contain_text("from 198.9 % to 19.89 %")
    tab.keyboard.press("Enter")
    verdicts(tab).to_contain_text("FCCPass19.89 %")


def test_a_device_is_made_by_keyboard_alone_through_labelled_controls(visit, tmp_path):
    tab = visit(tmp_path)

    def tab_to(control, typed):
        expect(control).to_be_visible()
        for _ in range(60):
            if control.evaluate("each => each === document.activeElement"):
                return tab.keyboard.type(typed)
            tab.keyboard.press("Tab")
        return pytest.fail(f"Tab does not reach {control}")

    tab_to(field(tab, "Name"), "Example tag\n")
    tab_to(field(tab, "Separation"), "20 cm")
    tab_to(tab.get_by_role("button", name="+ Add radio"), "\n")
    tab_to(field(tab.get_by_role("dialog"), "Frequency"), "2450 MHz\n")
    tab_to(field(tab, "Power"), "1 W")
    tab_to(field(tab, "Gain"), "0 dBi")
    tab_to(tab.locator(".card").get_by_role("button", name="More").last, "\n")
    verdicts(tab).to_contain_text("FCCPass19.89 %")
    save(tab)
    unlabelled = "all => all.filter(e => !e.labels[0]?.textContent && !e.ariaLabel).map(e => e.id)"
    assert tab.locator("input, select, textarea").evaluate_all(unlabelled) == []
