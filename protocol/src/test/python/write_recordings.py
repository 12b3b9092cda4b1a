"""Has MNE write recordings into the folder named on standard input, and prints their paths."""

import sys
from datetime import UTC, datetime
from pathlib import Path

import mne
import numpy as np
import scipy.io

mne.set_log_level("ERROR")
folder = Path(sys.stdin.read())


def recording(names, kinds, first_samp=0):
    values = 2e-5 * np.random.default_rng(1).standard_normal((len(names), 2000))
    for c in np.flatnonzero(np.array(kinds) == "stim"):
        values[c] = 0
        values[c, [300, 301, 900]] = 5, 5, 769
    raw = mne.io.RawArray(values, mne.create_info(names, 250.0, kinds), first_samp=first_samp)
    raw.set_montage("easycap-M1", on_missing="ignore")
    return raw.set_annotations(mne.Annotations([1, 3.5, 6.004], 1, ["left", "769", "cue: füße"]))


names = ["C3", "Cz", "C4", "a long name for an eye channel", "STI 014"]
kinds = ["eeg", "eeg", "eeg", "eog", "stim"]
late = recording(names, kinds, first_samp=1234)
late.info["bads"] = ["Cz"]
late.save(folder / "late_raw.fif")
mne.write_events(folder / "late.eve", mne.find_events(late, shortest_event=1))
late.set_meas_date(datetime(2024, 1, 1, tzinfo=UTC)).crop(0.5).save(folder / "dated_raw.fif", fmt="double")
recording(names[:3], kinds[:3]).save(folder / "integers_raw.fif", fmt="int")
joined = mne.concatenate_raws([recording(names, kinds), recording(names, kinds)])
joined.save(folder / "joined_raw.fif")
long = mne.io.RawArray(np.tile(joined.get_data()[:3], 4), mne.create_info(3, 250.0, "eeg"))
long.save(folder / "split_raw.fif", split_size=2**20 + 100_000)
mne.make_fixed_length_epochs(late, preload=True).save(folder / "cut-epo.fif")

eeg = recording(names[:3], kinds[:3])
eeg.annotations.save(folder / "annotations.txt")
eeg.export(folder / "flat.set")
# EEGLAB itself also writes these forms: one variable EEG, compressed, and the samples beside it.
fields = {k: v for k, v in scipy.io.loadmat(folder / "flat.set").items() if k[0] != "_"}
scipy.io.savemat(folder / "compressed.set", fields, do_compression=True)
scipy.io.savemat(folder / "nested.set", {"EEG": fields}, do_compression=True)
fields["data"].T.astype("<f4").tofile(folder / "two.fdt")
scipy.io.savemat(folder / "two.set", {"EEG": fields | {"data": "two.fdt"}})
scipy.io.savemat(folder / "two flat.set", fields | {"data": "two.fdt"})

print(*sorted([*folder.glob("*_raw.fif"), *folder.glob("*.set")]), sep="\n")
