"""Every name of each release is there, and takes what it took. What is in `releases/` is frozen."""

import inspect
import pickle
from pathlib import Path

import jamb
import pytest

RELEASES = Path(__file__).with_name("releases")
LINES = [line for names in sorted(RELEASES.glob("*.txt")) for line in names.read_text().splitlines()]


@pytest.mark.parametrize("line", LINES)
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
        # An ellipsis stands for a default that is made anew for each call.
        default = parameter.default if parameter.default is not ... or now.default is now.empty else now.default
        assert now.kind == parameter.kind and default in (parameter.empty, now.default)
        assert parameter.kind != parameter.POSITIONAL_OR_KEYWORD or list(new)[place] == parameter.name
    added = new.keys() - {parameter.name for parameter in old}
    assert all(new[name].default is not inspect.Parameter.empty for name in added)


def test_a_pickle_of_the_second_release_loads():
    things = pickle.loads((RELEASES / "second.pickle").read_bytes())
    assert [things[name].global_id for name in ("unnamed", "named", "type")] == things["global_ids"]
    assert (things["unnamed"].width, things["named"].name, things["model"]["D1"].height) == (2, "W1", 2.1)
    assert len(things["batch"].mesh("single_swing_left").parts) == 2
