"""Reads two square matrices, one above the other; prints the eigenvalues of A w = l B w."""

import sys

import numpy as np
from scipy.linalg import eigh

a, b = np.split(np.loadtxt(sys.stdin), 2)
print(*eigh(a, b, eigvals_only=True)[::-1].tolist())
