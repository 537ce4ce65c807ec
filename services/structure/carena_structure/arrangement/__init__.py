"""Where things are aboard: decks, houses, seats, compartments and tanks."""
