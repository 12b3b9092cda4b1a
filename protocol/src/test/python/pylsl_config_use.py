"""Prints "used" or "ignored" for each .cfg file in a folder, as liblsl treats it.

liblsl reads its settings once a process, so each file gets a fork. Nothing is sent on a network.
"""

import os
import sys
from pathlib import Path

import pylsl

for file in sorted(Path(sys.argv[1]).glob("*.cfg")):
    reader, writer = os.pipe()
    if os.fork() == 0:
        os.environ["LSLAPICFG"] = str(file)
        os.dup2(writer, 2)
        pylsl.protocol_version()
        os._exit(0)
    os.close(writer)
    with os.fdopen(reader, errors="replace") as log:
        print("used" if f"loaded from {file}" in log.read() else "ignored", flush=True)
    os.wait()
