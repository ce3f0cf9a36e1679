"""The customer list and the logos, in both databases."""

from decimal import Decimal

import pytest

from app.errors import ConflictError, UserError
from app.services import customers, logos, projects
from app.services.customers import Customer
from tests.sample_pictures import jpeg, png

MUELLER = Customer(
    name="Müller GmbH",
    number="K-17",
    address="Hauptstraße 1",
    contacts="Eva Roth, 030 1234\nJan Alt",
    currency="eur",
    language="de",
    discount_percent="7.125",
    payment_terms="14 days net",
)


def test_a_customer_is_found_and_gives_a_draft_its_terms(installation):
    database = installation.database
    customers.add_customer(database, Customer(name="Müller GmbH Süd"), "Ann")
    key = customers.add_customer(database, MUELLER, "Ann")
    assert [row["id"] for row in customers.customer_page(database, "k-17 ROTH").rows] == [key]
    with database.read() as connection:
        assert customers.customer_named(connection, "Müller") is None
        found = customers.customer_named(connection, " MÜLLER  gmbh")
    assert customers.draft_defaults(found) == {
        "customer": "Müller GmbH",
        "address": "Hauptstraße 1",
        "customer_number": "K-17",
        "attention": "Eva Roth, 030 1234",
        "currency": "EUR",
        "language": "de",
        "discount_percent": Decimal("7.125"),
        "payment_terms": "14 days net",
    }
    for twin in Customer(name="müller gmbh"), Customer(name="Other", number="k-17"):
        with pytest.raises(UserError, match="already"):
            customers.add_customer(database, twin, "Ann")


def test_projects_follow_their_customer_and_a_second_editor_is_told(installation):
    database = installation.database
    for address in "Old road", "Plant 2":
        projects.save_axes(database, projects.Details(customer="Buyer", reference="R9", address=address), [], "Ann")
    customers.save_customer(database, 1, 1, MUELLER, "Ann")
    with pytest.raises(ConflictError, match="Ann changed"):
        customers.save_customer(database, 1, 1, Customer(name="Late"), "Bob")
    found = projects.project_page(database, "müller r9").rows
    assert {(row["customer_id"], row["customer"], row["address"]) for row in found} == {
        (1, "Müller GmbH", "Hauptstraße 1"),
        (1, "Müller GmbH", "Plant 2"),
    }


def test_a_logo_is_kept_under_its_digest(installation):
    for content, media_type in (png(), "image/png"), (png(), "image/png"), (jpeg(), "image/jpeg"):
        digest = logos.store_logo(installation.database, content)
        assert logos.logo_of(installation.database, digest) == logos.Logo(media_type, content)
    assert logos.logo_of(installation.database, "") is None


BAD_LOGOS = {
    "drawing": (b"<svg/>", "PNG or JPEG picture"),
    "no size": (jpeg()[:30], "PNG or JPEG picture"),
    "heavy": (png() + bytes(512_000), "larger than 500 kB"),
    "tall": (png(1, 3001), "pixels"),
    "wide": (jpeg(3001), "pixels"),
    "cut off": (png()[:60], "damaged"),
    "empty": (png(0, 0), "damaged"),
    "no scan": (jpeg()[:90], "damaged"),
}


@pytest.mark.parametrize("case", BAD_LOGOS)
def test_a_picture_that_could_block_a_quote_is_refused(client, case):
    content, words = BAD_LOGOS[case]
    with pytest.raises(UserError, match=words):
        logos.store_logo(client.app.state.installation.database, content)
