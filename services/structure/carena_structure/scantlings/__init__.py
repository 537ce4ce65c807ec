"""How thick and how deep: plating, stiffeners and global strength."""
