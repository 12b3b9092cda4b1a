"""MNE's electrode positions, or its four-shell lead field for the dipoles on standard input."""

import sys

import mne
import numpy as np

mne.set_log_level("ERROR")
standard = mne.channels.make_standard_montage("spherical_1005").get_positions()["ch_pos"]
directions = {name: p / np.linalg.norm(p) for name, p in standard.items()}

if sys.argv[1] == "positions":
    for name, direction in directions.items():
        print(name, *direction)
else:
    labels = sys.argv[1].split(",")
    info = mne.create_info(labels, 100, "eeg")
    positions = {name: 0.09 * directions[name] for name in labels}
    info.set_montage(mne.channels.make_dig_montage(positions, coord_frame="head"))
    sphere = mne.make_sphere_model(r0=(0, 0, 0), head_radius=0.09)
    dipoles = np.loadtxt(sys.stdin)
    sources = mne.setup_volume_source_space(pos={"rr": dipoles[:, :3], "nn": dipoles[:, 3:]})
    gain = mne.make_forward_solution(info, None, sources, sphere, meg=False)["sol"]["data"]
    np.savetxt(sys.stdout, np.einsum("edk,dk->de", gain.reshape(len(labels), -1, 3), dipoles[:, 3:]))
