"""What a report prints about the product, itself and the lab. None of it moves a figure."""

from dataclasses import dataclass, field
from typing import Literal


@dataclass(frozen=True)
class Module:
    name: str | None = None
    fcc_id: str | None = None
    ic: str | None = None


@dataclass(frozen=True)
class Picture:
    """A checked PNG, JPEG or SVG that refers to nothing outside itself."""

    media_type: str
    data: bytes = field(repr=False)
    caption: str | None = None


@dataclass(frozen=True)
class Variant:
    model: str
    difference: str | None = None


@dataclass(frozen=True)
class Revision:
    revision: str
    date: str | None = None
    description: str | None = None
    by: str | None = None


@dataclass(frozen=True)
class ReportDetails:
    number: str | None = None
    revision: str | None = None
    title: str | None = None
    section: str | None = None
    standards: str | None = None
    tested_by: str | None = None
    reviewed_by: str | None = None
    test_date: str | None = None
    issue_date: str | None = None
    approved_by: str | None = None
    tested_by_title: str | None = None
    reviewed_by_title: str | None = None
    approved_by_title: str | None = None
    revisions: tuple[Revision, ...] | None = None
    all_modes: bool | None = None
    """Whether an annex lists the modes that the body of the report leaves out."""


@dataclass(frozen=True)
class Lab:
    name: str | None = None
    address: str | None = None
    logo: Picture | None = None
    paper: Literal["letter", "a4"] = "letter"
    word_template: bytes | None = field(default=None, repr=False)
    accreditations: tuple[str, ...] | None = None
    notices: tuple[str, ...] | None = None


@dataclass(frozen=True, kw_only=True)
class Product:
    name: str
    model: str | None = None
    manufacturer: str | None = None
    fcc_id: str | None = None
    ic: str | None = None
    description: str | None = None
    applicant: str | None = None
    applicant_address: str | None = None
    manufacturer_address: str | None = None
    brand: str | None = None
    variants: tuple[Variant, ...] | None = None
    variant_differences: str | None = None
    hardware_version: str | None = None
    software_version: str | None = None
    pmn: str | None = None
    hvin: str | None = None
    fvin: str | None = None
    hmn: str | None = None
