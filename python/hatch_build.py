"""Adds saddler's jars and a Java runtime to the wheel. The build needs a JDK, Maven and the whole repository."""

import os
import re
import shutil
import subprocess
import sysconfig
import tempfile
from pathlib import Path

from hatchling.builders.hooks.plugin.interface import BuildHookInterface

# What jdeps finds in the jars, and the two modules that saddler loads only when it needs them.
MODULES = "java.base,java.desktop,java.logging,java.sql,jdk.net,jdk.unsupported,jdk.charsets,jdk.incubator.vector"


def tool(name: str) -> str:
    """A program of the JDK in JAVA_HOME, or else on the PATH."""
    home = os.environ.get("JAVA_HOME")
    found = (home and shutil.which(name, path=os.path.join(home, "bin"))) or shutil.which(name)
    if not found:
        raise RuntimeError(f"{name} was not found; building saddler needs a JDK 17 or later and Maven 3.8 or later")
    return found


def add_jars(repository: Path, home: Path) -> None:
    if not (repository / "pom.xml").exists():
        raise RuntimeError(
            "the Java sources are missing; build the wheel in a checkout: python -m build --wheel python"
        )
    build = [tool("mvn"), "-B", "-q", "-Dquick", "-Dmaven.test.skip", "package", "-pl", "cli", "-am"]
    subprocess.run(build, cwd=repository, check=True)
    built = repository / "cli/target/quick"
    shutil.copytree(built / "lib", home / "lib")
    shutil.copytree(repository / "cli/src/main/scripts", home / "bin")
    shutil.copy(max(built.glob("saddler-cli-*.jar"), key=os.path.getmtime), home / "saddler.jar")
    shutil.copy(repository / "LICENSE", home)


def add_runtime(folder: Path) -> None:
    slim = ["--strip-java-debug-attributes", "--no-header-files", "--no-man-pages"]
    subprocess.run([tool("jlink"), "--add-modules", MODULES, *slim, "--output", str(folder)], check=True)


class JavaHook(BuildHookInterface):
    def initialize(self, version, build_data):
        # An editable install uses the checkout's launcher.
        if version == "editable":
            return
        self.scratch = tempfile.TemporaryDirectory(prefix="saddler-wheel-")
        home = Path(self.scratch.name)
        add_jars(Path(self.root).parent, home)
        add_runtime(home / "runtime")
        build_data["force_include"][str(home)] = "saddler/java"
        build_data["pure_python"] = False
        build_data["tag"] = "py3-none-" + re.sub(r"[-.]", "_", sysconfig.get_platform())
