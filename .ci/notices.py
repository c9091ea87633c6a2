"""Prints THIRD-PARTY-NOTICES.txt: the licences of the crates and the font that jamb's packages have compiled in."""

import json
import re
import subprocess
from collections import defaultdict
from pathlib import Path
from typing import Any

SHIPPED = ("jamb", "jamb-c", "jamb-python", "jamb-web")
FEATURES = "serde,jamb-web/documents"
COPYRIGHT = re.compile(r"(?im)^\W*(copyright (\(c\)|©|\d).*|\(c\) \d.*)$")
HEAD = """jamb is under the MIT or the Apache 2.0 licence, as you choose. Its command, libraries and page contain some or
all of the following works. Where a work offers a choice of licences, one is given here.
"""


def bundled() -> list[dict[str, Any]]:
    """The packages that the shipped ones link to, on any system. Macros and build scripts leave no code of theirs."""
    command = ["cargo", "metadata", "--locked", "--format-version", "1", "--features", FEATURES]
    metadata = json.loads(subprocess.run(command, check=True, stdout=subprocess.PIPE).stdout)
    packages = {package["id"]: package for package in metadata["packages"]}
    links = {node["id"]: node["deps"] for node in metadata["resolve"]["nodes"]}
    waiting = [key for key, package in packages.items() if package["name"] in SHIPPED]
    found = set()
    while waiting:
        key = waiting.pop()
        is_macro = any("proc-macro" in target["kind"] for target in packages[key]["targets"])
        if key not in found and not is_macro:
            found.add(key)
            waiting += [link["pkg"] for link in links[key] if any(use["kind"] is None for use in link["dep_kinds"])]
    return [packages[key] for key in sorted(found, key=lambda key: key.split("#")[-1]) if packages[key]["source"]]


def licences(package: dict[str, Any]) -> list[Path]:
    folder = Path(package["manifest_path"]).parent
    files = sorted(path for path in folder.iterdir() if re.match("licen[cs]e|copying|notice", path.name.lower()))
    files = [path for path in files if path.is_file()]
    has_choice = " AND " not in (package["license"] or "")
    chosen = [path for path in files if has_choice and "mit" in path.name.lower()] or files
    fonts = sorted(folder.glob("assets/*/LICENSE"))
    return chosen + fonts


def main() -> None:
    works: dict[str, list[str]] = defaultdict(list)
    texts: dict[str, str] = {}
    for package in bundled():
        name = f"{package['name']} {package['version']} ({package['license']})"
        for path in licences(package):
            text = path.read_text(errors="replace")
            # In the licence of the fonts, a line of copyright runs on into a sentence.
            is_of_fonts = "assets" in path.parts
            holders = [] if is_of_fonts else [f"    {found[0].strip()}" for found in COPYRIGHT.findall(text)]
            terms = (text if is_of_fonts else COPYRIGHT.sub("", text)).strip()
            key = " ".join(re.findall(r"\w+", terms.lower()))
            texts.setdefault(key, terms)
            works[key] += [f"The fonts in {package['name']}" if is_of_fonts else name, *holders]
        if not licences(package):
            works[""].append(name)
    print(HEAD)
    for key, names in works.items():
        terms = texts.get(key, "These come with no text of their licence. Its usual text holds.")
        lines = ["=" * 100, *names, "", *terms.splitlines(), ""]
        print("\n".join(line.rstrip() for line in lines))


if __name__ == "__main__":
    main()
