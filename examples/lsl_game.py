"""A game in a terminal: steer the o onto the #. It follows the control stream with pylsl.

Usage: python lsl_game.py [STREAM] [TARGETS]

It announces each target on the marker stream STREAM-game. To watch a simulated person play it:
rolandic simulate --markers Rolandic-game
"""

import random
import sys

import pylsl

SPEED = 0.6  # half-widths a second, at full deflection
HALF_WIDTH = 20


def play(stream: str, targets: int) -> None:
    events = pylsl.StreamOutlet(pylsl.StreamInfo(f"{stream}-game", "Markers", 1, 0, "string", "game"))
    control = pylsl.StreamInlet(pylsl.resolve_byprop("name", stream)[0])
    step = SPEED / control.info().nominal_srate()
    events.wait_for_consumers(5)
    control.flush()
    hits = 0
    for _ in range(targets):
        side = random.choice([-1, 1])
        events.push_sample(["target_left" if side < 0 else "target_right"])
        position = 0.0
        while abs(position) < 1:
            # x comes first. It is 0 while the signal is bad, so the cursor then waits.
            sample, _time = control.pull_sample()
            position = max(-1.0, min(1.0, position + step * sample[0]))
            track = [" "] * (2 * HALF_WIDTH + 1)
            track[HALF_WIDTH + side * HALF_WIDTH] = "#"
            track[HALF_WIDTH + round(position * HALF_WIDTH)] = "o"
            print(f"\r|{''.join(track)}| {hits} hits", end="", flush=True)
        hits += position == side
        events.push_sample(["hit" if position == side else "miss"])
    print(f"\n{hits} of {targets} targets hit")


if __name__ == "__main__":
    play(sys.argv[1] if len(sys.argv) > 1 else "Rolandic", int(sys.argv[2]) if len(sys.argv) > 2 else 10)
