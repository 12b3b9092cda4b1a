"""Scores MNE's and pyRiemann's usual pipelines on the splits in a JSON file.

Prints one line for each split: "accuracy", its index, then MNE's and pyRiemann's share of trials right.
"""

import json
import sys
from functools import cache
from pathlib import Path

import mne
import numpy as np
from mne.decoding import CSP
from numpy.typing import NDArray
from pyriemann.estimation import Covariances
from pyriemann.tangentspace import TangentSpace
from scipy.signal import butter, sosfilt
from sklearn.discriminant_analysis import LinearDiscriminantAnalysis
from sklearn.linear_model import LogisticRegression
from sklearn.pipeline import make_pipeline

Trials = tuple[NDArray[np.float64], NDArray[np.int64]]


@cache
def trials_of(file: str, markers: tuple[str, ...]) -> Trials:
    """0.5 to 3.5 s after each cue, behind a causal 8-32 Hz band-pass: [trials, channels, samples]."""
    raw = mne.io.read_raw_edf(file)
    rate = raw.info["sfreq"]
    signal = sosfilt(butter(4, (8, 32), "bandpass", fs=rate, output="sos"), raw.get_data())
    length = round(3 * rate)
    cues = [
        (round((event["onset"] + 0.5) * rate), markers.index(event["description"]))
        for event in raw.annotations
        if event["description"] in markers
    ]
    whole = [(start, label) for start, label in cues if start + length <= signal.shape[1]]
    return np.stack([signal[:, start : start + length] for start, _ in whole]), np.array(
        [label for _, label in whole]
    )


def joined(files: list[str], markers: list[str]) -> Trials:
    parts = [trials_of(file, tuple(markers)) for file in files]
    return np.concatenate([part[0] for part in parts]), np.concatenate([part[1] for part in parts])


def main(splits_file: str) -> None:
    mne.set_log_level("ERROR")
    for index, split in enumerate(json.loads(Path(splits_file).read_text(encoding="utf-8"))):
        training = joined(split["training"], split["markers"])
        test = joined(split["test"], split["markers"])
        peers = [
            make_pipeline(CSP(6, reg="oas"), LinearDiscriminantAnalysis()),
            make_pipeline(Covariances("oas"), TangentSpace(), LogisticRegression()),
        ]
        print("accuracy", index, *(peer.fit(*training).score(*test) for peer in peers))


if __name__ == "__main__":
    main(sys.argv[1])
