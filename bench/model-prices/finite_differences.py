"""QuantLib's cheapest scheme and grid that price every option within a tolerance."""
import itertools
import json
import math
import sys
import time

import QuantLib as ql

TODAY = ql.Date(5, 7, 2002)
DAY_COUNT = ql.Actual365Fixed()
ql.Settings.instance().evaluationDate = TODAY

SCHEMES = ["Douglas", "Hundsdorfer", "ModifiedCraigSneyd"]

# Time steps, prices and hidden states, by rising cost.
SIZES = [[10, 20, 40, 80, 160, 320], [25, 50, 100, 200, 400], [8, 15, 30, 60]]
GRIDS = sorted(itertools.product(*SIZES), key=math.prod)


def curve(rate):
    return ql.YieldTermStructureHandle(ql.FlatForward(TODAY, rate, DAY_COUNT))


def engine_for(task, scheme, grid):
    values, market = task["values"], task["market"]
    description = getattr(ql.FdmSchemeDesc, scheme)()
    if "nu" in values:
        sabr = [values[name] for name in ["a0", "beta", "nu", "rho"]]
        return ql.FdSabrVanillaEngine(market["spot"], *sabr, curve(market["rate"]), *grid, 0, 1.0, 1e-4, description)
    heston = [values[name] for name in ["v0", "kappa", "theta", "xi", "rho"]]
    spot = ql.QuoteHandle(ql.SimpleQuote(market["spot"]))
    model = ql.HestonModel(ql.HestonProcess(curve(market["rate"]), curve(market["dividend"]), spot, *heston))
    kind = ql.FdHestonBarrierEngine if "knockOut" in task["options"][0] else ql.FdHestonVanillaEngine
    return kind(model, *grid, 0, description)


def price(option, engine):
    payoff = ql.PlainVanillaPayoff(ql.Option.Call if option["type"] == "call" else ql.Option.Put, option["strike"])
    expiry = TODAY + round(365 * option["maturity"])
    is_american = option.get("exercise") == "american"
    exercise = ql.AmericanExercise(TODAY, expiry) if is_american else ql.EuropeanExercise(expiry)
    if "knockOut" in option:
        instrument = ql.BarrierOption(ql.Barrier.DownOut, option["knockOut"], 0, payoff, exercise)
    else:
        instrument = ql.VanillaOption(payoff, exercise)
    instrument.setPricingEngine(engine)
    return instrument.NPV()


def attempt(task, engine):
    """The seconds and the largest error, or None. An option that fails is tried first the next time."""
    options = task["options"]
    start, largest = time.perf_counter(), 0
    for place, option in enumerate(options):
        error = abs(price(option, engine) - option["price"])
        if not error <= task["tolerance"]:
            options.insert(0, options.pop(place))
            return None
        largest = max(largest, error)
    return {"seconds": time.perf_counter() - start, "error": largest}


def main(task):
    for grid in GRIDS:
        for scheme in SCHEMES:
            found = attempt(task, engine_for(task, scheme, grid))
            if found:
                return {**found, "engine": f"{scheme}, {'×'.join(map(str, grid))}"}
    sys.exit("No QuantLib grid reached the accuracy asked for.")


json.dump(main(json.load(sys.stdin)), sys.stdout)
