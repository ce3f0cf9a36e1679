"""What the customer receives: the PDF of a quote, and its lines as a spreadsheet."""

import io
import re
import struct
import zlib
from dataclasses import asdict
from decimal import Decimal

import openpyxl
import pytest
from pypdf import PdfReader

from app.formats import pdf
from app.formats.document import Facts, Table, Text
from app.services.company import Company
from app.services.quotes.draft import Terms
from app.services.quotes.offer import Line, Offer, Totals
from app.services.quotes.papers import lines_xlsx, quote_pdf
from tests.pages import CODE, pdf_pages

THAI = "บริษัท สยามออโตเมชั่น จำกัด"
SELLER = {
    "name": "Seller Ltd",
    "address": "12 Mill Lane\nLeeds LS1 4AB",
    "contact": "+44 113 496 0000\nsales@seller.example",
    "legal": "Registered in England, no. 01234567\nIBAN GB33BUKB20201555555555",
    "standard_terms": "Goods remain ours until they are paid for. " * 8,
}


def line(name="Spare", price="800.00", **more):
    fields = {"key": "axes.1", "name": name, "quantity": 1, "order_code": CODE, "unit_price": price, "total": price}
    return Line(**fields | more)


def offer(lines=None, seller=None, terms=None, **more):
    lines = [line()] if lines is None else lines
    total = sum(item.total for item in lines)
    return Offer(
        terms=Terms(**{"customer": "Buyer", "currency": "EUR", "payment_terms": "30 days net"} | (terms or {})),
        seller=Company(**SELLER | (seller or {})),
        catalogue_edition="1",
        lines=lines,
        totals=Totals(subtotal=total, discount=0, net=total, tax=0, total=total),
        **{"lead_time": "4 weeks", "number": "Q-00001", "issued_on": "2026-03-05", "decimals": 2} | more,
    )


def every_kind_of_line():
    return [
        line(kind="Ball screw actuator", sized=False, lead_time_days=0, unit_cost="512.34", basis="secret basis"),
        line("Lift", quantity=2, discount_percent="12.5", total="1400.00", lead_time_days=28),
        line("Freight", "40.00", order_code=None, takes_discount=False),
        line("Trade-in", "-150.00", order_code=None),
    ]


def picture(width, height):
    """A grey PNG."""
    header = struct.pack(">IIBBBBB", width, height, 8, 0, 0, 0, 0)
    pixels = zlib.compress(bytes([0, *[90] * width]) * height)
    chunks = (b"IHDR" + header, b"IDAT" + pixels, b"IEND")
    framed = (struct.pack(">I", len(chunk) - 4) + chunk + struct.pack(">I", zlib.crc32(chunk)) for chunk in chunks)
    return b"\x89PNG\r\n\x1a\n" + b"".join(framed)


def picture_sizes(content):
    found = first_page(content)["/Resources"].get("/XObject", {}).values()
    return [(image.get_object()["/Width"], image.get_object()["/Height"]) for image in found]


def first_page(content):
    return PdfReader(io.BytesIO(content)).pages[0]


def test_a_thai_name_is_printed_in_a_thai_font():
    fonts = first_page(quote_pdf(offer(terms={"customer": THAI})))["/Resources"]["/Font"].values()
    assert any("NotoSansThai" in font.get_object()["/BaseFont"] for font in fonts)


@pytest.mark.parametrize(
    ("text", "missing"),
    [
        (f"{THAI} 株式会社 有限责任 주식회사 ООО «Ромашка» Ελλάς Việt ≤ → ✓\n\u200d", []),
        ("Tata டாடா 🦾 ltd", ["ட", "ா", "🦾"]),
    ],
)
def test_characters_that_no_font_has_are_found(text, missing):
    assert pdf.unprintable(text) == missing


def test_the_characters_that_are_not_looked_up_do_print(monkeypatch):
    everyday = "".join(pdf._EVERYDAY.findall("".join(map(chr, range(0x20, 0x3001)))))
    monkeypatch.setattr(pdf, "_EVERYDAY", re.compile(r"\s"))
    assert len(everyday) > 400 and pdf.unprintable(everyday) == []


@pytest.mark.parametrize(
    "word",
    [
        "MT84MALT011000012345MTLCAST001S",
        "alexandra.featherstonehaugh@linear-motion.seller.example",
        "https://seller.example/terms/general-conditions-of-sale?edition=2026-03",
        CODE,
    ],
)
def test_a_long_word_is_copied_as_it_was_typed_wherever_the_line_ends(word):
    remarks = "\n".join(f"{'see ' * count}{word}" for count in range(20, 32, 2))
    assert (
        first_page(quote_pdf(offer([line(order_code=None)], terms={"remarks": remarks}))).extract_text().count(word)
        == 6
    )


def test_a_word_that_no_line_can_hold_is_broken_without_added_characters():
    fields = {"customer": "W" * 200, "reference": "M" * 60}
    text = first_page(quote_pdf(offer(terms=fields))).extract_text()
    assert all(word in text.replace("\n", "") for word in fields.values())
    # A W of 11 pt is 3.4 mm wide, in a column of 86 mm. An M of 9 pt is 2.8 mm wide, in a column of under 60 mm.
    assert "W" * 26 not in text and "M" * 22 not in text


def test_the_pdf_says_who_and_what():
    terms = {"customer_number": "C-1042", "attention": "Ms Ito", "discount_percent": 5, "prices_include_tax": True}
    issuer = {"issued_by": "Ann", "issuer_phone": "+44 113 496 0123", "issuer_email": "ann@seller.example"}
    (page,) = pdf_pages(quote_pdf(offer(every_kind_of_line(), terms=terms, replaces=1, **issuer)))
    wanted = [
        *issuer.values(),
        "Customer number C-1042",
        "Attention: Ms Ito",
        "replaces revision 1",
        "Ball screw actuator",
        "Lead time: from stock. Not sized",
        "2 €800.00 12.5 % €1,400.00",
        "Freight The overall discount does not apply",
        "−€150.00",
        "All prices include tax",
        "Goods remain ours",
    ]
    assert [words for words in wanted if words not in page] == []
    assert page.count("Not sized") == page.count("does not apply") == 1
    assert "512" not in page and "secret" not in page


def test_a_request_has_no_prices_or_terms_of_sale():
    (page,) = pdf_pages(quote_pdf(offer(every_kind_of_line(), terms={"discount_percent": 5}), request=True))
    assert CODE in page and not re.search("€|12.5|iscount|Goods remain", page)


def test_nothing_is_said_of_a_selection_where_nothing_was_sized():
    assert "selection" not in pdf_pages(quote_pdf(offer([line(sized=False)])))[0]


@pytest.mark.parametrize(("with_annex", "count"), [(True, 2), (False, 1)])
def test_the_annex_can_be_left_out(with_annex, count):
    annex = {"position": 1, "name": "X", "code": CODE, "passes": True, "verdict": "Passes", "blocks": []}
    pages = pdf_pages(quote_pdf(offer(terms={"with_annex": with_annex}, annexes=[annex])))
    assert len(pages) == count and ("annex" in pages[0]) == with_annex and "Not checked" in pages[0]


@pytest.mark.parametrize("size", [(3000, 1), (900, 60), (60, 400)])
def test_the_logo_is_printed(size):
    assert picture_sizes(quote_pdf(offer(), logo=picture(*size))) == [size]


@pytest.mark.parametrize("paper", ["a4", "letter"])
def test_the_last_page_has_a_line_with_the_totals_and_the_small_print(paper):
    for count in range(1, 41):
        lines = [line(f"Axis {n}.", description="A short description. " * (n % 7)) for n in range(1, count + 1)]
        pages = pdf_pages(quote_pdf(offer(lines, terms={"paper": paper})))
        assert all("Unit price" in page and CODE in page for page in pages), count
        assert all(words in pages[-1] for words in (f"Axis {count}.", "Subtotal", "Goods remain", "IBAN")), count


@pytest.mark.parametrize("count", [0, 1, 12])
def test_terms_that_are_longer_than_a_page_are_printed_whole(count):
    clauses = [f"Clause {n}." for n in range(120)]
    pages = pdf_pages(quote_pdf(offer([line()] * count, {"standard_terms": "\n".join(clauses)})))
    assert all(clause in " ".join(pages) for clause in clauses) and max(page.count("Clause") for page in pages) < 70
    assert [CODE in page for page in pages if "Subtotal" in page] == [count > 0]


@pytest.mark.parametrize("count", range(25, 60, 5))
def test_an_annex_does_not_leave_its_last_lines_alone_on_a_page(count):
    checks = Table("Checks", list("ABCDEF"), [["Guide life", *"12345"]] * 12, 3, formulas=True, failing_rows=[])
    blocks = [Facts([("Mass", "1 kg", "")] * count), checks, Text("The end.")]
    annex = {"position": 1, "name": "X", "code": CODE, "passes": True, "verdict": "Passes"}
    last = pdf_pages(quote_pdf(offer(annexes=[annex | {"blocks": [asdict(block) for block in blocks]}])))[-1]
    assert "The end." in last and last.count("Guide life") == 12


def test_the_spreadsheet_has_what_the_pdf_has_and_no_cost():
    content = lines_xlsx(offer(every_kind_of_line(), terms={"prices_include_tax": True}))
    head, *rows = openpyxl.load_workbook(io.BytesIO(content)).active.values
    spare, lift, freight, credit, *_totals = (dict(zip(head, row, strict=True)) for row in rows)
    assert (spare["kind"], spare["sized"], spare["lead_time"]) == ("Ball screw actuator", "no", "from stock")
    assert (lift["discount_percent"], lift["total"], lift["sized"], lift["includes_tax"]) == (12.5, 1400, "yes", "yes")
    assert (freight["takes_discount"], freight["sized"], credit["total"]) == ("no", None, Decimal(-150))
    assert not re.search("512|secret|cost|margin", str([head, rows]))
