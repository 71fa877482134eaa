"""Makes another program's PDF into plain pages that show what its own viewer would print."""
