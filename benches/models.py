"""Generated IFC models."""

import math
import re
from pathlib import Path

HOUSE = Path(__file__).parent.parent / "examples/house.ifc"
END = "ENDSEC;\nEND-ISO-10303-21;\n"


class Records:
    """Numbered records."""

    def __init__(self, last: int) -> None:
        self.last = last
        self.lines: list[str] = []

    def add(self, record: str) -> str:
        self.last += 1
        self.lines.append(f"#{self.last}={record};\n")
        return f"#{self.last}"

    def point(self, *coordinates: float) -> str:
        return self.add(f"IFCCARTESIANPOINT(({','.join(f'{value:.6f}' for value in coordinates)}))")

    def axes(self, x: float, y: float, z: float) -> str:
        return self.add(f"IFCAXIS2PLACEMENT3D({self.point(x, y, z)},$,$)")

    def product(self, entity: str, kind: str, items: list[str], at: tuple[float, float], rest: str) -> None:
        body = self.add(f"IFCSHAPEREPRESENTATION(#3,'Body','{kind}',({','.join(items)}))")
        shape = self.add(f"IFCPRODUCTDEFINITIONSHAPE($,$,({body}))")
        placement = self.add(f"IFCLOCALPLACEMENT($,{self.axes(*at, 0)})")
        self.add(f"{entity}('{self.last:022}',$,$,$,$,{placement},{shape},$,{rest})")


def estate(path: Path, size: int) -> None:
    """Copies of the sample house on shared storeys, each with faceted furniture to a real model's share of the text."""
    head, data = HOUSE.read_text().removesuffix(END).split("DATA;\n")
    furniture = Records(910)
    points = [furniture.point(500 * math.cos(i), 500 * math.sin(i), i / 2) for i in range(1250)]
    loops = (furniture.add(f"IFCPOLYLOOP(({','.join(points[i : i + 3])}))") for i in [*range(1248)] * 2)
    faces = [furniture.add(f"IFCFACE(({furniture.add(f'IFCFACEOUTERBOUND({loop},.T.)')}))") for loop in loops]
    shell = furniture.add(f"IFCCLOSEDSHELL(({','.join(faces)}))")
    furniture.product("IFCFURNITURE", "Brep", [furniture.add(f"IFCFACETEDBREP({shell})")], (0, 0), "$")
    text = data + "".join(furniture.lines)
    once = r"(?m)^#(\d+)=IFC(?:PROJECT|BUILDING|BUILDINGSTOREY|RELAGGREGATES|GEOMETRICREPRESENTATION\w+)\(.*\n"
    shared = set(re.findall(once, text))
    copy = re.sub(r"(IFCLOCALPLACEMENT\(\$,)#2\)", r"\1#900)", re.sub(once, "", text))
    copy += "#900=IFCAXIS2PLACEMENT3D(#901,$,$);\n#901=IFCCARTESIANPOINT((<x>,<y>,0.));\n"
    # A copy's number goes before each of its ids, and into each of its GlobalIds.
    copy = re.sub(r"#(\d+)", lambda found: found[0] if found[1] in shared else f"#<n>{found[1]:0>4}", copy)
    copy = re.sub(r"\('[\w$]{6}([\w$]{16})'", r"('<g>\1'", copy)
    with path.open("w") as out:
        out.write(f"{head}DATA;\n{text}")
        number = 0
        while out.tell() < size:
            number += 1
            placed = copy.replace("<x>", f"{number % 50 * 20000}.").replace("<y>", f"{number // 50 * 20000}.")
            out.write(placed.replace("<n>", str(number)).replace("<g>", f"{number:06}"))
        out.write(END)


def turned(records: Records, radius: float, height: float, bulge: float) -> str:
    """An advanced B-rep of two half faces: a cylinder, or with a bulge a revolved B-spline."""
    add, levels = records.add, (0, height)
    corners = [[add(f"IFCVERTEXPOINT({records.point(side * radius, 0, z)})") for side in (1, -1)] for z in levels]
    circles = [add(f"IFCCIRCLE({records.axes(0, 0, z)},{radius:.6f})") for z in levels]
    rims = [
        [add(f"IFCEDGECURVE({pair[i]},{pair[1 - i]},{circle},.T.)") for i in (0, 1)]
        for pair, circle in zip(corners, circles, strict=True)
    ]

    def meridian(side: int) -> str:
        points = ",".join(
            records.point(side * r, 0, z) for r, z in [(radius, 0), (radius + bulge, height / 2), (radius, height)]
        )
        return add(f"IFCBSPLINECURVEWITHKNOTS(2,({points}),.UNSPECIFIED.,.F.,.F.,(3,3),(0.,1.),.UNSPECIFIED.)")

    def face(surface: str, edges: list[tuple[str, str]], sense: str = "T") -> str:
        uses = ",".join(add(f"IFCORIENTEDEDGE(*,*,{edge},.{way}.)") for edge, way in edges)
        bound = add(f"IFCFACEOUTERBOUND({add(f'IFCEDGELOOP(({uses}))')},.T.)")
        return add(f"IFCADVANCEDFACE(({bound}),{surface},.{sense}.)")

    curves = [meridian(1), meridian(-1)]
    seams = [add(f"IFCEDGECURVE({corners[0][i]},{corners[1][i]},{curves[i]},.T.)") for i in (0, 1)]
    if bulge:
        profile, axis = (
            add(f"IFCARBITRARYOPENPROFILEDEF(.CURVE.,$,{curves[0]})"),
            add(f"IFCAXIS1PLACEMENT(#1,{add('IFCDIRECTION((0.,0.,1.))')})"),
        )
        surface = add(f"IFCSURFACEOFREVOLUTION({profile},#2,{axis})")
    else:
        surface = add(f"IFCCYLINDRICALSURFACE(#2,{radius:.6f})")
    faces = [
        face(surface, [(rims[0][i], "T"), (seams[1 - i], "T"), (rims[1][i], "F"), (seams[i], "F")]) for i in (0, 1)
    ]
    faces.append(face(add("IFCPLANE(#2)"), [(rims[0][1], "F"), (rims[0][0], "F")], "F"))
    faces.append(face(add(f"IFCPLANE({records.axes(0, 0, height)})"), [(edge, "T") for edge in rims[1]]))
    shell = add(f"IFCCLOSEDSHELL(({','.join(faces)}))")
    return add(f"IFCADVANCEDBREP({shell})")


def advanced(path: Path, count: int) -> None:
    """Doors that each have advanced B-reps of their own."""
    records = Records(1000)
    for index in range(count):
        items = [turned(records, 10 + index / 50, 900, 0), turned(records, 20 + index / 50, 60, 25)]
        records.product("IFCDOOR", "AdvancedBrep", items, (index % 30 * 1000, index // 30 * 1000), "$,$,$,$,$")
    head = HOUSE.read_text()
    path.write_text(head[: head.index("\n", head.index("=IFCPROJECT(")) + 1] + "".join(records.lines) + END)
