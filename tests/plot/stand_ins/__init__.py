"""Stand-ins for the drivers, with their faults. They run as programs, and import only each other."""
