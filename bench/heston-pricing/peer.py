"""QuantLib's fastest way to a given accuracy: each engine gets the least effort that reaches it."""
import json
import math
import sys
import time
from functools import partial

import QuantLib as ql

TODAY = ql.Date(5, 7, 2002)
DAY_COUNT = ql.Actual365Fixed()
ql.Settings.instance().evaluationDate = TODAY

Analytic = ql.AnalyticHestonEngine
Integration = ql.AnalyticHestonEngine_Integration
ORDERS = [8, 12, 16, 20, 24, 32, 40, 48, 64, 80, 96, 128, 160, 192]

# An engine this many times slower than the best so far gets no more effort. The margin covers noise.
HOPELESS = 4


def analytic_engine(formula, rule, order, model):
    return Analytic(model, getattr(Analytic, formula), getattr(Integration, rule)(order))


def is_bates(params):
    return "jumpRate" in params


def families(params):
    """Lists of (name, engine for a model), each by rising effort."""
    if is_bates(params):
        yield [(f"gaussLaguerre({n})", lambda model, n=n: ql.BatesEngine(model, n)) for n in ORDERS]
        return
    for formula in ["OptimalCV", "AndersenPiterbarg", "Gatheral"]:
        for rule in ["gaussLaguerre", "gaussLegendre"]:
            yield [(f"{formula}, {rule}({n})", partial(analytic_engine, formula, rule, n)) for n in ORDERS]
    for width in [8, 12, 16, 24]:
        yield [
            (f"COS({width}, {n})", lambda model, w=width, n=n: ql.COSHestonEngine(model, w, n))
            for n in [32, 48, 64, 96, 128, 192, 256, 384]
        ]
    yield [("exponential fitting", ql.ExponentialFittingHestonEngine)]


def exact_engine(model):
    return Analytic(model, 1e-13, 1_000_000)


def model_of(market, params):
    def curve(key):
        dates = [TODAY] + [TODAY + expiry["days"] for expiry in market["expiries"]]
        factors = [1.0] + [key(expiry) for expiry in market["expiries"]]
        return ql.YieldTermStructureHandle(ql.DiscountCurve(dates, factors, DAY_COUNT))

    rates = curve(lambda expiry: expiry["discount"])
    dividends = curve(lambda expiry: expiry["discount"] * expiry["forward"] / market["spot"])
    spot = ql.QuoteHandle(ql.SimpleQuote(market["spot"]))
    values = [params[name] for name in ["v0", "kappa", "theta", "xi", "rho"]]
    if is_bates(params):
        jumps = [params[name] for name in ["jumpRate", "jumpMean", "jumpVol"]]
        return ql.BatesModel(ql.BatesProcess(rates, dividends, spot, *values, *jumps)), rates, dividends
    return ql.HestonModel(ql.HestonProcess(rates, dividends, spot, *values)), rates, dividends


def strip(market, params, make_engine):
    """Returns the seconds to price every call, and the prices."""
    engine = make_engine(model_of(market, params)[0])
    (expiry,) = market["expiries"]
    exercise = ql.EuropeanExercise(TODAY + expiry["days"])
    options = [ql.VanillaOption(ql.PlainVanillaPayoff(ql.Option.Call, k), exercise) for k in expiry["strikes"]]
    for option in options:
        option.setPricingEngine(engine)
    start = time.perf_counter()
    prices = [option.NPV() for option in options]
    return time.perf_counter() - start, prices


def calibration(market, params, make_engine):
    """Returns the seconds to calibrate, and the sum of squared errors of the model found, in points."""
    model, rates, dividends = model_of(market, params)
    engine = make_engine(model)
    helpers = [
        ql.HestonModelHelper(
            ql.Period(expiry["days"], ql.Days), ql.NullCalendar(), market["spot"], strike,
            ql.QuoteHandle(ql.SimpleQuote(vol)), rates, dividends, ql.BlackCalibrationHelper.ImpliedVolError,
        )
        for expiry in market["expiries"]
        for strike, vol in zip(expiry["strikes"], expiry["volatilities"])
    ]
    for helper in helpers:
        helper.setPricingEngine(engine)
    start = time.perf_counter()
    model.calibrate(helpers, ql.LevenbergMarquardt(1e-8, 1e-8, 1e-8), ql.EndCriteria(400, 40, 1e-8, 1e-8, 1e-8))
    seconds = time.perf_counter() - start
    if is_bates(params):
        exact = ql.BatesEngine(model, 192)
    else:
        exact = Analytic(model, Analytic.OptimalCV, Integration.gaussLaguerre(192))
    for helper in helpers:
        helper.setPricingEngine(exact)
    return seconds, sum((100 * helper.calibrationError()) ** 2 for helper in helpers)


def fastest(params, run, is_accurate, repeats):
    best = {"seconds": math.inf}
    for family in families(params):
        for name, make_engine in family:
            try:
                seconds, outcome = run(make_engine)
            except RuntimeError:  # Too coarse a rule gives prices that have no implied volatility.
                continue
            if seconds > HOPELESS * best["seconds"]:
                break
            if is_accurate(outcome):
                seconds = min(seconds, *(run(make_engine)[0] for _ in range(repeats)))
                if seconds < best["seconds"]:
                    best = {"engine": name, "seconds": seconds, "outcome": outcome}
                break
    if "engine" not in best:
        sys.exit("No QuantLib engine reached the accuracy asked for.")
    return best


def main(task):
    market, params = task["market"], task["model"]
    if task["kind"] == "calibration":
        return fastest(params, partial(calibration, market, params), lambda sse: sse <= task["greatestSse"], 2)
    exact = strip(market, params, exact_engine)[1]
    best = fastest(
        params,
        partial(strip, market, params),
        lambda prices: all(abs(a - b) <= task["tolerance"] for a, b in zip(prices, exact)),
        30,
    )
    return {**best, "exact": exact}


json.dump(main(json.load(sys.stdin)), sys.stdout)
