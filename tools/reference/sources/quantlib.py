"""QuantLib's options, bonds and curves on seeded grids."""
import json
import math
import random

import QuantLib as ql

random.seed(24)
TODAY = ql.Date(19, 4, 2023)
ACTUAL = ql.Actual365Fixed()
ql.Settings.instance().evaluationDate = TODAY


def draw(low, high, digits=4):
    return round(random.uniform(low, high), digits)


def flat(rate):
    return ql.YieldTermStructureHandle(ql.FlatForward(TODAY, rate, ACTUAL))


def option(style):
    days = round(math.exp(random.uniform(0, math.log(1825))))
    volatility = round(math.exp(random.uniform(math.log(0.04), math.log(1.2))), 4)
    rate = draw(-0.015, 0.1)
    # A share without dividends, a future, and a currency or an index.
    payout = random.choice([0, rate, draw(-0.015, 0.1), draw(-0.015, 0.02)])
    strike = round(100 * math.exp(random.gauss(0, 1.3) * min(0.6, volatility * math.sqrt(days / 365))), 2)
    kind = random.choice(["call", "put"])
    surface = ql.BlackVolTermStructureHandle(ql.BlackConstantVol(TODAY, ql.NullCalendar(), volatility, ACTUAL))
    process = ql.BlackScholesMertonProcess(ql.QuoteHandle(ql.SimpleQuote(100)), flat(payout), flat(rate), surface)
    payoff = ql.PlainVanillaPayoff(ql.Option.Call if kind == "call" else ql.Option.Put, strike)
    terms = {"type": kind, "style": style, "spot": 100, "strike": strike, "years": days / 365, "volatility": volatility, "rate": rate, "payout": payout}
    if style == "european":
        priced = ql.VanillaOption(payoff, ql.EuropeanExercise(TODAY + days))
        priced.setPricingEngine(ql.AnalyticEuropeanEngine(process))
        return [terms, {"value": priced.NPV(), "delta": priced.delta(), "gamma": priced.gamma(), "vega": priced.vega(), "theta": priced.theta(), "rho": priced.rho(), "payoutRho": priced.dividendRho()}]
    priced = ql.VanillaOption(payoff, ql.AmericanExercise(TODAY, TODAY + days))
    priced.setPricingEngine(ql.BinomialVanillaEngine(process, "Joshi4", 6001))
    return [terms, {"value": priced.NPV(), "delta": priced.delta(), "gamma": priced.gamma()}]


DAY_COUNTS = {
    "act/act": ql.ActualActual(ql.ActualActual.ISMA),
    "act/act-isda": ql.ActualActual(ql.ActualActual.ISDA),
    "act/360": ql.Actual360(),
    "act/365": ACTUAL,
    "30/360": ql.Thirty360(ql.Thirty360.BondBasis),
    "30u/360": ql.Thirty360(ql.Thirty360.USA),
    "30e/360": ql.Thirty360(ql.Thirty360.European),
}


def fixed_bond(maturity, coupon, frequency, day_count, date):
    start = maturity - ql.Period(maturity.year() - date.year() + 2, ql.Years)
    schedule = ql.Schedule(start, maturity, ql.Period(12 // frequency, ql.Months), ql.NullCalendar(), ql.Unadjusted, ql.Unadjusted, ql.DateGeneration.Backward, True)
    return ql.FixedRateBond(0, 100, schedule, [coupon], day_count, ql.Unadjusted)


def bond(name):
    date = TODAY + random.randint(0, 800)
    if random.random() < 0.25:
        date = ql.Date.endOfMonth(date)
    maturity = date + round(math.exp(random.uniform(math.log(40), math.log(18000))))
    if random.random() < 0.35:
        maturity = ql.Date.endOfMonth(maturity)
    coupon, frequency, rate = random.choice([0, draw(0, 0.1), draw(0, 0.1), draw(0, 0.1)]), random.choice([1, 2, 2, 4, 12]), draw(-0.01, 0.12)
    priced = fixed_bond(maturity, coupon, frequency, DAY_COUNTS[name], date)
    # QuantLib 1.29 counts 181 days from February's end to 31 August, where the US rule gives 180.
    if name == "30u/360" and any(flow.date().month() == 2 and flow.date().dayOfMonth() > 27 for flow in priced.cashflows()):
        return bond(name)
    quoted = ql.InterestRate(rate, DAY_COUNTS[name], ql.Compounded, frequency)
    functions = ql.BondFunctions
    figures = {
        "price": functions.cleanPrice(priced, quoted, date),
        "accrued": functions.accruedAmount(priced, date),
        "macaulayDuration": functions.duration(priced, quoted, ql.Duration.Macaulay, date),
        "modifiedDuration": functions.duration(priced, quoted, ql.Duration.Modified, date),
        "convexity": functions.convexity(priced, quoted, date),
    }
    return [{"maturity": maturity.ISO(), "coupon": coupon, "frequency": frequency, "dayCount": name}, {"date": date.ISO(), "yield": rate}, figures]


def curve(kind):
    """By 30/360 from the 19th, a month is exactly a twelfth of a year."""
    months = sorted(random.sample([1, 2, 3, 4, 6, 9, 12, 24, 36, 60, 84, 120, 240, 360], random.randint(3, 12)))
    level, slope = random.uniform(-0.008, 0.07), random.uniform(-0.01, 0.02)
    yields = [round(level + slope * (1 - math.exp(-month / 40)) + random.gauss(0, 0.0007), 5) for month in months]
    thirty, dates = ql.Thirty360(ql.Thirty360.BondBasis), [TODAY + ql.Period(month, ql.Months) for month in months]
    if kind == "zero":
        built = ql.ZeroCurve([TODAY, *dates], [yields[0], *yields], thirty)
    else:
        helpers = []
        for month, date, quote in zip(months, dates, yields):
            if month < 12:
                helpers.append(ql.DepositRateHelper(quote, ql.Period(month, ql.Months), 0, ql.NullCalendar(), ql.Unadjusted, False, thirty))
            else:
                helpers.append(ql.BondHelper(ql.QuoteHandle(ql.SimpleQuote(100)), fixed_bond(date, quote, 2, thirty, TODAY)))
        built = ql.PiecewiseLogLinearDiscount(TODAY, helpers, thirty)
    times = [round(random.uniform(0, 1) ** 2 * months[-1] / 12, 4) for _ in range(8)]
    return [{"kind": kind, "tenors": [month / 12 for month in months], "yields": yields}, times, [built.discount(time) for time in times]]


values = {
    "european": [option("european") for _ in range(200)],
    "american": [option("american") for _ in range(300)],
    "bonds": [bond(name) for name in DAY_COUNTS for _ in range(40)],
    "curves": [curve(kind) for kind in ("par", "zero") for _ in range(20)],
}
print(json.dumps({"version": f"QuantLib {ql.__version__}", "packages": {"instruments": values}}))
