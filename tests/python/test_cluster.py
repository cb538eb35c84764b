"""`server=` against a real node on a real PostgreSQL, both on loopback."""

import os
import shutil
import socket
import subprocess
import tempfile
import time
from pathlib import Path
from urllib.request import urlopen

import pytest
from pandas.testing import assert_frame_equal

import costint
import costint_program


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as listener:
        return listener.getsockname()[1]


@pytest.fixture
def database():
    initdb = max(Path("/usr/lib/postgresql").glob("*/bin/initdb"), default=shutil.which("initdb"))
    if initdb is None and os.environ.get("CI") != "true":
        pytest.skip("PostgreSQL is not installed")
    # PostgreSQL refuses to run as root.
    user = "postgres" if os.geteuid() == 0 else None
    port = free_port()
    with tempfile.TemporaryDirectory() as folder:

        def run(program, *words):
            subprocess.run([Path(initdb).with_name(program), *words, "-D", "data"], cwd=folder, user=user, check=True)

        if user:
            shutil.chown(folder, user)
        run("initdb", "-U", "costint", "-A", "trust", "--no-sync")
        run("pg_ctl", "start", "-w", "-l", "log", "-o", f"-h 127.0.0.1 -p {port} -k ''")
        yield f"postgres://costint@127.0.0.1:{port}/postgres"
        run("pg_ctl", "stop", "-w", "-m", "immediate")


@pytest.fixture
def server(database):
    http = f"127.0.0.1:{free_port()}"
    words = ["node", "--listen", f"127.0.0.1:{free_port()}", "--http", http, "--database", database]
    with subprocess.Popen([costint_program.find(), *words]) as node:
        try:
            deadline = time.monotonic() + 120
            while not is_ready(http):
                assert node.poll() is None and time.monotonic() < deadline
                time.sleep(0.2)
            yield f"http://{http}"
        finally:
            node.kill()


def is_ready(http):
    try:
        with urlopen(f"http://{http}/health/ready", timeout=5):
            return True
    except OSError:
        return False


def test_a_cluster_gives_the_local_tables(server, matrices, frame):
    remote = costint.run(matrices, frame, model="group", server=server)
    local = costint.run(matrices, frame, model="group")

    assert_frame_equal(remote.integrals, local.integrals, check_exact=True)
    assert_frame_equal(remote.tests, local.tests, check_exact=True)
    assert remote.finding == local.finding != ""
