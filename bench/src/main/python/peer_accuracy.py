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
from scipy.io import loadmat
from scipy.signal import butter, sosfilt
from sklearn.discriminant_analysis import LinearDiscriminantAnalysis
from sklearn.linear_model import LogisticRegression
from sklearn.pipeline import make_pipeline

Trials = tuple[NDArray[np.float64], NDArray[np.int64]]


Cues = list[tuple[float, str]]
GRAZ_RATE_HZ = 250


def read_graz(file: str) -> tuple[NDArray[np.float64], float, Cues]:
    """Joins the cut trials as GrazRecordings does: a mirrored second, faded to zero, on each side."""
    mat = loadmat(file)
    trials = mat["data"].transpose(1, 2, 0)
    sides = (GRAZ_RATE_HZ, GRAZ_RATE_HZ)
    fade = np.pad(np.ones(trials.shape[2]), sides, "linear_ramp")
    padded = np.pad(trials, ((0, 0), (0, 0), sides), "reflect") * fade
    period = len(fade) / GRAZ_RATE_HZ
    cues = [(1 + i * period, str(768 + int(label))) for i, label in enumerate(mat["label"].ravel())]
    return padded.reshape(len(padded), -1), GRAZ_RATE_HZ, cues


def read_edf(file: str) -> tuple[NDArray[np.float64], float, Cues]:
    raw = mne.io.read_raw_edf(file)
    return raw.get_data(), raw.info["sfreq"], [(e["onset"], e["description"]) for e in raw.annotations]


@cache
def trials_of(file: str, markers: tuple[str, ...]) -> Trials:
    """0.5 to 3.5 s after each cue, behind a causal 8-32 Hz band-pass: [trials, channels, samples]."""
    unfiltered, rate, events = read_graz(file) if file.endswith(".mat") else read_edf(file)
    signal = sosfilt(butter(4, (8, 32), "bandpass", fs=rate, output="sos"), unfiltered)
    length = round(3 * rate)
    cues = [(round((onset + 0.5) * rate), markers.index(text)) for onset, text in events if text in markers]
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
        training = [part[: split["trials"]] for part in joined(split["training"], split["markers"])]
        test = joined(split["test"], split["markers"])
        peers = [
            make_pipeline(CSP(6, reg="oas"), LinearDiscriminantAnalysis()),
            make_pipeline(Covariances("oas"), TangentSpace(), LogisticRegression()),
        ]
        print("accuracy", index, *(peer.fit(*training).score(*test) for peer in peers))


if __name__ == "__main__":
    main(sys.argv[1])
