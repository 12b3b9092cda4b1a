"""A game for the arrow keys: press the one shown, and none while it says "wait".

Usage: python keyboard_game.py [STREAM] [ROUND ...]

It reads only the keyboard. So that a simulated person can see the screen, it announces each round
on the marker stream STREAM-game: rolandic simulate --markers Rolandic-game
"""

import random
import sys
import tkinter
from collections import Counter

import pylsl

SIGNS = {"left": "←", "right": "→", "wait": "wait"}
WAIT_MS = 5000
TIME_LIMIT_MS = 9000


class Game:
    def __init__(self, stream: str, rounds: list[str]) -> None:
        self.rounds = rounds
        self.asked = "wait"
        self.score: Counter[str] = Counter()
        self.markers = pylsl.StreamOutlet(
            pylsl.StreamInfo(f"{stream}-game", "Markers", 1, 0, "string", "keys")
        )
        self.markers.wait_for_consumers(10)
        self.window = tkinter.Tk()
        self.sign = tkinter.Label(self.window, font=("", 96), width=6)
        self.sign.pack()
        self.window.bind("<Left>", lambda _: self.pressed("left"))
        self.window.bind("<Right>", lambda _: self.pressed("right"))
        self.window.focus_force()
        self.timer = self.window.after(0, self.next_round)

    def next_round(self) -> None:
        self.window.after_cancel(self.timer)
        if not self.rounds:
            self.markers.push_sample(["game_end"])
            self.window.destroy()
            return
        self.asked = self.rounds.pop(0)
        self.sign.config(text=SIGNS[self.asked])
        waiting = self.asked == "wait"
        self.markers.push_sample(["target_rest" if waiting else f"target_{self.asked}"])
        self.timer = self.window.after(WAIT_MS if waiting else TIME_LIMIT_MS, self.timed_out)

    def timed_out(self) -> None:
        self.score["missed"] += self.asked != "wait"
        self.next_round()

    def pressed(self, key: str) -> None:
        if self.asked == "wait":
            self.score["false"] += 1
        else:
            self.score["right" if key == self.asked else "wrong"] += 1
            self.next_round()


if __name__ == "__main__":
    game = Game(
        sys.argv[1] if len(sys.argv) > 1 else "Rolandic",
        sys.argv[2:] or ["wait", *random.choices(list(SIGNS), k=14)],
    )
    game.window.mainloop()
    print(", ".join(f"{game.score[outcome]} {outcome}" for outcome in ("right", "wrong", "missed", "false")))
