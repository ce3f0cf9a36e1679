"""The kinds of line in a draft, and their ids."""

from app.services.quotes.draft import Draft, FreeLine, UnsizedLine
from app.services.quotes.offer import offer_for
from app.services.quotes.papers import annexes
from tests.pages import CODE, ready_to_quote, set_prices


def test_lines_stored_without_ids_get_ids_that_last():
    stored = {"customer": "Buyer", "currency": "EUR", "extras": [{"name": "Freight"}, {"name": "Packing"}]}
    draft = Draft.model_validate(stored)
    assert [line.key for line in draft.lines] == ["extras.0", "extras.1"]
    again = Draft.model_validate(draft.edited({}, "extras.0").model_dump(mode="json"))
    assert [(line.key, line.name) for line in again.lines] == [("extras.1", "Packing")]


def test_model_numbers_and_items_are_priced_from_the_list_without_sizing(site):
    installation = site.app.state.installation
    ready_to_quote(installation, ())
    set_prices(installation, f"{CODE},800,EUR,,", f"{CODE},700,EUR,5,", "SGM7J-01A,300,EUR,,")
    draft = Draft(currency="EUR").with_lines(
        FreeLine(name="SGM7J-01A"), UnsizedLine(order_code=CODE, quantity=2), UnsizedLine(order_code=CODE, quantity=3)
    )
    with installation.database.read() as connection:
        offer = offer_for(connection, installation.catalogue, draft, [])
    assert [(line.kind, line.sized, line.total) for line in offer.lines] == [
        ("LM guide actuator with ball screw", False, 1400),
        ("LM guide actuator with ball screw", False, 2100),
        ("Servo motor", True, 300),
    ]
    assert annexes(draft, []) == [] and offer.obstacles == ["The customer's name is missing."]
