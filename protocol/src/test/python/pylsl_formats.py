"""Publishes one labelled stream in each of LSL's formats, and sends each consumer two samples."""

import sys

import pylsl

outlets = []
for form in ["float32", "double64", "int8", "int16", "int32", "int64", "string"]:
    info = pylsl.StreamInfo(f"{sys.argv[1]}-{form}", "Data", 2, 100, form, "")
    info.set_channel_labels(["C3", "<b>µ&"])
    info.set_channel_units(["microvolts", "V"])
    outlets.append((form, pylsl.StreamOutlet(info)))
for form, outlet in outlets:
    outlet.wait_for_consumers(60)
    for stamp, row in [(1000.5, [1, -2]), (1001.5, [100, -100])]:
        outlet.push_sample([f"é{v}" for v in row] if form == "string" else row, stamp)
sys.stdin.read()
