"""A symbol's values, gathered from the tables that give it. Start at `supplies.Supplier`."""
