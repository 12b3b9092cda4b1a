"""What pyxdf finds in a recording, as JSON: by stream type, its values, stamps and offsets."""

import json
import sys

import numpy as np
import pyxdf

streams = {}
as_written = pyxdf.load_xdf(sys.argv[1], dejitter_timestamps=False)[0]
for stream, by_default in zip(as_written, pyxdf.load_xdf(sys.argv[1])[0], strict=True):
    values = np.asarray(stream["time_series"])
    moved = np.abs(by_default["time_stamps"] - stream["time_stamps"])
    synchronization = stream["info"]["desc"][0].get("synchronization", [{}])[0]
    footer = stream.get("footer")  # A server that was killed wrote none.
    in_footer = footer["info"]["clock_offsets"][0] if footer else None
    streams[stream["info"]["type"][0]] = {
        "column": values[:, 0].tolist() if len(values) else [],
        "stamps": stream["time_stamps"].tolist(),
        "offsets": len(stream["clock_times"]),
        "footerOffsets": len(in_footer["offset"]) if in_footer else 0,
        "movedByDefault": float(moved.max(initial=0)),
        "dejittered": synchronization.get("can_drop_samples") != ["true"],
    }
print(json.dumps(streams))
