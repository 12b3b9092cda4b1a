"""A CSP decoder as a careful Python programmer would write it. Run alone, it times one chunk."""

import time

import numpy as np
from numpy.typing import NDArray
from scipy import signal

CHANNELS, RATE, CHUNK, FILTERS = 64, 1000, 10, 6


class ScipyDecoder:
    """Projects first, filters six signals with kept state, and keeps one sum for each chunk."""

    def __init__(self) -> None:
        random = np.random.default_rng(1)
        self.filters = random.normal(size=(FILTERS, CHANNELS))
        self.weights = random.normal(size=FILTERS)
        self.sections = signal.butter(4, [7, 30], "bandpass", fs=RATE, output="sos")
        self.state = np.zeros((len(self.sections), FILTERS, 2))
        self.sums = np.ones((RATE // CHUNK, FILTERS))
        self.oldest = 0

    def decide(self, chunk: NDArray[np.floating]) -> float:
        """The control value after one chunk of shape (samples, channels)."""
        sources, self.state = signal.sosfilt(self.sections, self.filters @ chunk.T, zi=self.state)
        self.sums[self.oldest] = np.einsum("fs,fs->f", sources, sources)
        self.oldest = (self.oldest + 1) % len(self.sums)
        return float(np.tanh(np.log(self.sums.sum(axis=0) / RATE) @ self.weights))


def microseconds_per_chunk() -> float:
    """The median of several rounds."""
    decoder = ScipyDecoder()
    chunks = list(np.random.default_rng(2).normal(size=(4000, CHUNK, CHANNELS)))
    rounds = []
    for _ in range(9):
        start = time.perf_counter()
        for chunk in chunks:
            decoder.decide(chunk)
        rounds.append((time.perf_counter() - start) / len(chunks))
    return 1e6 * float(np.median(rounds))


if __name__ == "__main__":
    print(microseconds_per_chunk())
