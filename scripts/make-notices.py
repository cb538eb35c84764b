"""Prints THIRD-PARTY-NOTICES.md, from the packages that the tool ships and from what their makers put in them.

usage, after `dotnet restore`: python3 scripts/make-notices.py > THIRD-PARTY-NOTICES.md
"""

import json
import re
import sys
from pathlib import Path
from xml.etree import ElementTree

ASSETS = Path(__file__).parent.parent / "src/ActorCluster.Cli/obj/project.assets.json"
NOTICE = re.compile(r"(licen[cs]e|notice|third-?party-?notices)(\.(txt|md))?", re.IGNORECASE)
INTRODUCTION = """\
# Third-party notices

The `costint` tool ships the packages below. Its wheels, image and self-contained programs also hold the .NET and ASP.NET Core
runtimes (MIT, © .NET Foundation and Contributors), whose own notices are at
<https://github.com/dotnet/runtime/blob/main/THIRD-PARTY-NOTICES.TXT>. The libraries, `ActorCluster.Networks` and
`ActorCluster.Statistics`, depend on MathNet.Numerics alone. `scripts/make-notices.py` writes this file.

Figures for print use Liberation Sans 2.1.5, under the SIL Open Font License 1.1, whose text is shipped beside the program.

| Package | Version | Licence | Copyright |
|---|---|---|---|"""


def shipped() -> list[Path]:
    """The folders of the packages that give the tool a file to run. Analyzers give none."""
    assets = json.loads(ASSETS.read_text(encoding="utf-8"))
    packages = next(iter(assets["targets"].values()))
    folders = []
    for name, package in sorted(packages.items(), key=lambda each: each[0].lower()):
        files = [*package.get("runtime", ()), *package.get("runtimeTargets", ()), *package.get("native", ())]
        if package["type"] == "package" and any(not file.endswith("_._") for file in files):
            places = [Path(root, assets["libraries"][name]["path"]) for root in assets["packageFolders"]]
            folders.append(next(place for place in places if place.is_dir()))
    return folders


def metadata(folder: Path) -> dict[str, str]:
    described = ElementTree.parse(next(folder.glob("*.nuspec"))).findall("{*}metadata/*")
    fields = {each.tag.rpartition("}")[2]: " ".join((each.text or "").split()) for each in described}
    if any(each.get("type") == "file" for each in described):
        fields["license"] = "Its own text, below"
    return fields


def main() -> None:
    lines = [INTRODUCTION]
    texts: dict[str, list[str]] = {}
    for folder in shipped():
        fields = metadata(folder)
        licence = fields.get("license") or f"<{fields.get('licenseUrl') or fields['projectUrl']}>"
        lines.append(f"| {fields['id']} | {fields['version']} | {licence} | {fields.get('copyright') or fields['authors']} |")
        for file in sorted(folder.iterdir()):
            # Each of .NET's own packages repeats the runtime's list, in the state of its day.
            repeats_runtime = fields["id"].startswith(("Microsoft.", "System.")) and file.name.lower().startswith("third")
            if NOTICE.fullmatch(file.name) and not repeats_runtime:
                text = file.read_text(encoding="utf-8-sig", errors="replace")
                texts.setdefault("\n".join(line.rstrip() for line in text.strip().splitlines()), []).append(fields["id"])
    for text, packages in texts.items():
        lines += ["", f"## From {', '.join(packages)}", "", "````text", text, "````"]
    sys.stdout.buffer.write("\n".join([*lines, ""]).encode())


if __name__ == "__main__":
    main()
