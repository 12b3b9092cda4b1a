"""Decodes the stream named first with pylsl and SciPy, and publishes under the name given second."""

import sys

import numpy as np
import pylsl
from scipy_decoder import CHANNELS, CHUNK, RATE, ScipyDecoder


def main(source: str, name: str) -> None:
    outlet = pylsl.StreamOutlet(pylsl.StreamInfo(name, "MentalState", 1, RATE / CHUNK, "float32", name))
    inlet = pylsl.StreamInlet(pylsl.resolve_byprop("name", source)[0])
    decoder = ScipyDecoder()
    chunk = np.empty((CHUNK, CHANNELS), np.float32)
    while True:
        _, stamps = inlet.pull_chunk(timeout=1, max_samples=CHUNK, dest_obj=chunk)
        if len(stamps) == CHUNK:
            outlet.push_sample([decoder.decide(chunk)], stamps[-1])


if __name__ == "__main__":
    main(*sys.argv[1:])
