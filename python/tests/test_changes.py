"""Changing a model, and comparing two."""

import io
import json
from pathlib import Path

import jamb
import openpyxl
import pytest

EXAMPLES = Path(__file__).parents[2] / "examples"
HOUSE = jamb.open(EXAMPLES / "house.ifc")


def test_a_body_is_flipped_and_widened_in_metres():
    door = HOUSE["D05"]
    edited = HOUSE.edit(jamb.Change(door, flip="hand", set={"width": 1.0, "Pset_Site.Keyed": True}))
    new = edited.model["D05"]
    assert (new.source, new.hand, door.hand) == ("map", "right", "left")
    assert new.quantities.clear_width == pytest.approx(door.quantities.clear_width + 0.1)
    (difference,) = HOUSE.diff(edited.model)
    assert (difference.label, difference.change, difference.fields["width"]) == ("D05", "changed", (0.9, 1.0))


def test_a_window_of_ones_own_is_added_and_another_removed():
    hatch = jamb.Window(name="Hatch", width=0.6, height=0.6)
    addition = jamb.Addition("Hatch", "West wall", (0, "6700mm"), storey="Ground floor", set={"mark": "W08"})
    edited = HOUSE.edit(addition, jamb.Change("W06", remove=True), catalogue=[hatch])
    assert [(own.label, own.change) for own in HOUSE.diff(edited.model)] == [("W06", "removed"), ("W08", "added")]
    assert edited.model["W08"].sill_height == pytest.approx(0.9) and "assumed" in edited.notes[0]


def test_a_file_of_changes_finds_its_catalogue_and_plans_get_clouds(tmp_path):
    edited = HOUSE.edit(file=EXAMPLES / "changes.toml")
    edited.save(tmp_path / "new.ifc")
    new = jamb.open(tmp_path / "new.ifc")
    assert [plan.svg.count('class="revision"') > 0 for plan in new.plans(against=HOUSE)] == [True, False]
    HOUSE.save_diff(new, tmp_path / "diff.json")
    assert len(json.loads((tmp_path / "diff.json").read_text())["changes"]) == 4
    sheets = io.BytesIO()
    new.save_sheets(sheets, against=HOUSE)
    assert sheets.getvalue().startswith(b"%PDF")


def test_a_workbook_that_a_spreadsheet_has_saved_is_applied_once(tmp_path):
    path = tmp_path / "doors.xlsx"
    HOUSE.save_schedule(path, unit="mm")
    workbook = openpyxl.load_workbook(path)
    headings, first, *_ = workbook["Doors"].rows
    cells = {heading.value: cell for heading, cell in zip(headings, first, strict=True)}
    cells["width (mm)"].value += 50
    cells["fire_rating"].value = "EI 60"
    workbook.save(path)
    once = HOUSE.edit(file=path).model
    (difference,) = HOUSE.diff(once)
    assert difference.fields["width"] == (1.1, 1.15) and difference.fields["fire_rating"] == (None, "EI 60")
    assert once.edit(file=path).actions == []


def test_what_cannot_be_done_names_the_element_or_the_key():
    with pytest.raises(jamb.JambError, match="W03.*would reach outside"):
        HOUSE.edit(jamb.Change("W03", move=40))
    with pytest.raises(jamb.JambError, match="sideways") as error:
        HOUSE.edit(jamb.Change("W03", flip="sideways"))
    assert error.value.key == "flip"
    with pytest.raises(TypeError, match="file="):
        HOUSE.edit("changes.toml")
