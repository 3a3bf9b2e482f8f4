"""Text that Excel saved on a Chinese, Japanese or Korean computer, which bears no mark of it.

A power table may hold only two or three such characters, too few for a general detector. So each
reading is weighed by how likely its characters are in a power table.
"""

import math
import re
from collections.abc import Iterator
from contextlib import suppress
from typing import NamedTuple

from rfreport.spec.files import decode
from rfreport.spec.nodes import Invalid


class _CodePage(NamedTuple):
    codec: str
    everyday: tuple[tuple[int, int], ...]
    """The codes of its punctuation and its first level of characters."""
    everyday_count: int
    usual: str
    """The characters of the words that power tables use."""
    lowest_second_byte: int = 0x40


_SIGNS = "±～〜－−＋（）：，、。％／＜＞≤≥≦≧×℃°μµ²\u3000"
_CODE_PAGES = (
    _CodePage(
        "gb18030",
        ((0xA1A1, 0xA3FE), (0xA6A1, 0xA6FE), (0xB0A1, 0xD7FE)),
        3755,
        "频率功模式信道增益天线输出发射传导平均峰值最大小目标容差公测试量结果限备注低中高段带宽"
        "调制速占空比距离蓝牙合格通过单位实额定温度电压常",
        0xA1,
    ),
    _CodePage(
        "cp932",
        ((0x8140, 0x83D6), (0x889F, 0x9872)),
        2965,
        "周波数出力電送信空中線利得平均最大小目標許容差公測定値結果限度備考注低高帯域幅変調速距離"
        "合格単位温圧常方式モードチャネルンアテナパワデュィゲイバレト",
    ),
    _CodePage(
        "cp950",
        ((0xA140, 0xA3BF), (0xA440, 0xC67E)),
        5401,
        "頻率功模式信道增益天線輸出發射傳導平均峰值最大小目標容差公測試量結果限備註低中高段帶寬"
        "調變速佔空比距離藍牙合格通過單位實額定溫度電壓常",
    ),
    _CodePage(
        "cp949",
        ((0xA1A1, 0xA3FE), (0xA5A1, 0xA5FE), (0xA7A1, 0xA7FE), (0xB0A1, 0xC8FE)),
        2350,
        "주파수출력전송신안테나이득평균최대소목표허용오차공측정값결과한계기준비고저중역폭변조속도"
        "거리합격적단위온압상모드채널듀티",
        0xA1,
    ),
)
_RARE = 1_000_000
# What Western text makes of two bytes: "öß", "’é", "é”", "°C", "±½", or a no-break space and more.
_WESTERN_PAIR = re.compile(r"[À-ÿŠšŒœŽž‘’“”„«–—][À-ÿœ]|[À-ÿ][’”“»…–—®™²³°]|.[ -~\xa0]|\xa0.|±[¼-¾]")


def decode_table(data: bytes, file: str) -> str:
    """As a spec is decoded, unless that fails or gives what no Western text holds."""
    try:
        text = decode(data, file)
    except Invalid:
        if data.startswith((b"\xef\xbb\xbf", b"\xff\xfe", b"\xfe\xff")):
            raise
        if (found := _likeliest(data, is_western_too=False)) is None:
            raise
    else:
        if _is_unicode(data) or (found := _likeliest(data, is_western_too=True)) is None:
            return text
    return decode(found.encode(), file)


def _is_unicode(data: bytes) -> bool:
    with suppress(UnicodeDecodeError):
        return data.decode() is not None
    return b"\0" in data.rstrip(b"\0")


def _likeliest(data: bytes, is_western_too: bool) -> str | None:
    return min(_readings(data, is_western_too), default=(0, None))[1]


def _readings(data: bytes, is_western_too: bool) -> Iterator[tuple[float, str]]:
    """Those that are credible, each after how surprising it is."""
    for page in _CODE_PAGES:
        with suppress(UnicodeError):
            text = data.decode(page.codec)
            foreign = {character for character in set(text) if not character.isascii()}
            odds = [_odds(character, page) for character in foreign]
            if is_western_too:
                is_credible = _RARE not in odds and _is_telling(text, foreign, page)
            else:
                is_credible = odds.count(_RARE) <= len(odds) / 5
            if odds and is_credible:
                yield sum(map(math.log, odds)) / len(odds), text


def _odds(character: str, page: _CodePage) -> int:
    """One in how many characters is this one."""
    if character in page.usual or character in _SIGNS:
        return len(page.usual + _SIGNS)
    code = int.from_bytes(character.encode(page.codec))
    is_everyday = any(first <= code <= last for first, last in page.everyday)
    return page.everyday_count if is_everyday and code % 256 >= page.lowest_second_byte else _RARE


def _is_telling(text: str, foreign: set[str], page: _CodePage) -> bool:
    """It has a usual word, or a usual character whose bytes mean nothing in Western text."""
    usual = foreign.intersection(page.usual + _SIGNS)
    as_western = (character.encode(page.codec).decode("cp1252", "replace") for character in usual)
    has_word = re.search(f"([{page.usual}])(?!\\1)[{page.usual}]", text)
    return bool(has_word) or not all(map(_WESTERN_PAIR.fullmatch, as_western))
