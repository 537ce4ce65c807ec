"""One list of operations for each service.

The lists live here, and name their functions by path, so that the gateway can offer every operation without
importing a service.
"""

SERVICES = ("resistance", "stability", "propulsion", "structure", "economics")
