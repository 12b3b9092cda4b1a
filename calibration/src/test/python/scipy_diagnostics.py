"""Class spectra, r² and ERD by SciPy, for a signal in rows whose last column marks the cues."""

import sys

import numpy as np
from scipy import signal, stats

rate = float(sys.argv[1])
rows = np.loadtxt(sys.stdin)
eeg, marks = rows[:, :-1], rows[:, -1].astype(int)
cues = np.flatnonzero(marks)
labels = marks[cues]
# The channels against their average, and then the test's one spatial filter.
signals = np.c_[eeg - eeg.mean(axis=1, keepdims=True), eeg[:, 0] - 2 * eeg[:, 1]].T


def samples(seconds):
    return int(np.floor(seconds * rate + 0.5))


def by_class(values):
    return [values[labels == label] for label in np.unique(labels)]


trials = np.array([signals[:, cue + samples(0.5) :][:, : samples(3)] for cue in cues])
hertz, density = signal.welch(trials, rate, nperseg=samples(1))
decibels = 10 * np.log10(density[..., (hertz > 0) & (hertz < 45.5)])
between, within = len(set(labels)) - 1, len(cues) - len(set(labels))


def r_squared(f):
    return f * between / (f * between + within)


sos = signal.butter(4, [7, 30], "bandpass", fs=rate, output="sos")
power = np.array([signal.sosfilt(sos, x, zi=signal.sosfilt_zi(sos) * x[0])[0] for x in signals]) ** 2
starts = np.arange(-1.5, 4.3, 0.125)
course = np.array(
    [[power[:, cue + samples(t) :][:, : samples(0.5)].mean(axis=1) for t in starts] for cue in cues]
)
baseline = stats.gmean(course[:, starts <= -0.5], axis=(0, 1))

for result in (
    np.stack([part.mean(axis=0) for part in by_class(decibels)], axis=1),
    r_squared(stats.f_oneway(*by_class(decibels)).statistic),
    np.stack([100 * (stats.gmean(part) / baseline - 1).T for part in by_class(course)], axis=1),
    r_squared(stats.f.ppf(0.99, between, within)),
):
    print(*np.ravel(result))
