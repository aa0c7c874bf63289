"""Reliability from physics: stress against strength, Monte Carlo, FORM and SORM."""
