"""The same decoder on MNE-LSL's StreamLSL, acquiring by hand, which is its quickest way."""

import sys
import time

import numpy as np
from mne_lsl.lsl import StreamInfo, StreamOutlet
from mne_lsl.stream import StreamLSL
from scipy_decoder import CHUNK, RATE, ScipyDecoder

POLL_SECONDS = 0.0002


def main(source: str, name: str) -> None:
    outlet = StreamOutlet(StreamInfo(name, "MentalState", 1, RATE / CHUNK, "float32", name))
    stream = StreamLSL(bufsize=1, name=source).connect(acquisition_delay=None, timeout=30)
    decoder = ScipyDecoder()
    while True:
        stream.acquire()
        if stream.n_new_samples < CHUNK:
            time.sleep(POLL_SECONDS)
            continue
        chunk, stamps = stream.get_data(stream.n_new_samples / RATE)
        outlet.push_sample(np.array([decoder.decide(chunk.T)], np.float32), float(stamps[-1]))


if __name__ == "__main__":
    main(*sys.argv[1:])
