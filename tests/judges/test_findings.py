"""BCF, read by the client of IfcOpenShell, whose classes are generated from the published schemas."""

import io
import json
import os
import subprocess
import zipfile
from xml.etree import ElementTree

import numpy as np
from bcf.bcfxml import load
from bcf.xml_parser import XmlParserSerializer
from conftest import corpus, jamb, obj_parts
from PIL import Image

SOURCE = "revit2011-duplex.ifc"


def check(path, *flags):
    done = subprocess.run([os.environ["JAMB"], "check", corpus(SOURCE), "--quiet", "-o", path, *flags], check=False)
    assert done.returncode in (0, 1)
    return path


def test_each_finding_is_a_topic_with_its_elements_in_sight(tmp_path):
    groups = json.loads(check(tmp_path / "out.json", "--rules", "ada").read_text())["findings"]
    expected = [
        (group["code"], [key for key in (own["global_id"], own["other_global_id"]) if key])
        for group in groups
        for own in group["elements"]
    ]
    jamb("build", corpus(SOURCE), "-o", tmp_path / "out.obj")
    meshes, found = obj_parts(tmp_path / "out.obj"), []
    book = load(check(tmp_path / "out.bcf", "--rules", "ada"))
    assert book.version.version_id == "2.1"
    for topic in book.topics.values():
        (view,) = topic.viewpoints.values()
        selected, camera = view.get_selected_guids(), view.visualization_info.perspective_camera
        found.append((topic.topic.labels[0], selected))
        eye, direction = (
            np.array([own.x, own.y, own.z]) for own in (camera.camera_view_point, camera.camera_direction)
        )
        rays = np.concatenate(list(meshes[selected[0]].values())).reshape(-1, 3) - eye
        assert 45 <= camera.field_of_view <= 60
        assert (rays @ direction / np.linalg.norm(rays, axis=1)).min() > np.cos(
            np.radians(camera.field_of_view / 2 + 2)
        )
        assert np.asarray(Image.open(io.BytesIO(view.snapshot)).convert("L")).std() > 10
    assert len(found) > 10 and sorted(found) == sorted(expected)


def test_the_xml_has_the_elements_of_the_schemas_in_their_order(tmp_path):
    def tags(text):
        return [element.tag for element in ElementTree.fromstring(text).iter()]

    path, write = check(tmp_path / "out.bcf", "--rules", "ada"), XmlParserSerializer().serialize
    archive, book = zipfile.ZipFile(path), load(path)
    assert book.topics
    for guid, topic in book.topics.items():
        (view,) = topic.viewpoints.values()
        assert tags(write(topic.markup)) == tags(archive.read(f"{guid}/markup.bcf"))
        assert tags(write(view.visualization_info)) == tags(archive.read(f"{guid}/viewpoint.bcfv"))


def test_a_topic_keeps_its_id_when_others_go(tmp_path):
    every = set(load(check(tmp_path / "a.bcf", "--rules", "ada")).topics)
    fewer = set(load(check(tmp_path / "b.bcf", "--rules", "ada", "--ignore", "too-narrow")).topics)
    assert fewer and fewer < every
