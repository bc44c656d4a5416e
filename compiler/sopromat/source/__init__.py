"""From bytes to a validated problem, with every mistake traced to its line."""
