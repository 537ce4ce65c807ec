"""Keeps webhooks away from the operator's own network."""

import asyncio
import socket
from collections.abc import Sequence
from ipaddress import IPv4Address, IPv4Network, IPv6Address, IPv6Network, ip_address

from carena.errors import InputError

Networks = Sequence[IPv4Network | IPv6Network]
_NAT64, _GLOBAL_UNICAST = IPv6Network("64:ff9b::/96"), IPv6Network("2000::/3")
_PROTOCOL_ASSIGNMENTS = IPv4Network("192.0.0.0/24")  # older Pythons call most of it global


def permitted(address: IPv4Address | IPv6Address, allowed: Networks) -> bool:
    if any(address in network for network in allowed):
        return True
    if isinstance(address, IPv4Address):
        return address.is_global and not address.is_multicast and address not in _PROTOCOL_ASSIGNMENTS
    carried = address.ipv4_mapped or address.sixtofour
    if address in _NAT64:
        carried = IPv4Address(address.packed[-4:])
    return permitted(carried, allowed) if carried else address.is_global and address in _GLOBAL_UNICAST


def _require(addresses: list[str], allowed: Networks) -> None:
    if not all(permitted(ip_address(address), allowed) for address in addresses):
        raise InputError(
            "The address is internal. The operator can allow its network with CARENA_WEBHOOK_NETWORKS.", pointer="/url"
        )


def check_literal(host: str, allowed: Networks) -> None:
    """Refuse at once what needs no look-up. Names are checked at each delivery, as they can change."""
    try:
        address = ip_address("127.0.0.1" if f".{host}".rstrip(".").endswith(".localhost") else host.strip("[]"))
    except ValueError:
        return
    _require([str(address)], allowed)


async def checked_addresses(host: str, allowed: Networks) -> list[str]:
    """Connect to these, not to the name: a second look-up could answer otherwise."""
    found = await asyncio.get_running_loop().getaddrinfo(host, None, type=socket.SOCK_STREAM)
    addresses = list(dict.fromkeys(str(entry[4][0]) for entry in found))
    _require(addresses, allowed)
    return addresses
