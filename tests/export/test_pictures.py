"""Pictures of any size are drawn for a bounded amount of work, or left out by name."""

import io

import pytest
from PIL import Image
from pypdf import PdfReader

from rfreport.export import drawings

RED = '<rect width="100" height="50" fill="red"/>'
FIT = "<style>img { max-width: 100%; max-height: 100mm }</style>"
ODD_SIZES = [
    'width="12000mm" height="6000mm" viewBox="0 0 100 50"',
    'width="1e30" height="5e29" viewBox="0 0 100 50"',
    'width="0.002" height="0.001" viewBox="0 0 100 50"',
    'width="100%" height="100%" viewBox="0 0 100 50"',
    'height="9000in" viewBox="0,0,100,50"',
    'viewBox="0 0 0 0"',
    'width="wide"',
    "",
]
NO_SIZES = ['width="0" height="9"', 'width="9" height="-9"', 'width="1e999" height="9"']


def svg(size, content=RED):
    return f'<svg xmlns="http://www.w3.org/2000/svg" {size}>{content}</svg>'


def drawn(document):
    (key,) = document.element.xpath("//a:blip/@r:embed")
    return Image.open(io.BytesIO(document.part.related_parts[key].blob))


@pytest.mark.parametrize("size", ODD_SIZES)
@pytest.mark.parametrize(("kind", "widest_pt"), [("", 499), ("class=logo", 156)])
def test_word_draws_an_svg_at_the_size_it_is_shown(word, img, warned, size, kind, widest_pt):
    document = word(img(svg(size), attributes=kind))
    (shape,), image = document.inline_shapes, drawn(document)
    assert 50 < shape.width.pt <= widest_pt
    assert shape.width / shape.height == pytest.approx(2, rel=0.01)
    assert image.width <= 4 * widest_pt
    assert image.getpixel((image.width - 3, image.height - 3)) == (255, 0, 0, 255)
    assert warned == []


@pytest.mark.parametrize(
    "content",
    [(1, 900_000), (900_000, 1), svg('width="1e7" height="1"'), svg('viewBox="0 0 1 1e7"')],
)
def test_a_sliver_keeps_a_size_that_word_accepts(word, img, content):
    (shape,) = word(img(content)).inline_shapes
    assert 1 <= shape.width.pt <= 499
    assert 1 <= shape.height.pt <= 300


@pytest.mark.parametrize("size", NO_SIZES)
def test_an_svg_of_no_size_is_left_out_and_named(either_way, pdf, word, img, warned, size):
    word(img(svg(size)))
    pdf(img(svg(size)))
    lost = [problem.message for problem in warned if problem.code == "lost-content"]
    assert [message.partition(" (")[0] for message in lost] == [
        "the picture 'Set-up' is left out"
    ] * 2


def test_an_svg_that_would_never_be_finished_is_left_out(
    pango, pdf, word, img, warned, monkeypatch
):
    monkeypatch.setattr(drawings, "TIME_LIMIT_S", 0.3)
    masks = "".join(
        f'<mask id="m{i}">'
        + f'<rect width="99" height="50" mask="url(#m{i + 1})"/>' * 10
        + "</mask>"
        for i in range(12)
    )
    picture = img(svg('viewBox="0 0 100 50"', f'{masks}<g mask="url(#m0)">{RED}</g>'))
    word(picture)
    pdf(picture)
    assert ["was not drawn within" in problem.message for problem in warned] == [True, True]


def test_a_pdf_shows_the_whole_of_an_svg_that_states_no_size(either_way, pdf, img):
    far = svg("", '<rect x="900" y="400" width="100" height="100" fill="red"/>')
    (shown,) = PdfReader(io.BytesIO(pdf(img(far), FIT))).pages[0].images
    corner = (shown.image.width - 5, shown.image.height - 5)
    assert shown.image.convert("RGB").getpixel(corner) == (255, 0, 0)


def test_an_ordinary_svg_stays_a_drawing_in_a_pdf(either_way, pdf, img, fonts):
    huge = svg('width="12000mm" height="9000mm"', '<text y="9999" font-size="9999">Bench</text>')
    (page,) = PdfReader(io.BytesIO(pdf(img(huge), FIT))).pages
    assert (page.extract_text().strip(), len(page.images)) == ("Bench", 0)
