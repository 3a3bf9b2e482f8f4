"""The words that labs put in a power table. Patterns match lower-case text without accents."""


def _words(text: str) -> frozenset[str]:
    return frozenset(text.split())


TRANSLATIONS = {
    # Chinese (simplified and traditional), Japanese, Korean; then German, French and Spanish.
    "eirp": "等效全向辐射功率 等效全向輻射功率 等価等方輻射電力 等価等方放射電力 "
    "등가등방복사전력 pire",
    "erp": "有效辐射功率 有效輻射功率 実効輻射電力 実効放射電力 실효복사전력 유효복사전력",
    "density": "功率谱密度 功率密度 密度 밀도 leistungsdichte dichte densite densidad",
    "power": "空中線電力 공중선전력 안테나공급전력 功率 電力 パワー 出力 전력 출력 파워 "
    "leistung pegel puissance potencia",
    "radiated": "辐射 輻射 放射 방사 복사 strahlungs abgestrahlte rayonnee radiada",
    "conducted": "传导 傳導 伝導 전도 leitungsgebundene leitungsgefuhrte geleitete "
    "conduite conducida",
    "output": "输出 輸出 ausgangs sortie salida",
    "tx": "发射 發射 送信 송신 sende emission transmission",
    "field": "场强 場強 電界強度 전계강도 feldstarke champ",
    "frequency": "频率 頻率 频点 頻點 周波数 주파수 "
    "frequenzen frequenz frequences frequence frecuencia",
    "bandwidth": "带宽 帶寬 頻寬 帯域幅 대역폭 bandbreite largeur",
    "band": "频段 頻段 频带 頻帶 周波数帯 帯域 バンド 대역 밴드 frequenzband bande banda",
    "range": "范围 範圍 範囲 범위 bereich plage gamme",
    "channel": "信道 通道 频道 頻道 チャンネル チャネル 채널 kanale kanal canaux canal",
    "mode": "模式 制式 モード 通信方式 方式 모드 betriebsart modus modo",
    "technology": "技术 技術 标准 標準 規格 규격 technologie",
    "modulation": "调制方式 調變方式 変調方式 변조방식 调制 調制 調變 変調 변조 modulacion",
    "rate": "速率 伝送速度 データレート レート 전송속도 속도 datenrate debit",
    "name": "名称 名稱 名前 이름 bezeichnung nom",
    "item": "项目 項目 参数 參數 항목 parametre",
    "antenna": "天线 天線 アンテナ 空中線 안테나 antennen antenne antena",
    "directional": "方向性 定向 指向性 지향성 richt directionnel",
    "gain": "增益 利得 ゲイン 이득 게인 gewinn ganancia",
    "cable loss": "线损 線損",
    "cable": "线缆 电缆 電纜 ケーブル 케이블 kabel",
    "loss": "损耗 損耗 損失 손실 dampfung verlust pertes perte",
    "duty factor": "占空比因子 占空因子",
    "duty": "占空比 佔空比 工作週期 デューティサイクル デューティー比 デューティ比 デューティ "
    "듀티사이클 듀티 tastverhaltnis tastgrad einschaltdauer cyclique",
    "slots": "时隙 時隙 スロット 슬롯 zeitschlitze",
    "tolerance": "公差 容差 允差 误差 誤差 許容偏差 許容差 허용오차 허용편차 공차 오차 "
    "toleranz tolerancia",
    "tuneup": "调谐 調諧 チューンアップ 튠업",
    "target": "目标 目標 额定 額定 标称 標稱 定格 公称 목표 정격 soll nenn ziel cible nominale",
    "typical": "典型 代表 typisch typique",
    "measured": "测量 測量 量測 实测 實測 測定 実測 측정 gemessene gemessen "
    "mess mesuree mesure medida",
    "reading": "读数 讀值 读值",
    "max": "最大 最高 최대 maximale maximaler maximal maxima",
    "min": "最小 最低 최소 minimale minimal",
    "upper limit": "上限 상한 obergrenze",
    "lower limit": "下限 하한 untergrenze",
    "average": "平均 평균 mittlere mittel moyenne media",
    "peak": "峰值 尖頭 ピーク 첨두 피크 spitzen crete pico",
    "burst": "突发 バースト 버스트",
    "total": "总 總 合计 合計 합계 gesamt summe totale",
    "including": "包含 含 포함 inklusive inkl einschliesslich",
    "limit": "限值 限制 限度 規格値 許容値 基準値 제한 기준 허용치 grenzwert grenze limite",
    "margin": "余量 裕量 餘量 マージン 마진 여유 reserve marge",
    "deviation": "偏差 편차 abweichung ecart",
    "setting": "设置 设定 設定 설정 einstellung reglage",
    "result": "结果 結果 结论 結論 判定 결과 판정 ergebnis bewertung resultat",
    "distance": "距离 距離 거리 abstand distancia",
    "temperature": "温度 溫度 온도 temperatur",
    "voltage": "电压 電壓 電圧 전압 spannung tension",
    "condition": "条件 條件 조건 bedingungen bedingung",
    "unit": "单位 單位 単位 단위 einheit unite",
    "remark": "备注 備註 備考 비고 bemerkungen bemerkung anmerkung remarques remarque",
    "no": "序号 序號 编号 番号 번호 nr.",
    "low": "低 niedrig bas",
    "mid": "中间 中間 mitte milieu",
    "high": "高 hoch haut",
    "value": "值 値 값 치 wert valeur rapport",
    "test": "测试 測試 試験 시험 工作 動作 동작 中心 중심 数据 數據 데이터 pruf essai",
}
"""Each English word, and those that stand for it."""

PHRASES = (
    (r"\be\.? ?i\.? ?r\.? ?p\b\.?|\bp\.i\.r\.e\b", "eirp"),
    (r"\be\.r\.p\b\.?|\bp\.a\.r\b", "erp"),
    (r"(equivalent|effective) isotropic(ally)? radiated", "eirp"),
    (r"effective radiated", "erp"),
    (r"t[uo](ne|rn)d?[\W_]*up|\btune\b", "tuneup"),
    (r"tolerances?|\btol\b|±|\+/-", " tolerance "),
    (r"(time|frame)[\W_]*(based[\W_]*)?(time[\W_]*)?(averaged?|avg|av\b)", "timeaveraged"),
    (r"source[\W_]*based|\bframe\b", "timeaveraged"),
    (r"\bp(wr|ow|out|tx|cond|avg|max)\b|powers|^p(?= ?[(\[/]|$)|\btxp\b", "power"),
    (r"\bpower gain\b", "gain"),
    (r"\bcorr(?:'?d)?\b", "corrected"),
    (r"\ba ?\+ ?g(?: ?\+ ?y)?\b", "eirp"),
    (r"\bdg\b", "directional gain"),
    (r"\bdccf\b|\bdcf\b|\bd\.?f\b\.?", "duty factor"),
    (r"\b(pk|pep)\b", "peak"),
    (r"\b(avg|av|ave|averaged|mean|rms)\b", "average"),
    (r"\bmaxim(um|al)\b", "max"),
    (r"\bminimum\b", "min"),
    (r"\b(meas|measure|actual)\b", "measured"),
    (r"\b(read|readings|readout)\b", "reading"),
    (r"\b(mcs|rate|ru|channel) index\b", r"\1"),
    (r"\b(typ|typical|nom|nominal|rated|declared)\b", "target"),
    (r"\b(incl|inc|included|includes|inclusive|plus)\b", "including"),
    (r"\b(excl|excluding|before)\b|\bw/o\b", "without"),
    (r"\b(sum|summed|combined|aggregate)\b", "total"),
    (r"\b(per|each|single)[ -](chain|antenna|ant|port|path)\b", "perchain"),
    (r"^(uplink|ul|tx|transmit)\b(?=\W*$)", "uplink"),
    (r"\bfre(q\w*)?\b|^fc?(?= ?[(\[/]|$)", "frequency"),
    (r"^g(?= ?[(\[/])", "gain"),
    (r"\bsep\b", "separation"),
    (r"measured[\W_]*at", "measurement distance"),
    (r"band[\W_]*width|\bbw\b", "bandwidth"),
    (r"\bch(an|annels)?(?![a-z])|\b(nr-?|[eu])?arfcn\b", "channel"),
    (r"^(no\.?|number|#) of (tx )?(antennas|ants|ports)|^antenna (count|quantity|qty)", "ntx"),
    (r"\b(ant|antennas)\b", "antenna"),
    (r"\b(time ?)?slots?\b", "slots"),
    (r"\b(mode|band|note|gain|limit|result|remark|comment|condition|unit|setting)s\b", r"\1"),
    (r"\bw/(?!kg|m|c)", "with "),
)
"""Each to the one word that stands for it below."""

LABEL_PATTERNS = (
    ("band", r"(?<![\d.-])(?:2\.4|5|5\.[1-8]|6) ?g(?:hz)?(?![a-z])"),
    ("band", r"u-?nii[ -]?\d[a-c]?|\b(?:gsm|gprs|edge|dcs|pcs) ?\d{3,4}"),
    ("band", r"\b(?:lte|wcdma|umts|nr)? ?(?:band ?(?:\d+|[ivx]+)|[bn]\d{1,3})\b"),
    ("bandwidth", r"(?<![\d.~-])(?:1\.4|3|5|1[05]|2[05]|[3-9]0|100|160|320) ?mhz"),
    ("frequency", r"\d[\d.,]*(?: ?(?:[kmg]hz)? ?(?:[-~–]|to) ?\d[\d.,]*)? ?\(?[kmg]hz"),
    ("channel", r"\bch(?:an|annel)?[ .#:-]*\d+"),
    ("channel", r"\b(?:(?:low|high)(?:est)?|mid|middle|bottom|top|[lmh]ch)\b(?: ch(?:annel)?\b)?"),
    ("mode", r"(?:802\.|\b)11 ?(?:ac|ax|be|[abgn])(?:/[abgn][cx]?)*(?:[ _(-]*(?:v?ht|he|eht)?"
     r" ?(?:20|40|80|160|320)\b\)?)?(?![a-z])|\b(?:v?ht|he|eht) ?(?:20|40|80|160|320)\b"),
    ("mode", r"\b(?:ble|bluetooth|zigbee|lora|gsm|e?gprs|edge|hs[du]pa|wcdma|rmc|edr)\b"),
    ("modulation", r"(?:(?:π|pi)/4[ -]?)?\b\d*-?"
     r"(?:g?[fm]sk|[a-z]{0,2}psk|qam|cck|dsss|ofdma?)\d*\b"),
    ("rate", r"\b\d[\d.]* ?(?:[km]bps|[km]bit/s|[km]b/s)|\b(?:mcs|sf) ?\d+|\b[23]?-?dh[135]\b"),
    ("slots", r"\b[1-8] ?(?:(?:tx|ul|up|uplink|time)[ -]*)*slots?\b"),
    ("siso", r"\bsiso\b"),
    ("condition", r"\b[tv][ _]?(?:nom|min|max)\w*|"
     r"\b(?:[nlh]t/?[nlh]v|[nlh]v/?[nlh]t|normal|extreme)\b"),
    ("condition", r"[-+]?\b\d[\d.]* ?(?:° ?c|v(?:dc|ac)?)(?![\w/])"),
)  # fmt: skip
"""What tells one column of figures from the next, as 'Ch 6' does in 'Power Ch 6 (dBm)'."""

FILLER = _words(
    "the of in at a to into for and value rf tx transmit transmitter transmitted test eut "
    "de du d la l en der"
)

LABELS = {
    "name": _words("name label description"),
    "technology": _words("technology radio protocol standard system rat"),
    "mode": _words("mode"),
    "modulation": _words("modulation"),
    "bandwidth": _words("bandwidth"),
    "rate": _words("rate mcs"),
    "antenna": _words("antenna port chain"),
    "channel": _words("channel"),
    "condition": _words(
        "condition temperature temp voltage rb ru tone tones subtest parameter item packet "
        "configuration config state scs sf nss ntx chains"
    ),
}
"""Columns that only say which mode a row is."""
BESIDE_LABEL = _words(
    "no number type data operating operation index mode channel size offset allocation c v vdc"
)

MAKERS = _words("manufacturing manufacturer production factory")
_POWER = f"""power conducted output max min peak average burst measured target total mimo antenna
port level result reading final corrected channel worst case carrier timeaveraged tuneup tolerance
including with limit upper lower without perchain range full reduced
default duty factor chains rate data frequency {" ".join(MAKERS)}"""

BESIDE = {
    "power": _words(_POWER),
    "eirp": _words(f"{_POWER} eirp erp radiated calculated") - {"conducted"},
    "erp": _words(f"{_POWER} erp radiated calculated") - {"conducted"},
    "field_strength": _words(f"{_POWER} field strength e electric fundamental emission radiated"),
    "tune_up": _words("tuneup tolerance power upper max production manufacturing output target"),
    "gain": _words("gain antenna peak max directional target numeric linear scale total mimo"),
    "array_gain": _words("gain array beamforming bf txbf"),
    "cable_loss": _words("loss cable feeder feed line feedline"),
    "duty_cycle": _words("duty cycle factor ratio max x"),
    "slots": _words("slots number no uplink ul"),
    "frequency": _words(
        "frequency range band channel center centre carrier operating operation uplink ul "
        "lower start from min higher upper stop end max"
    ),
    "band": _words("band operating cellular lte nr frequency"),
    "separation": _words("separation distance min user"),
    "measured_at": _words("distance measurement measuring measured"),
    "evaluated": _words("evaluated sar power density"),
}
"""Every word that a heading of each key may hold. With any other, the heading is not sure."""

NAMING = {
    "eirp": "eirp",
    "erp": "erp",
    "field": "field_strength",
    "evaluated": "evaluated",
    "gain": "gain",
    "duty": "duty_cycle",
    "loss": "cable_loss",
    "power": "power",
    "tuneup": "tune_up",
    "tolerance": "tune_up",
    "frequency": "frequency",
    "separation": "separation",
    "distance": "separation",
    "slots": "slots",
    "band": "band",
}
"""The word that names each key. Where a heading has several, the first here wins."""

OTHER_NAMES = {
    "rules": _words("market markets region regulation regulator"),
    "position": _words("testposition exposureposition"),
    "unit": _words("unit"),
    "remark": _words("remark comment"),
}
"""Whole headings, without their spaces."""

HARMLESS = _words(
    "limit margin threshold density psd spectral setting set index drift error stability "
    "allowed allowable permitted permissible reduction backoff supply source consumption current "
    "class sensitivity rssi noise spurious harmonic harmonics verdict pass fail safe compliance "
    "scaling step exemption exclusion ratio deviation uncertainty obw occupied evm papr mpr sar "
    "mpe downlink dl rx receive receiver input date humidity plot symbol time ton period conclusion"
)
"""A limit, a result or some other measurement."""
PURPOSES = _words("mpe sar mpr uncertainty compliance")
"""Those that leave a power a power, as in 'Max power for MPE (dBm)'."""
AMPLIFIERS = _words("pa fem booster amplifier amp")
CORRECTIONS = _words("offset factor correction attenuation attenuator division")
ROLES = _words("min max target peak average burst measured timeaveraged total mimo upper lower")
"""Headings that tell apart several figures for one quantity."""
LOW_END = _words("lower start from min low lowest")
HIGH_END = _words("higher upper stop end max high highest")
