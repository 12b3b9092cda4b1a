"""What `rolandic train --method csp` does, in MNE: read, filter, cut, cross-validate, fit, save."""

import pickle
import sys

import mne
from mne.decoding import CSP
from sklearn.discriminant_analysis import LinearDiscriminantAnalysis
from sklearn.model_selection import KFold, cross_val_score
from sklearn.pipeline import make_pipeline


def main(file: str, out: str, folds: str) -> None:
    mne.set_log_level("ERROR")
    raw = mne.io.read_raw_edf(file, preload=True)
    raw.filter(7, 30, method="iir", phase="forward")
    events, _ = mne.events_from_annotations(raw, {"769": 1, "770": 2})
    decimation = int(raw.info["sfreq"] // 125)
    epochs = mne.Epochs(raw, events, tmin=0.5, tmax=3.5, baseline=None, decim=decimation, preload=True)
    trials, classes = epochs.get_data(copy=False), epochs.events[:, 2]
    pipeline = make_pipeline(CSP(6), LinearDiscriminantAnalysis(solver="lsqr", shrinkage="auto"))
    if int(folds) > 0:
        print(cross_val_score(pipeline, trials, classes, cv=KFold(int(folds))).mean())
    with open(out, "wb") as model:
        pickle.dump(pipeline.fit(trials, classes), model)


if __name__ == "__main__":
    main(*sys.argv[1:])
