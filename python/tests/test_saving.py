"""Outputs as bytes, in file objects and in files."""

import io
import os
import shutil
import signal
import threading
import time
from pathlib import Path

import jamb
import pytest

EXAMPLES = Path(__file__).parents[2] / "examples"
HOUSE = EXAMPLES / "house.ifc"
STARTS = {
    "glb": b"glTF",
    "step": b"ISO-10303",
    "ifc": b"ISO-10303",
    "cutlist.xlsx": b"PK",
    "findings.json": b"{",
    "report.html": b"<!doctype",
    "svg": b"<svg",
    "types.pdf": b"%PDF",
    "entries.toml": b"format",
}


@pytest.mark.parametrize("format", STARTS)
def test_bytes_file_objects_and_files_are_the_same(format, tmp_path):
    floor = jamb.open(HOUSE, storey="Ground floor")
    for thing in floor, floor["D05"], jamb.Door(name="A"):
        file = io.BytesIO()
        thing.save(file, format=format)
        thing.save(tmp_path / "out", format=format)
        outputs = [file.getvalue(), (tmp_path / "out").read_bytes(), thing.to_bytes(format)]
        assert all(output.startswith(STARTS[format]) for output in outputs)
        # A workbook holds the time at which it was made.
        assert len(set(outputs)) == 1 or format.endswith("xlsx")


def test_a_file_object_is_told_by_its_name_and_left_open(tmp_path):
    door = jamb.Door(name="Tür")
    with (tmp_path / "a.stl").open("wb") as binary, (tmp_path / "a.json").open("w", encoding="utf-8") as text:
        door.save(binary)
        door.save(text)
        assert not binary.closed
    assert (tmp_path / "a.stl").read_bytes() == door.to_bytes("stl")
    assert (tmp_path / "a.json").read_bytes() == door.to_bytes("json")
    with pytest.raises(jamb.JambError, match="needs a format"):
        door.save(io.BytesIO())
    with pytest.raises(TypeError, match="binary mode"):
        door.save(io.StringIO(), format="xlsx")


def test_only_its_own_ifc_replaces_an_input(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name in "schedule.csv", "house.ifc":
        shutil.copy(EXAMPLES / name, name)
    table, house = jamb.open("schedule.csv"), jamb.open("house.ifc")
    Path("link.csv").symlink_to("schedule.csv")
    for attempt in [
        lambda: table.save(tmp_path / "schedule.csv"),
        lambda: table.save("link.csv"),
        lambda: table[0].save("schedule.csv"),
        lambda: table.save_cut_list("schedule.csv"),
        lambda: house.save_sheets("house.ifc"),
        lambda: house[0].replace(width=1.2).save("house.ifc"),
        lambda: jamb.Model.of(house.doors).save("house.ifc"),
    ]:
        with pytest.raises(jamb.JambError, match="would replace the input"):
            attempt()
    assert all(Path(name).read_bytes() == (EXAMPLES / name).read_bytes() for name in ("schedule.csv", "house.ifc"))
    house.save("house.ifc")
    assert len(jamb.open("house.ifc")) == len(house)


def test_ctrl_c_leaves_the_old_file(tmp_path):
    rows = "".join(f"W{row},SINGLE_PANEL,{800 + row / 10},1200,pvc-70,{row}000\n" for row in range(3000))
    model = jamb.open(f"Mark,Operation,Width,Height,LiningSection,X\n{rows}".encode())
    (tmp_path / "old.ifc").write_text("old")

    def interrupt_once_it_writes():
        while len(os.listdir(tmp_path)) < 2:
            time.sleep(0.001)
        os.kill(os.getpid(), signal.SIGINT)

    # A job that a shell runs in the background starts with Ctrl-C ignored.
    signal.signal(signal.SIGINT, signal.default_int_handler)
    threading.Thread(target=interrupt_once_it_writes, daemon=True).start()
    with pytest.raises(KeyboardInterrupt):
        model.save(tmp_path / "old.ifc")
    assert os.listdir(tmp_path) == ["old.ifc"] and (tmp_path / "old.ifc").read_text() == "old"
    assert model[0].to_bytes("glb")


def test_progress_is_told_on_the_calling_thread():
    steps = []
    jamb.open(HOUSE, progress=lambda done, count: steps.append((done, count, threading.current_thread())))
    assert steps[-1] == (25, 25, threading.current_thread())
    with pytest.raises(ZeroDivisionError):
        jamb.open(HOUSE, progress=lambda done, count: 1 / 0)


def test_cut_lists_and_schedules_are_saved_in_a_unit(tmp_path):
    model = jamb.open(EXAMPLES / "joinery.toml")
    model.save_cut_list(tmp_path / "cuts.csv", unit="cm")
    model.save_schedule(tmp_path / "types.csv", unit="in", group=True)
    assert (
        (tmp_path / "cuts.csv").read_bytes()
        == model.to_bytes("cutlist.csv", unit="cm")
        != model.to_bytes("cutlist.csv")
    )
    assert (tmp_path / "types.csv").read_bytes() == model.to_bytes("csv", unit="in", group=True)


def test_plans_show_findings():
    doors = jamb.Model.of([jamb.Door("single_swing_left", x=0), jamb.Door("single_swing_left", x=1, y=1, angle=180)])
    assert [finding.code for finding in doors.check()] == ["swings-collide"]
    assert doors.plans(findings=True) == doors.plans(ignore="too-narrow") != doors.plans()
    sheets = [io.BytesIO(), io.BytesIO()]
    for file, findings in zip(sheets, (False, True), strict=True):
        doors.save_sheets(file, findings=findings)
    assert sheets[0].getvalue() != sheets[1].getvalue()
