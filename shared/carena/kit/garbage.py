"""The garbage collector's settings in Carena's own processes."""

import gc

YOUNG_OBJECTS = 50_000  # between two collections: a step makes many objects, and few cycles


def collect_seldom() -> None:
    """Walking the libraries' own objects again and again would take a twentieth of a run."""
    gc.freeze()
    gc.set_threshold(YOUNG_OBJECTS)
