"""The header's switch, pressed as a browser without JavaScript would."""

import html
import re

import pytest

from app.i18n import LANGUAGES
from tests.pages import CODE, Page, ready_to_quote, sign_in
from tests.support import TRANSFER_QUERY


def switched(client, response, code, changes=None):
    entry = re.search(rf'<li><(?:a|button) lang="{code}"([^>]*)>{LANGUAGES[code]}<', response.text)[1]
    given = {name: html.unescape(text) for name, text in re.findall(r'(\w+)="([^"]*)"', entry)}
    if "href" in given:
        answer = client.get(response.url.join(given["href"]))
    else:
        more = {given["name"]: given["value"]} if "name" in given else {}
        data = fields(response, given["form"]) | (changes or {}) | more
        answer = client.post(given["formaction"], data=data, follow_redirects=True)
    assert f'<html lang="{code}">' in answer.text
    return answer


def fields(response, form_id):
    return Page(response).form(re.search(rf'<form [^>]*id="{form_id}"[^>]*? action="([^"]*)"', response.text)[1])


def filled(texts):
    return {name: text for name, text in texts.items() if text}


@pytest.mark.parametrize(
    "link", [f"/?{TRANSFER_QUERY}", "/machine", f"/sheet/{CODE}?{TRANSFER_QUERY}", "/catalogue?series=KR", "/nowhere"]
)
def test_a_round_of_the_languages_ends_on_the_same_job(browser, link):
    first = response = switched(browser, browser.get(link), "en")
    for code in reversed(LANGUAGES):
        response = switched(browser, response, code)
    assert response.text == first.text


def test_text_that_was_not_sent_yet_comes_along_even_in_error(browser):
    german = switched(browser, browser.get("/"), "de", {"stroke_mm": "312.125", "x_mm": "1,250", "y_mm": "far"})
    assert [fields(german, "application")[name] for name in ("stroke_mm", "x_mm", "y_mm")] == [
        "312,125", "1,250 mm ?", "far",
    ]  # fmt: skip


def test_a_batch_result_stays(browser):
    rows = "name,orientation,stroke_mm,mass_kg,speed_mm_s,acceleration_m_s2\nFeeder,horizontal,300,5,200,2"
    english = browser.post("/batch", data={"pasted": rows})
    russian = switched(browser, english, "ru")
    numbers = [re.findall(r"S?KR\w+-[-\w]+", each.text) for each in (english, russian)]
    assert "Feeder" in russian.text and numbers[0] and numbers[0] == numbers[1]


def test_unsaved_text_is_kept_and_not_stored(site):
    sign_in(site)
    project = ready_to_quote(site.app.state.installation)
    draft = site.post("/quotes/new", data=fields(site.get("/quotes/new"), "typed") | {"text": CODE}).headers["location"]
    for link, name in [
        (f"/projects/{project}", "reference"), (f"/projects/{project}/copy", "reference"), ("/projects", "customer"),
        ("/company", "name"), ("/customers/new", "name"), ("/account", "phone"), ("/quotes/new", "text"),
        ("/motors/edit", "maker"), ("/batch", "pasted"), (f"/projects/save/{CODE}?{TRANSFER_QUERY}", "name"),
        (draft, "customer"),
    ]:  # fmt: skip
        opened = site.get(f"{link}{'&' if '?' in link else '?'}lang=en")
        before = fields(opened, "typed")
        assert name in before, link
        back = switched(site, switched(site, opened, "ja", {name: "Not <saved>"}), "en")
        assert filled(fields(back, "typed")) == filled(before | {name: "Not <saved>"}), link
        assert "Not &lt;saved" not in site.get(link).text


def test_a_broken_form_is_refused_as_it_is_without_the_switch(client, caplog):
    sent = {"content": b"x", "headers": {"Content-Type": "multipart/form-data"}}
    plain, kept = client.post("/", **sent), client.post("/?keep=typed", **sent)
    assert (kept.status_code, kept.text) == (400, plain.text) and not caplog.records
