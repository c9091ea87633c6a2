"""The workbook, read by openpyxl and LibreOffice, and the sheets, by pypdf and pdftoppm."""

import csv
import json
import subprocess

import ezdxf
import ifcopenshell.util.geolocation
import numpy as np
import openpyxl
import pypdf
import pytest
from conftest import EXAMPLES, corpus, jamb
from PIL import Image


def schedule(source):
    return json.loads(jamb("schedule", source, "--format", "json"))["elements"]


def test_the_workbook_has_numbers_filters_and_text_that_stays_text(tmp_path):
    (tmp_path / "in.csv").write_text(
        "Mark,Name,Operation,Width,Height\n10,=1+1,SINGLE_SWING_LEFT,900,2100\n007,Tür,SINGLE_SWING_RIGHT,900,2100\n"
    )
    jamb("schedule", tmp_path / "in.csv", "-o", tmp_path / "out.xlsx")
    book = openpyxl.load_workbook(tmp_path / "out.xlsx")
    assert book.sheetnames == ["Doors", "Windows", "Types", "Findings"]
    assert all(sheet.freeze_panes == "A2" and sheet.auto_filter.ref for sheet in book)
    columns = {column[0].value: column[1:] for column in book["Doors"].columns}
    assert [cell.value for cell in columns["label"]] == ["007", "10"]
    assert [cell.value for cell in columns["width (mm)"]] == [900, 900]
    assert [(cell.value, cell.data_type) for cell in columns["name"]] == [("Tür", "s"), ("=1+1", "s")]
    types = dict(zip(*book["Types"].values, strict=True))
    assert [types[key] for key in ("count", "left", "right")] == [2, 1, 1]


def test_libreoffice_reads_the_workbook_of_a_real_model(tmp_path):
    source = corpus("revit2011-duplex.ifc")
    jamb("schedule", source, "-o", tmp_path / "out.xlsx")
    profile, every_sheet = (
        f"-env:UserInstallation={tmp_path.as_uri()}/profile",
        "44,34,76,1,,0,false,true,false,false,false,-1",
    )
    convert = ["--convert-to", f"csv:Text - txt - csv (StarCalc):{every_sheet}", "--outdir", tmp_path]
    subprocess.run(["soffice", profile, "--headless", *convert, tmp_path / "out.xlsx"], check=True, capture_output=True)
    doors, types = (
        list(csv.DictReader((tmp_path / f"out-{name}.csv").read_text().splitlines())) for name in ("Doors", "Types")
    )
    expected = {row["label"]: round(row["width"] * 1000) for row in schedule(source) if row["kind"] == "door"}
    assert {row["label"]: round(float(row["width (mm)"])) for row in doors} == expected
    assert sum(int(row["count"]) for row in types) == 38 and any("Bathroom" in row["to_room"] for row in doors)


@pytest.mark.parametrize(("name", "word"), [("renga-house.ifc", "Гараж"), ("archicad20-fzk-haus.ifc", "Küche")])
def test_the_sheets_can_be_searched_for_every_mark(name, word, tmp_path):
    texts = {}
    for command in "plan", "elevation":
        jamb(command, corpus(name), "-o", tmp_path / "out.pdf")
        pages = pypdf.PdfReader(tmp_path / "out.pdf", strict=True).pages
        texts[command] = "\n".join(page.extract_text() for page in pages)
        assert f"{len(pages)} of {len(pages)}" in texts[command] and not any(page.images for page in pages)
    assert word in texts["plan"]
    assert all(
        row["label"] in texts["plan"] and row["type_mark"] in texts["elevation"] for row in schedule(corpus(name))
    )


@pytest.mark.parametrize(
    ("paper", "inches", "flags", "scale"),
    [("A4", 11.69, ["--scale", "1:50"], 50), ("A0", 46.81, [], 25), ("ARCH D", 36, ["--output-unit", "ft"], 24)],
)
def test_a_length_on_the_rendered_page_is_true_to_its_scale(paper, inches, flags, scale, tmp_path):
    # The stubs of its wall are 250 mm long, and the only grey on the page.
    (tmp_path / "in.csv").write_text("Operation,Width,Height,WallThickness,X\nSINGLE_PANEL,4000,1000,400,0\n")
    jamb("plan", tmp_path / "in.csv", "-o", tmp_path / "out.pdf", "--paper", paper, *flags)
    page = pypdf.PdfReader(tmp_path / "out.pdf").pages[0]
    assert float(page.mediabox.width) / 72 == pytest.approx(inches, abs=0.01) and f"1:{scale} " in page.extract_text()
    subprocess.run(
        ["pdftoppm", "-r", "150", "-gray", "-singlefile", tmp_path / "out.pdf", tmp_path / "page"], check=True
    )
    is_grey = np.abs(np.array(Image.open(tmp_path / "page.pgm")).astype(np.int16) - 200) <= 1
    columns = np.flatnonzero((is_grey[:-6] & is_grey[3:-3] & is_grey[6:])[: -int(1.6 * 150)].sum(axis=0) > 20)
    assert np.ptp(columns) / 150 * 25.4 == pytest.approx(4500 / scale, abs=0.8)


def test_a_plan_on_the_map_is_where_ifcopenshell_puts_it(tmp_path):
    source = corpus("revit2020-project-location.ifc")
    storey = schedule(source)[-1]["storey"]
    places = []
    for flags in [], ["--map-coordinates"]:
        jamb("plan", source, "-o", tmp_path / "out.dxf", "--storey", storey, *flags)
        places.append(ezdxf.readfile(tmp_path / "out.dxf").query("INSERT")[0].dxf.insert)
    expected = ifcopenshell.util.geolocation.auto_xyz2enh(ifcopenshell.open(source), *(places[0] * 1000))
    assert list(places[1])[:2] == pytest.approx(expected[:2], abs=1e-4)


def test_the_sample_house_prints(tmp_path):
    jamb("plan", EXAMPLES / "house.ifc", "-o", tmp_path / "out.pdf")
    titles = [item.title for item in pypdf.PdfReader(tmp_path / "out.pdf").outline]
    assert titles == ["Plan: Ground floor", "Plan: Upper floor"]


def test_sheets_state_their_numbers_and_have_their_grid_and_the_schedule_its_rows(tmp_path):
    source, issue = (
        corpus("revit2020-project-location.ifc"),
        ["--number", "A-109", "--revision", "C", "--date", "3 May"],
    )
    jamb("plan", source, "-o", tmp_path / "plans.pdf", *issue)
    pages = [page.extract_text() for page in pypdf.PdfReader(tmp_path / "plans.pdf").pages]
    assert all(f"A-{109 + index}" in text and "3 May" in text for index, text in enumerate(pages)) and len(pages) > 1
    tags = {axis.AxisTag for axis in ifcopenshell.open(source).by_type("IfcGridAxis")}
    assert len(tags & set(" ".join(pages).split())) > len(tags) / 2
    jamb("schedule", source, "-o", tmp_path / "schedule.pdf", *issue)
    text = " ".join(page.extract_text() for page in pypdf.PdfReader(tmp_path / "schedule.pdf").pages)
    assert all(row["label"] in text for row in schedule(source)) and "A-109" in text
