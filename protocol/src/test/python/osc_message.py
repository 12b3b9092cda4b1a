"""What python-osc makes of the datagram given in hexadecimal."""

import sys

from pythonosc.osc_message import OscMessage

message = OscMessage(bytes.fromhex(sys.argv[1]))
print(message.address, *message.params)
