"""What pyxdf finds in a recording, as JSON: by stream type, its size, values and clock offsets."""

import json
import sys

import numpy as np
import pyxdf

streams = {}
for stream in pyxdf.load_xdf(sys.argv[1], dejitter_timestamps=False)[0]:
    values = np.asarray(stream["time_series"])
    streams[stream["info"]["type"][0]] = {
        "column": values[:, 0].tolist() if len(values) else [],
        "stamps": stream["time_stamps"].tolist(),
        "offsets": len(stream["clock_times"]),
    }
print(json.dumps(streams))
