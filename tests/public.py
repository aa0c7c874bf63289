"""One good call of every public function, and the objects whose methods are public."""

import inspect
from functools import cache
from pathlib import Path

import pandas as pd
from scipy import stats

import coursekit as ck

LIFE, REPAIR, TIMES = ck.Weibull(2, 100), ck.Exponential(0.1), [12, 25, 31, 44, 58, 73]
A, B = (ck.Block(name, ck.Exponential(0.01), REPAIR) for name in "AB")
X, Y, PLANT = ck.Event("X", 0.1), ck.Event("Y", 0.2), ck.parallel(A, B)
TOP, FIT, POLICY = ck.any_of(X, Y), ck.fit(TIMES), ck.age_replacement(LIFE, 1, 10)
MARGIN = (lambda R, S: R - S), {"R": ck.Normal(370, 30), "S": ck.Normal(250, 50)}
STOPS = pd.DataFrame({"Date": ["2024-01-03", "2024-02-19"], "Downtime (h)": [4, 6]})
ANSWERS = {
    "dependence": "duplicated",
    "complexity": "simple, easy access",
    "robustness": "rugged",
    "origin": "foreign, local service",
    "use": "one shift",
    "product": "saleable",
    "deadlines": "free",
}
FLEET = ck.Histories([12, 40, 55, 61, 70, 33, 58, 80], list("AAAAABBB"), [1, 1, 1, 1, 0, 1, 1, 0])
READINGS = [1, 1, 1, 2, 2, 2], [0, 10, 25, 0, 12, 20], [0, 1.1, 2.4, 0, 0.9, 2.3], 5
WEAR = ck.degradation(*READINGS)
MODULES = "plot", "sketch", "explore"
NAMES = [name for name in ck.__all__ if name not in MODULES]
NAMES += [f"{module}.{name}" for module in MODULES for name in getattr(ck, module).__all__]
# The arguments that each function needs: in order, then by name.
CALLS = {
    "Block": ("A", LIFE, REPAIR),
    "Event": ("X", LIFE, 10),
    "Exponential": (0.01,),
    "Gamma": (2, 50),
    "Histories": ([30, 70, 100], ["A", "A", "A"], [1, 1, 0]),
    "HouseEvent": ("on", True),
    "LifeData": (TIMES,),
    "LifeData.from_intervals": ([0, 5], [5, 10]),
    "Lognormal": (2, 0.5),
    "Lognormal.from_mean": (300, 30),
    "MarkovChain": ({("up", "down"): 0.01, ("down", "up"): 0.1},),
    "Normal": (100, 10),
    "Weibull": (2, 100),
    "abac_abad": ({"belt": POLICY}, 20),
    "numeral": (0.5,),
    "use_language": ("en",),
    "accelerated": (TIMES, [120, 120, 120, 90, 90, 90]),
    "age_replacement": (LIFE, 1, 10),
    "all_of": (X, Y),
    "any_of": (X, Y),
    "at_least": (1, X, Y),
    "block_replacement": (LIFE, 1, 10),
    "compare_laws": (TIMES, [ck.Weibull]),
    "compare_samples": (TIMES[:4], TIMES[2:]),
    "condition_replacement": (WEAR, 10, 0.1, 1, 10),
    "datasets": (),
    "degradation": READINGS,
    "demonstration": (0.8, 0.9),
    "event_tree": ({"leak": (0.1, 50), "none": (0.9, 0)},),
    "explain": (LIFE,),
    "failure_finding": (LIFE, 0.02),
    "failures_ahead": (LIFE, [10, 60], 20),
    "fit": (TIMES,),
    "fit_modes": (TIMES, ["leak", "wear", "leak", "wear", "wear", None]),
    "fmeca": ({"severity": [2, 4], "occurrence": [3, 3], "detection": [1, 3]},),
    "form": MARGIN,
    "goodness_of_fit": (FIT, 20),
    "imperfect_repair": (FLEET,),
    "indicators": ([90, 110], [4, 8]),
    "inspection": (0.02, LIFE, 3, 8, 120),
    "k_of_n": (1, A, B),
    "kaplan_meier": (TIMES,),
    "kelly": (2, 10),
    "life_table": ([0, 50, 60], [15, 6], 50),
    "load": ("bearings",),
    "mean_cumulative": (FLEET,),
    "median_ranks": (TIMES,),
    "minimal_repair": (LIFE, 1, 10),
    "monte_carlo": (*MARGIN, 1000),
    "mtbf_demonstration": (0.5, 0.9),
    "mtbf_limits": (800, 2),
    "network": ([("in", "x", A), ("x", "out", B)], "in", "out"),
    "noiret": {"age": 2, "cost": 9000, **ANSWERS},
    "not_": (X,),
    "parallel": (A, B),
    "pareto": (["seal", "belt"], [6, 9]),
    "pfd": (0.01, 2, (1, 2), 0.1),
    "power_law": (FLEET,),
    "read_log": (STOPS,),
    "read_open_psa": (Path(__file__).parents[1] / "notebooks/data/gas_pipeline.xml",),
    "read_readings": (pd.DataFrame({"Days": [0, 10], "Wear": [0, 1.1]}),),
    "renewal_function": (LIFE, 50),
    "report": (ck.study(ck.read_log(STOPS)),),
    "series": (A, B),
    "simulate": (PLANT, 500, 10),
    "sorm": MARGIN,
    "spares": (LIFE, 100),
    "standby": (A, B),
    "stress_strength": {"stress": MARGIN[1]["S"], "strength": MARGIN[1]["R"]},
    "study": (ck.read_log(STOPS), 1, 10),
    "total_time_on_test": (TIMES,),
    "trend": (TIMES,),
    "update_rate": (ck.Gamma(2, 0.001), 2, 1900),
    "upload": (),
    "weibayes": (TIMES, 2),
    "work": {"formula": "y = 2 * a", "a": 3},
    "common_cause": (ck.parallel(ck.Block("a", 0.9), ck.Block("b", 0.9)), ["a", "b"], 0.1),
    "xor": (X, Y),
}


def function(name):
    found = ck
    for part in name.split("."):
        found = getattr(found, part)
    return found


def bound(call, given):
    signature = inspect.signature(call)
    arguments = signature.bind(**given) if isinstance(given, dict) else signature.bind(*given)
    arguments.apply_defaults()
    return arguments


@cache
def result(name):
    arguments = bound(function(name), CALLS[name])
    return function(name)(*arguments.args, **arguments.kwargs)


CALLS |= {
    "explore.budget": (PLANT, 50),
    "explore.causes": (TOP,),
    "explore.fit_by_eye": (TIMES,),
    "explore.paths": (PLANT,),
    "explore.rare_event": (TOP,),
    "explore.survivors": (TIMES,),
    "plot.availability": (PLANT,),
    "plot.block_diagram": (PLANT,),
    "plot.calendar": (result("abac_abad"),),
    "plot.cost_curve": (POLICY,),
    "plot.design_point": (result("form"),),
    "plot.failure_rate": (result("life_table"),),
    "plot.fault_tree": (TOP,),
    "plot.forecast": (result("failures_ahead"),),
    "plot.histories": (FLEET,),
    "plot.lives": (TIMES,),
    "plot.maintainability": (PLANT,),
    "plot.markov_chain": (result("MarkovChain"),),
    "plot.overhaul": (result("power_law").overhaul(9, 2),),
    "plot.monitoring_cost": (result("inspection"),),
    "plot.remaining_life": (WEAR, 2),
    "plot.probabilities": (stats.binom(5, 0.25),),
    "plot.timeline": (result("indicators"),),
    "sketch.flow": ([["Design", "Build"]],),
}
for each in "curve", "density", "four_curves", "renewal_function":
    CALLS[f"plot.{each}"] = (LIFE,)
for each in "reliability_band", "weibull_paper":
    CALLS[f"plot.{each}"] = (FIT,)
for each in ck.plot.__all__:  # most of the others draw the result of the same name
    if f"plot.{each}" not in CALLS:
        CALLS[f"plot.{each}"] = (result(each),) if each in CALLS else ()
CALLS |= {f"sketch.{each}": () for each in ck.sketch.__all__ if each != "flow"}

# Good values for the arguments that methods need.
NEEDED = {
    "t": 50,
    "p": 0.1,
    "u": 1.5,
    "reliability": 0.9,
    "n": 3,
    "period": 30,
    "interval": 30,
    "age_h": 30,
    "quantity": "saving",
    "stock": 2,
    "level_now": 2,
    "alarm": 3,
    "t1": 50,
    "t2": 60,
    "horizon": 20,
    "count": 2,
    "overhaul_cost": 9,
    "repair_cost": 2,
    "parameter": "beta",
    "resamples": 20,
    "states": "down",
    "failed": True,
    "name": "A",
    "values": {"A": 0.5},
    "path": "report.html",
    "mtbf": 50,
    "good": 0.99,
    "stress": 80,
    "use": 60,
    "mode": "leak",
}
# What the methods of one kind of result need instead, by the name of its class.
NEEDED_BY = {
    "AcceleratedFit": {"parameter": "B10"},
    "Comparison": {"parameter": "ratio"},
    "Modes": {"parameter": "beta_wear"},
    "MtbfLimits": {"parameter": "mean"},
    "UpdatedRate": {"parameter": "rate"},
    "Weibayes": {"parameter": "eta"},
}
OBJECTS = {name: result(name) for name in CALLS if "." not in name and name != "upload"}
OBJECTS |= {"any_of": ck.any_of(ck.Event("A", LIFE), Y), "asset": result("study")["all"]}
PLANNED = ck.study(ck.read_log(pd.DataFrame({"Asset": "A", "TBF (h)": TIMES})), 1, 10)
OBJECTS |= {"study with a plan": PLANNED, "part": PLANNED.parts[0], "plan": PLANNED.plan}
OBJECTS |= {"failure finding from a fit": ck.failure_finding(ck.fit(TIMES, ck.Exponential))}
OBJECTS |= {"lines": ck.degradation(*READINGS, "line")}
OBJECTS |= {"policy from a fit": ck.age_replacement(FIT, 1, 10)}
OBJECTS |= {"forecast": result("power_law").forecast(20)}
OBJECTS |= {"overhaul": result("power_law").overhaul(9, 2)}


def methods(thing):
    """The public methods that coursekit gives to an object."""
    for name, method in inspect.getmembers(type(thing), inspect.isfunction):
        if not name.startswith("_") and method.__module__.startswith("coursekit"):
            yield getattr(thing, name)
