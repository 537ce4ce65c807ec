"""What Carena's services, gateway and clients share: models, hull geometry, file readers, the bus and the kit."""

__version__ = "0.1.0"
