"""DXF read by ezdxf, and SVG and the report by Chromium."""

import re

import ezdxf
import numpy as np
import pytest
from conftest import EXAMPLES, corpus, jamb, node
from ezdxf import recover
from ezdxf.addons.drawing import Frontend, RenderContext, config
from ezdxf.addons.drawing.matplotlib import MatplotlibBackend
from matplotlib.figure import Figure
from PIL import Image, ImageFilter


def render(document, svg, size, path):
    """Draws the DXF over the same stretch of the world as the SVG."""
    width, height, scale, left, top = map(
        float, re.search(r'viewBox="0 0 (\S+) (\S+)" data-scale="(\S+)" data-origin="(\S+) (\S+)"', svg).groups()
    )
    figure = Figure(figsize=np.array(size) / 192, dpi=192)
    axes = figure.add_axes((0, 0, 1, 1))
    settings = config.Configuration(background_policy=config.BackgroundPolicy.WHITE)
    Frontend(RenderContext(document), MatplotlibBackend(axes, adjust_figure=False), config=settings).draw_layout(
        document.modelspace()
    )
    axes.set(aspect="auto", xlim=(left, left + width * scale / 1000), ylim=(top - height * scale / 1000, top))
    figure.savefig(path, facecolor="white")
    return Image.open(path).resize(size)


def share_near(image, other):
    """The share of one image's ink that is within a millimetre of the other's."""
    ink = np.array(image.convert("L")) < 215
    return (np.array(other.convert("L").filter(ImageFilter.MinFilter(15))) < 235)[ink].mean()


@pytest.mark.parametrize(
    ("command", "source", "flags"),
    [
        ("plan", "house.ifc", ["--storey", "Ground floor", "--tags", "--title"]),
        ("elevation", "catalogue.toml", ["--title"]),
        ("elevation", "joinery.toml", ["--sections"]),
        ("plan", "joinery.toml", ["--scale", "20"]),
        ("plan", "revit2011-duplex.ifc", ["--storey", "Level 1"]),
        ("elevation", "archicad20-fzk-haus.ifc", ["--source", "explicit"]),
    ],
)
def test_the_dxf_is_sound_and_looks_like_the_svg(command, source, flags, tmp_path):
    source = EXAMPLES / source if (EXAMPLES / source).exists() else corpus(source)
    for name in "out.dxf", "out.svg":
        jamb(command, source, "-o", tmp_path / name, *flags)
    document, auditor = recover.readfile(tmp_path / "out.dxf")
    audit = ezdxf.readfile(tmp_path / "out.dxf").audit()
    assert not (auditor.errors or auditor.fixes or audit.errors or audit.fixes)
    assert document.units == ezdxf.units.M
    svg = (tmp_path / "out.svg").read_text()
    assert [insert.get_xdata("JAMB")[0].value for insert in document.query("INSERT")] == re.findall(
        r'data-global-id="([^"]+)', svg
    )
    assert node("browser.cjs", "svg", tmp_path / "out.svg", tmp_path / "svg.png")["errors"] == []
    from_svg = Image.open(tmp_path / "svg.png")
    from_dxf = render(document, svg, from_svg.size, tmp_path / "dxf.png")
    assert share_near(from_svg, from_dxf) > 0.97 and share_near(from_dxf, from_svg) > 0.97


def use_report(source, folder):
    jamb("report", source, "-o", folder / "report.html")
    seen = node("browser.cjs", "report", folder / "report.html", folder / "report.png")
    assert seen["errors"] == [] and seen["injected"] == 0
    assert seen["selectedRow"] == seen["clicked"] and seen["rowByKey"] == seen["planByKey"] != seen["clicked"]
    assert seen["drawn"] > 2000 and seen["turned"] != seen["drawn"]
    assert seen["widths"] == sorted(seen["widths"]) and seen["filtered"] == 1
    assert seen["overflow"] == 0 and 0 < seen["types"] < seen["rows"]
    return seen


def test_the_report_of_the_sample_house_works_and_keeps_names_as_text(tmp_path):
    name = "<b>x</b></script><img src=x onerror=alert(1)>@@data@@"
    (tmp_path / "house.ifc").write_text(
        (EXAMPLES / "house.ifc").read_text().replace("'D07'", f"'{name}'").replace("Ground floor", name)
    )
    seen = use_report(tmp_path / "house.ifc", tmp_path)
    assert seen["rows"] == 25 and seen["opened"] != seen["turned"]
    assert "~890" in seen["assumed"]


@pytest.mark.parametrize(("name", "rows"), [("archicad20-fzk-haus.ifc", 16), ("revit2011-duplex.ifc", 38)])
def test_the_report_of_a_real_model_works(name, rows, tmp_path):
    assert use_report(corpus(name), tmp_path)["rows"] == rows


def test_the_report_of_five_thousand_elements_works(tmp_path):
    rows = (
        f"D{i % 40},SINGLE_SWING_LEFT,{700 + i % 40 * 10},2100,{i % 25 * 2000},{i % 500 // 25 * 2000},S{i // 500}"
        for i in range(5000)
    )
    (tmp_path / "many.csv").write_text("\n".join(["Name,Operation,Width,Height,X,Y,Storey", *rows]))
    assert use_report(tmp_path / "many.csv", tmp_path)["rows"] == 400
