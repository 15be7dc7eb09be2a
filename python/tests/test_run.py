import os
import re
import time
from pathlib import Path
from typing import Literal

import calfarm
import numpy as np
import pandas as pd
import pytest
import scipy
from jupyter_client.manager import start_new_kernel

PLACES = [pytest.param(False, id="here"), pytest.param(None, id="farm")]


def run_page(name):
    page = (Path(__file__).parents[2] / name).read_text()
    names = {"__name__": "__main__"}
    exec("".join(re.findall(r"^```python\n(.*?)^```", page, re.MULTILINE | re.DOTALL)), names)
    return names


def test_the_readme_finds_the_volatility(prices):
    prices.AAA.rename("close").rename_axis("date").to_csv("prices.csv")
    exact = np.sqrt(252 * (np.log(prices.AAA).diff() ** 2).mean())
    assert run_page("README.md")["sweep"].best["sigma"] == pytest.approx(exact, abs=0.006)


def test_the_manual_runs():
    names = run_page("docs/python.md")
    sweep = names["sweep"]
    assert sweep.best["loss"] == sweep.results.loss.min()
    assert set(sweep.results.error.dropna()) == {"not stationary"}
    assert names["rule"].summary["spec"]["params"]["warmup"] == 49


def test_a_study_with_scipy_gives_the_same_here_and_on_a_farm(prices):
    @calfarm.study(metrics={"tail": "highest", "draw": None})
    def tail(z: float, rows: int, data, seed):
        assert not data.close.flags.writeable and str(data.dates[0]).startswith("2020-01-01")
        draw = np.random.default_rng([seed, rows]).random()
        return {"tail": scipy.special.ndtr(z) * data.close[:rows].mean(), "draw": draw if z else None}

    params = {"z": np.array([0, 1.5]), "rows": range(1, 4)}
    here, there = (calfarm.run(tail, data=prices, params=params, farm=farm) for farm in (False, None))
    assert here.results.loc[0, "tail"] == prices.AAA.iloc[0] / 2
    assert here.results.draw.isna().tolist() == ([True] * 3 + [False] * 3) * 2
    assert here.summary["provenance"]["environment"]["scipy"] == scipy.__version__
    assert (here.summary, here.report) == (there.summary, there.report)
    assert here.results.equals(there.results) and here.groups.equals(there.groups)
    assert sorted(here.groups.data) == ["AAA", "BBB"]


def test_a_folder_gives_the_same_here_and_on_a_farm(prices):
    os.mkdir("prices")
    for symbol in prices:
        prices[symbol].rename("close").rename_axis("date").to_csv(f"prices/{symbol}.csv")
    here, there = (
        calfarm.run("ou-fit", data="prices", params={"window": 300}, farm=farm) for farm in (False, None)
    )
    assert here.summary == there.summary


def test_a_rule_on_a_basket_returns_a_frame_or_a_dict(prices):
    @calfarm.strategy(assets="all")
    def halves(daily: bool, data):
        weights = pd.DataFrame(0.5, range(len(data.close)), [asset.symbol for asset in data.assets])
        return {"positions": weights, "rebalance": True} if daily else weights

    params = {"daily": [False, True], "holdout": 0, "warmup": 0, "fill": "close"}
    held, rebalanced = calfarm.run(halves, data=prices, params=params, farm=False).results.trainReturn
    assert held == pytest.approx((prices.iloc[-1] / prices.iloc[0]).mean() - 1)
    assert rebalanced == pytest.approx((1 + prices.pct_change().mean(axis=1)).prod() - 1)


@pytest.mark.parametrize("farm", PLACES)
def test_bad_input_names_its_field(farm, prices):
    for keys, field in [
        ({"params": {"windw": 100}}, "params.windw"),
        ({"params": {"window": [np.nan]}}, "params.window"),
        ({"data": [1, 2]}, "data.0"),
    ]:
        with pytest.raises(calfarm.InputError) as raised:
            calfarm.run("ou-fit", **{"data": prices, **keys}, farm=farm)
        assert raised.value.field == field


def test_a_missing_command_and_a_wrong_token_are_explained(monkeypatch):
    monkeypatch.setenv("PATH", "")
    with pytest.raises(calfarm.SweepError, match="npm install"):
        calfarm.run("ou-fit", farm=False)
    with pytest.raises(calfarm.FarmError) as raised:
        calfarm.Farm(token="wrong").list()
    assert raised.value.status == 401


def test_draws_without_a_seed_are_refused():
    @calfarm.study(metrics=["draw"])
    def noisy(x: int):
        return np.random.default_rng().random()

    with pytest.raises(calfarm.InputError, match="other numbers"):
        calfarm.run(noisy, params={"x": [1, 2]}, farm=False)


@pytest.fixture
def notebook():
    manager, client = start_new_kernel(cwd=os.getcwd())

    def execute(code, on_output=lambda content: None):
        outputs = []

        def hear(message):
            outputs.append(message["content"])
            on_output(message["content"])

        reply = client.execute_interactive(code, output_hook=hear, timeout=50)["content"]
        return reply.get("ename") or next((each["data"] for each in outputs if "data" in each), None)

    yield manager, execute
    client.stop_channels()
    manager.shutdown_kernel(now=True)


def until(holds):
    deadline = time.monotonic() + 30
    while not holds():
        assert time.monotonic() < deadline
        time.sleep(0.02)


def test_a_notebook_runs_its_function_sees_an_edit_and_is_interrupted(notebook):
    manager, execute = notebook
    Path("helper.py").write_text("CENTRE = 1")
    execute("""
import calfarm, dataclasses, helper, time

@dataclasses.dataclass
class Bowl:
    depth: float

bowl = Bowl(10)

@calfarm.study(metrics={"height": "lowest"}, pure=True)
def height(x: int, nap: float = 0):
    time.sleep(nap)
    return (x - helper.CENTRE) ** 2 - bowl.depth
""")
    shown = execute("sweep = calfarm.run(height, params={'x': range(5)}); sweep")
    assert "<iframe" in shown["text/html"] and "x 1" in shown["text/plain"]
    Path("helper.py").write_text("CENTRE = 3")
    best = execute("best = calfarm.run(height, params={'x': range(5)}).best; best['x'], best['height']")
    assert best["text/plain"] == "(3, -10)"

    execute("@calfarm.study(metrics=['y'])\ndef inverse(x: int):\n    return 1 / x")
    error = execute("calfarm.run(inverse, params={'x': [0, 1]}).results.error[0]")
    assert "(in inverse, line 3 of its notebook cell)" in error["text/plain"]

    interrupts = [manager.interrupt_kernel]

    def interrupt(content):
        if " cells" in content.get("text", "") and interrupts:
            interrupts.pop()()

    assert (
        execute("calfarm.run(height, params={'x': range(500), 'nap': 0.5})", interrupt) == "KeyboardInterrupt"
    )
    until(lambda: calfarm.Farm().list(1)[0]["state"] == "cancelled")


def test_cells_that_share_calls_keep_their_own_answers():
    @calfarm.study(metrics={"loss": "lowest", "size": None})
    def mixed(x: int, slow: bool, side: Literal["up", "down"], scale: float = 2.0):
        # Longer than a call may last, so that the cells after it are offered again.
        time.sleep(0.06 * (slow and x % 200 == 0))
        if x == 77:
            raise calfarm.CellError(side)
        return {"loss": scale * (x if side == "up" else -x), "size": x}

    params = {"x": range(1, 501), "slow": [False, True], "side": ["up", "down"]}
    sweep = calfarm.run(mixed, params=params, require="size < 300", farm=False)
    failed = sweep.results.x == 77
    rows = sweep.results[~failed]
    assert rows.loss.tolist() == (2.0 * rows.x * np.where(rows.side == "up", 1, -1)).tolist()
    assert sweep.results.error[failed].tolist() == ["up", "down"] * 2
    assert (len(rows), sweep.best["loss"]) == (1996, -598)


@pytest.mark.parametrize("farm", PLACES)
def test_several_series_keep_their_names_and_periods_their_dates(farm, prices):
    @calfarm.study(metrics=["year"])
    def first_year(x: int, data):
        return data.dates[0].item().year

    data = [prices.AAA, prices.BBB.to_period("D")] if farm is None else dict(prices.to_period("D").items())
    results = calfarm.run(first_year, data=data, params={"x": 0}, farm=farm).results
    assert results[["data", "year"]].to_numpy().tolist() == [["AAA", 2020], ["BBB", 2020]]
