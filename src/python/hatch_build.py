"""Puts the self-contained program into the wheel, and tags the wheel with what that program needs.

A source distribution gets the program's sources instead.
COSTINT_RUNTIME names the platform in .NET's words, such as linux-arm64. By default it is this machine's.
"""

import os
import platform
import re
import shutil
import struct
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface

PROCESSORS = {"x86_64": "x64", "amd64": "x64", "aarch64": "arm64", "arm64": "arm64"}
SYSTEMS = {"linux": "linux", "darwin": "osx", "win32": "win"}
TAGS = {
    "linux-x64": "manylinux_{}_x86_64",
    "linux-arm64": "manylinux_{}_aarch64",
    "osx-x64": "macosx_{}_x86_64",
    "osx-arm64": "macosx_{}_arm64",
    "win-x64": "win_amd64",
}
MACH_O = b"\xcf\xfa\xed\xfe"
LC_BUILD_VERSION = 0x32
# Where a source distribution holds its copy of the checkout, and what a build needs of the checkout's top folder.
SOURCES = "dotnet"
BUILD_FILES = ("Directory.*", "global.json", ".editorconfig", "README.md", "THIRD-PARTY-NOTICES.md")
# Only debuggers and other garbage collectors use these, and a wheel must stay under PyPI's limit.
UNUSED = ("*.pdb", "*mscordaccore*", "*mscordbi*", "createdump*", "*traceptprovider*", "*DiaSymReader*", "*clrgc*")


def this_runtime() -> str:
    return f"{SYSTEMS.get(sys.platform, sys.platform)}-{PROCESSORS.get(platform.machine().lower(), platform.machine())}"


def oldest_system(binary: bytes) -> tuple[int, int]:
    """The oldest glibc or macOS that a native file runs on, and (0, 0) for any other file."""
    if binary.startswith(b"\x7fELF"):
        return max(((2, int(minor)) for minor in re.findall(rb"\0GLIBC_2\.(\d+)", binary)), default=(0, 0))
    if binary.startswith(MACH_O):
        place = 32
        for _ in range(struct.unpack_from("<I", binary, 16)[0]):
            command, size, _, oldest = struct.unpack_from("<4I", binary, place)
            if command == LC_BUILD_VERSION:
                # From macOS 11 on, pip knows only whole versions.
                return (oldest >> 16) + (1 if oldest & 0xFFFF else 0), 0
            place += size
    return 0, 0


def platform_tag(runtime: str, folder: Path) -> str:
    major, minor = max(oldest_system(file.read_bytes()) for file in folder.rglob("*") if file.is_file())
    return TAGS[runtime].format(f"{major}_{minor}")


def program_sources(checkout: Path) -> list[Path]:
    projects = [file for file in checkout.glob("src/ActorCluster.*/**/*") if file.is_file()]
    written = [file for file in projects if not {"bin", "obj"} & set(file.relative_to(checkout).parts)]
    return written + [file for pattern in BUILD_FILES for file in checkout.glob(pattern)]


class ProgramHook(BuildHookInterface):  # type: ignore[type-arg]
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        root = Path(self.root)
        checkout = root / SOURCES if (root / SOURCES).is_dir() else root.parent.parent
        if self.target_name == "sdist":
            for file in program_sources(checkout):
                build_data["force_include"][str(file)] = f"{SOURCES}/{file.relative_to(checkout).as_posix()}"
        elif version != "editable":
            self.add_program(checkout, build_data)

    def add_program(self, checkout: Path, build_data: dict[str, Any]) -> None:
        runtime = os.environ.get("COSTINT_RUNTIME") or this_runtime()
        if runtime not in TAGS:
            raise RuntimeError(f"costint is not built for {runtime}. Set COSTINT_RUNTIME to one of {', '.join(TAGS)}.")
        dotnet = shutil.which("dotnet")
        if dotnet is None:
            raise RuntimeError("Building costint from source needs the .NET 10 SDK. Install it, or install a wheel.")

        # Held by the hook, so that it lasts until the wheel is written.
        self.published = tempfile.TemporaryDirectory()
        project = checkout / "src" / "ActorCluster.Cli"
        publish = [dotnet, "publish", str(project), "--runtime", runtime, "--self-contained", "--verbosity", "quiet"]
        subprocess.run([*publish, "--output", self.published.name], check=True)
        for file in {file for pattern in UNUSED for file in Path(self.published.name).glob(pattern)}:
            file.unlink()
        build_data["force_include"][self.published.name] = "costint_program/bin"
        build_data["pure_python"] = False
        build_data["tag"] = f"py3-none-{platform_tag(runtime, Path(self.published.name))}"
