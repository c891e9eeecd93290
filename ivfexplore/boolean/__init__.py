"""What a function is: its circuit, its table, its BDD and its modules."""
