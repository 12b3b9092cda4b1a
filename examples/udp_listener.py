"""Prints the control signal that `rolandic serve --udp json://127.0.0.1:9000` sends.

Usage: python udp_listener.py [PORT]
"""

import json
import socket
import sys


def listen(port: int) -> None:
    with socket.socket(socket.AF_INET, socket.SOCK_DGRAM) as receiver:
        receiver.bind(("127.0.0.1", port))
        print(f"Listening on port {receiver.getsockname()[1]}", flush=True)
        while True:
            control = json.loads(receiver.recv(2048))
            if control["valid"]:
                likeliest = max(control["p"], key=control["p"].get)
                print(f"{control['time']:10.2f} s  x = {control['x']:+.2f}  {likeliest}", flush=True)
            else:
                print(f"{control['time']:10.2f} s  no usable signal", flush=True)


if __name__ == "__main__":
    listen(int(sys.argv[1]) if len(sys.argv) > 1 else 9000)
