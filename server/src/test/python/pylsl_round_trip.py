"""Streams an EDF file as an amplifier would, and prints the control signal that comes back.

Arguments: the file, the name to publish it under, the control stream's name, how many decisions.
"""

import json
import sys
import time

import mne
import numpy as np
import pylsl

file, name, control, expected = sys.argv[1:]
raw = mne.io.read_raw_edf(file, preload=True, verbose="error")
microvolts = np.ascontiguousarray(raw.get_data().T * 1e6)
rate = raw.info["sfreq"]

inlet = pylsl.StreamInlet(pylsl.resolve_byprop("name", control, timeout=60)[0])
described = inlet.info()
inlet.open_stream()

info = pylsl.StreamInfo(name, "EEG", len(raw.ch_names), rate, "double64", name)
info.set_channel_labels(raw.ch_names)
info.set_channel_units("microvolts")
outlet = pylsl.StreamOutlet(info)
outlet.wait_for_consumers(60)
start = pylsl.local_clock()
for first in range(0, len(microvolts), 37):
    chunk = microvolts[first : first + 37]
    outlet.push_chunk(chunk, start + (first + len(chunk) - 1) / rate)
    time.sleep(0.002)

pulled = [inlet.pull_sample(timeout=60) for _ in range(int(expected))]
print(
    json.dumps(
        {
            "type": described.type(),
            "float32": described.channel_format() == pylsl.cf_float32,
            "labels": described.get_channel_labels(),
            "rows": [[stamp - start, *values] for values, stamp in pulled],
        }
    )
)
