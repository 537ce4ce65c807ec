"""The public API. It composes the services and holds no physics."""
