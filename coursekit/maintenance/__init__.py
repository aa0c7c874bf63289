"""From failure records to maintenance decisions."""
