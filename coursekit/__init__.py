"""Reliability engineering for a course, and for the job after it.

>>> import coursekit as ck
>>> fit = ck.fit(ck.load("bearings")["life_cycles"], ck.Weibull)
>>> fit.law
Weibull(beta=1.879, eta=557200)
"""

import lazy_loader

# The public names are listed in __init__.pyi, and each is imported when first used.
__getattr__, __dir__, __all__ = lazy_loader.attach_stub(__name__, __file__)
