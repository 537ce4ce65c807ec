"""What passes between a calculator and its process: a JSON header, then bytes."""

import json
import struct
from typing import Any

LENGTHS = struct.Struct("<IQ")


def frame_head(header: dict[str, Any], body: bytes) -> bytes:
    encoded = json.dumps(header).encode()
    return LENGTHS.pack(len(encoded), len(body)) + encoded
