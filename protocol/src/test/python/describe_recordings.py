"""Prints, as JSON, what MNE and pyxdf read from each recording named on standard input."""

import json
import logging
import sys

import mne
import numpy as np
import pyxdf


def checksums(values):
    """A weighted mean of each channel, which any wrong or misplaced sample changes."""
    return (values @ np.cos(np.arange(values.shape[1])) / values.shape[1]).tolist()


def described_by_mne(path):
    raw = mne.io.read_raw(path, preload=True)
    # MNE turns a declared voltage into volts, and leaves a blank or unknown unit as it is.
    units = [raw._orig_units.get(name, "µV") for name in raw.ch_names]
    kinds = raw.get_channel_types()
    voltages = [
        unit in ("V", "mV", "µV", "uV", "nV") and kind != "stim"
        for unit, kind in zip(units, kinds, strict=True)
    ]
    values = raw.get_data() * np.where(voltages, 1e6, 1)[:, None]
    if path.endswith(".vhdr"):
        # BrainVision's other units have prefixes too, which MNE applies.
        values /= np.where(voltages, 1, [ch["range"] for ch in raw.info["chs"]])[:, None]
    samples = raw.time_as_index(raw.annotations.onset - raw.first_time, use_rounding=True).tolist()
    markers = list(zip(samples, raw.annotations.description.tolist(), strict=True))
    if "stim" in kinds:
        events = mne.find_events(raw, consecutive=True, shortest_event=1).tolist()
        markers += [(sample - int(raw.first_samp), str(code)) for sample, _, code in events]
    return {
        "rate": raw.info["sfreq"],
        "samples": int(raw.n_times),
        "labels": raw.ch_names,
        "voltages": voltages,
        "checksums": checksums(values),
        "markers": markers,
        "last": values[-1].tolist() if "uneven" in path else [],
    }


def described_by_pyxdf(path):
    streams, _ = pyxdf.load_xdf(path, dejitter_timestamps=False)
    texts = [s for s in streams if s["info"]["channel_format"] == ["string"]]
    numeric = [s for s in streams if s["info"]["channel_format"] != ["string"]]
    signal = max(numeric, key=lambda stream: len(stream["time_stamps"]))
    stamps = signal["time_stamps"]
    rate = float(signal["info"]["nominal_srate"][0])
    # Raw stamps come late in a stall; the earliest of the next few seconds shows the true time.
    period = np.arange(len(stamps)) / rate
    ahead = np.lib.stride_tricks.sliding_window_view(
        np.pad(stamps - period, (0, int(2 * rate)), "edge"), int(2 * rate) + 1
    )
    times = ahead.min(axis=1) + period
    return {
        "rate": rate,
        "samples": len(stamps),
        "checksums": checksums(signal["time_series"].T.astype(float)),
        "markers": [
            (int(np.abs(times - time).argmin()), text[0])
            for stream in texts
            for time, text in zip(stream["time_stamps"], stream["time_series"], strict=True)
        ],
    }


mne.set_log_level("ERROR")
logging.disable(logging.CRITICAL)
paths = sys.stdin.read().splitlines()
readers = [described_by_pyxdf if path.endswith(".xdf") else described_by_mne for path in paths]
json.dump({path: read(path) for path, read in zip(paths, readers, strict=True)}, sys.stdout)
