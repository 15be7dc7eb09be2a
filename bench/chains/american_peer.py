"""QuantLib's American prices and volatilities. Reads a request as JSON, and writes the answer."""
import json
import math
import sys
import time

import QuantLib as ql

request = json.load(sys.stdin)
TODAY, DAYS = ql.Date(5, 1, 2024), ql.Actual365Fixed()
ql.Settings.instance().evaluationDate = TODAY
spot, rate, dividend = request["spot"], request["rate"], request["dividend"]
volatility = ql.SimpleQuote(0.2)
process = ql.BlackScholesMertonProcess(
    ql.QuoteHandle(ql.SimpleQuote(spot)),
    ql.YieldTermStructureHandle(ql.FlatForward(TODAY, dividend, DAYS)),
    ql.YieldTermStructureHandle(ql.FlatForward(TODAY, rate, DAYS)),
    ql.BlackVolTermStructureHandle(ql.BlackConstantVol(TODAY, ql.NullCalendar(), ql.QuoteHandle(volatility), DAYS)),
)


def options_with(engine):
    options = []
    for quote in request["quotes"]:
        kind = ql.Option.Call if quote["type"] == "call" else ql.Option.Put
        exercise = ql.AmericanExercise(TODAY, TODAY + quote["days"])
        options.append(ql.VanillaOption(ql.PlainVanillaPayoff(kind, quote["strike"]), exercise))
        options[-1].setPricingEngine(engine)
    return options


def price_at(option, value):
    volatility.setValue(value)
    return option.NPV()


def exact_prices():
    engine = ql.QdFpAmericanEngine(process, ql.QdFpAmericanEngine.highPrecisionScheme())
    return [price_at(option, quote["volatility"]) for option, quote in zip(options_with(engine), request["quotes"])]


def implied(option, quote, price):
    """From the European volatility, by Black's vega and then by secants. Gives the seconds inside QuantLib too."""
    years = quote["days"] / 365
    forward, discount = spot * math.exp((rate - dividend) * years), math.exp(-rate * years)
    kind = ql.Option.Call if quote["type"] == "call" else ql.Option.Put
    start = time.perf_counter()
    deviation = ql.blackFormulaImpliedStdDev(kind, quote["strike"], forward, price, discount)
    seconds = time.perf_counter() - start
    d1 = math.log(forward / quote["strike"]) / deviation + deviation / 2
    slope = discount * forward * math.exp(-d1 * d1 / 2) * math.sqrt(years / (2 * math.pi))
    value, last = deviation / math.sqrt(years), None
    while True:
        volatility.setValue(value)
        start = time.perf_counter()
        excess = option.NPV() - price
        seconds += time.perf_counter() - start
        if last:
            slope = (excess - last[1]) / (value - last[0])
        last, value = (value, excess), value - excess / slope
        if abs(value - last[0]) < request["tolerance"]:
            return value, seconds


def trial(name, engine, prices):
    work = list(zip(options_with(engine), request["quotes"], prices))
    runs = [[implied(*each) for each in work] for _ in range(5)]
    error = max(abs(value - quote["volatility"]) for (value, _), quote in zip(runs[0], request["quotes"]))
    return {"engine": name, "error": error, "seconds": min(sum(seconds for _, seconds in run) for run in runs)}


def engines():
    yield "Barone-Adesi and Whaley", ql.BaroneAdesiWhaleyApproximationEngine(process)
    yield "Bjerksund and Stensland", ql.BjerksundStenslandApproximationEngine(process)
    yield "Ju and Zhong", ql.JuQuadraticApproximationEngine(process)
    yield "QD+", ql.QdPlusAmericanEngine(process)
    yield "QdFp, fast scheme", ql.QdFpAmericanEngine(process, ql.QdFpAmericanEngine.fastScheme())
    for sizes in [(3, 1, 2, 7), (3, 1, 3, 9), (3, 2, 3, 9), (4, 2, 3, 11), (5, 1, 4, 15), (5, 2, 4, 15)]:
        yield f"QdFp, Legendre scheme {sizes}", ql.QdFpAmericanEngine(process, ql.QdFpLegendreScheme(*sizes))


prices = exact_prices()
json.dump({"prices": prices, "trials": [trial(name, engine, prices) for name, engine in engines()]}, sys.stdout)
