"""SciPy's Butterworth sections, followed by its output for the signal on standard input."""

import sys

import numpy as np
from scipy import signal

low, high, rate, order = map(float, sys.argv[1:])
sos = signal.butter(int(order), [low, high], "bandpass", fs=rate, output="sos")
x = np.loadtxt(sys.stdin)
y, _ = signal.sosfilt(sos, x, axis=0, zi=signal.sosfilt_zi(sos)[:, :, None] * x[0])
np.savetxt(sys.stdout, sos)
np.savetxt(sys.stdout, y)
