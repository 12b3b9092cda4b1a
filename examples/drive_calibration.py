"""Gives its own cues, and has a running `rolandic serve` record them and train a model.

python drive_calibration.py http://127.0.0.1:8080/ STREAM [TRIALS_A_CLASS [CUE_SECONDS]]
"""

import json
import random
import sys
import time
from typing import Any
from urllib.error import HTTPError
from urllib.request import ProxyHandler, Request, build_opener

CUES = {"left": "769", "right": "770"}


def call(server: str, route: str, body: dict[str, object] | None = None) -> Any:
    """Reads a route, or with a body posts to it. Either way the answer is the server's status."""
    request = Request(f"{server}/api/{route}", None if body is None else json.dumps(body).encode())
    try:
        with build_opener(ProxyHandler({})).open(request) as answer:
            return json.load(answer)
    except HTTPError as refusal:
        sys.exit(json.load(refusal)["error"])


def main(server: str, stream: str, trials: str = "20", cue_seconds: str = "3.5") -> None:
    server, seconds = server.rstrip("/"), float(cue_seconds)
    call(server, "connect", {"stream": stream})
    while call(server, "status")["link"] not in ("CONNECTED", "SCORING"):
        time.sleep(0.1)

    plan = {"classes": list(CUES), "trials": int(trials), "timing": {"cue": seconds}}
    call(server, "calibration", {**plan, "external": True})
    for name in random.sample(list(CUES) * int(trials), len(CUES) * int(trials)):
        time.sleep(seconds * random.uniform(0.3, 0.6))
        print(f"Imagine: {name}", flush=True)
        call(server, "marker", {"text": CUES[name]})
        time.sleep(seconds)
        print("Relax.", flush=True)
        call(server, "marker", {"text": "800"})

    # Training starts by itself after the last trial.
    training = None
    while not (training and (training["result"] or training["error"])):
        time.sleep(0.2)
        training = call(server, "status")["training"]
    if training["error"]:
        sys.exit(training["error"])
    print("{headline}. {detail} Saved as {model}.".format(**training["result"]))


if __name__ == "__main__":
    if len(sys.argv) < 3:
        sys.exit(__doc__)
    main(*sys.argv[1:])
