"""Each stream of an XDF file as pyxdf reads it: name, synchronised stamps and values."""

import sys

import numpy as np
import pyxdf

for stream in pyxdf.load_xdf(sys.argv[1], dejitter_timestamps=False)[0]:
    stamps = np.round(stream["time_stamps"], 6).tolist()
    print(stream["info"]["name"][0], stamps, np.asarray(stream["time_series"]).ravel().tolist())
