"""What people read: tables and charts described once, the printout, and its signature."""
