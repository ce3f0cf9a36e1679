"""What release 1.0.0 offered to programs is still there. Never write its file again: add another beside it."""

import inspect
import json
import re
import subprocess
import sys
from functools import reduce
from importlib import import_module

import pytest

from app.formats.form import Form
from app.sizing.ranking import Ranking, rank
from app.web.ranking_view import ranking_view
from tests import public_names
from tests.support import DATA, TRANSFER_QUERY

RELEASED = json.loads((DATA / "released-1.0.0-names.json").read_text(encoding="utf-8"))


def signature_of(arguments):
    """The inverse of `public_names.arguments_of`."""
    return inspect.signature(eval(f"lambda {arguments.replace('=', '=0')}: None"))


def calls(signature):
    """The fullest and the shortest call, each with as many and as few keywords as it can have."""
    named = [each for each in signature.parameters.values() if each.kind not in (each.VAR_POSITIONAL, each.VAR_KEYWORD)]
    for given in named, [each for each in named if each.default is each.empty]:
        for last_positional in inspect.Parameter.POSITIONAL_ONLY, inspect.Parameter.POSITIONAL_OR_KEYWORD:
            positional = [each.name for each in given if each.kind <= last_positional]
            yield positional, {each.name: each.name for each in given if each.name not in positional}


def still_binds(released, current):
    """Each value is its argument's name, so one that lands in another argument shows."""
    old, new = signature_of(released), signature_of(current)
    kinds = [{each.kind for each in signature.parameters.values()} for signature in (old, new)]
    if (kinds[0] - kinds[1]) & {inspect.Parameter.VAR_POSITIONAL, inspect.Parameter.VAR_KEYWORD}:
        return False
    for positional, keywords in calls(old):
        try:
            bound = new.bind(*positional, **keywords).arguments
        except TypeError:
            return False
        if any(isinstance(value, str) and value != name for name, value in bound.items()):
            return False
    return True


def fault_of(place, released):
    module, _, path = place.partition(":")
    *owners, name = path.split(".")
    try:
        current = public_names.describe(owner := reduce(getattr, owners, import_module(module)), name)
    except (ImportError, AttributeError):
        return "is gone"
    bases = [base.__name__ for base in type(getattr(owner, name, None)).__mro__[1:-1]]
    if released["kind"] not in (current["kind"], *bases):
        return f"was a {released['kind']}, and is a {current['kind']}"
    if (fields := released.get("fields")) and current["fields"][: len(fields)] != fields:
        return f"had the fields {fields}, and has {current['fields']}"
    if released.get("arguments") is not None and not still_binds(released["arguments"], current["arguments"]):
        return f"took ({released['arguments']}), and takes ({current['arguments']})"
    return None


@pytest.mark.parametrize(
    ("released", "current", "binds"),
    [
        ("a, b=", "a, b=, c=, *, d=", True),
        ("a, *, b", "a, b=", True),
        ("a, b=", "a, b", False),
        ("a, b=", "a", False),
        ("a, b", "b, a", False),
        ("a, b=", "a, c=, b=", False),
        ("a, b", "a, *, b", False),
        ("a", "a, /", False),
        ("a, *rest", "a", False),
    ],
)
def test_a_broken_call_is_noticed(released, current, binds):
    assert still_binds(released, current) is binds


def test_every_released_name_is_where_it_was_and_takes_the_same_calls():
    faults = [f"{place} {fault}" for place, facts in RELEASED["names"].items() if (fault := fault_of(place, facts))]
    assert not faults, "\n".join(faults)


def test_every_released_command_line_is_still_accepted():
    current = public_names.flags()
    for flag, released in RELEASED["flags"].items():
        now = current[flag]
        assert now["values"] == released["values"] and now["required"] <= released["required"], flag
        assert not now["choices"] or (released["choices"] and set(released["choices"]) <= set(now["choices"])), flag
    added = [flag for flag in current.keys() - RELEASED["flags"].keys() if current[flag]["required"]]
    assert not [flag for flag in added if flag.partition(" ")[0] in RELEASED["flags"]["1"]["choices"]]


def test_every_released_route_is_still_there(client):
    def shapes(routes):
        return {re.sub(r"\{\w+", "{", route) for route in routes}

    assert shapes(RELEASED["routes"]) - shapes(public_names.routes(client.app)) == set()


def test_a_ranking_of_the_released_fields_can_be_shown(catalogue):
    form = Form.of_query(TRANSFER_QUERY)
    whole = rank(catalogue, form.application)
    released = Ranking(whole.application, whole.motion, whole.candidates, whole.smallest, whole.rejected, whole.checks)
    assert ranking_view(catalogue, released, form)["picks"] == ranking_view(catalogue, whole, form)["picks"]


def test_the_calculations_route_keeps_its_name(client):
    assert client.app.url_path_for("show", code="x") == "/sheet/x"


def test_the_templates_need_no_other_module():
    source = "{{ 86400|day }} {{ 'won'|status_word }}"
    code = f"from app.web.templating import templates; print(templates.from_string({source!r}).render())"
    assert re.fullmatch(
        r"1970-01-0\d [Ww]on\n", subprocess.run([sys.executable, "-c", code], capture_output=True, text=True).stdout
    )
