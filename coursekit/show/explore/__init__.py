"""Explorers: pictures with sliders, each for one question. End a cell with one to show it."""

from coursekit.show.explore.fitting import fit_by_eye, sample_size
from coursekit.show.explore.laws import binomial, exponential, gamma, lognormal, normal, weibull
from coursekit.show.explore.rates import bathtub, class_width, four_functions, survivors
from coursekit.show.explore.structures import design_point, monte_carlo, stress_strength

__all__ = [
    "bathtub",
    "binomial",
    "class_width",
    "design_point",
    "exponential",
    "fit_by_eye",
    "four_functions",
    "gamma",
    "lognormal",
    "monte_carlo",
    "normal",
    "sample_size",
    "stress_strength",
    "survivors",
    "weibull",
]
