"""Every name of the first release is there, and takes what it took. The list is frozen."""

import inspect
from pathlib import Path

import jamb
import pytest


@pytest.mark.parametrize("line", Path(__file__).with_name("first_release.txt").read_text().splitlines())
def test_it_is_still_there(line):
    path, is_called, parameters = line.removesuffix(")").partition("(")
    owner, _, member = path.partition(".")
    assert owner in jamb.__all__
    thing = getattr(jamb, owner)
    if member in getattr(thing, "__dataclass_fields__", ()):
        return
    thing = getattr(thing, member) if member else thing
    if not is_called:
        return
    old = list(inspect.signature(eval(f"lambda {parameters}: None")).parameters.values())
    new = {name: it for name, it in inspect.signature(thing).parameters.items() if name != "self"}
    for place, parameter in enumerate(old):
        now = new[parameter.name]
        assert now.kind == parameter.kind and parameter.default in (parameter.empty, now.default)
        assert parameter.kind != parameter.POSITIONAL_OR_KEYWORD or list(new)[place] == parameter.name
    added = new.keys() - {parameter.name for parameter in old}
    assert all(new[name].default is not inspect.Parameter.empty for name in added)
