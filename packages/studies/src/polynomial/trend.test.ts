import { Random } from '@calfarm/numerics';
import { describe, expect, it } from 'vitest';
import { priceFile, runStudy } from '../../test/run-study.ts';
import { trend } from './trend.ts';

const run = (params, close) => runStudy(trend, { params }, priceFile({ close }));
const fromLogs = (length, at) => Array.from({ length }, (_, t) => Math.exp(at(t)));
const near = (value) => expect.closeTo(value, 10);

function randomWalk(seed, drift = 0) {
  const random = new Random(seed);
  let level = 0;
  return fromLogs(400, () => (level += drift + 0.01 * random.normal()));
}

describe('trend', () => {
  it('scores steady growth by the closed forms', async () => {
    const params = { degree: [0, 1], window: 9, horizon: 3, scoreRows: 5 };
    const { rows, group } = await run(
      params,
      fromLogs(16, (t) => 0.01 * t),
    );
    // The mean of 9 rows lags their last by 4.
    expect(rows[0]).toMatchObject({
      forecastRmse: near(0.07),
      randomWalkRmse: near(0.03),
      skill: near(1 - 7 / 3),
      forecast: near(Math.exp(0.11)),
      rSquared: near(0),
    });
    expect(rows[1]).toMatchObject({
      forecastRmse: near(0),
      forecast: near(Math.exp(0.18)),
      rSquared: near(1),
    });
    expect(group.findings.fit.theta).toEqual([near(0.06), near(0.01)]);
  });

  it('says that no trend beats a random walk, and that one beats a strong drift', async () => {
    const params = { degree: [0, 1, 2], window: [3, 6, 21] };
    expect((await run(params, randomWalk(1))).group.verdict[0]).toMatch(/does not beat the random walk/);
    const { group } = await run({ degree: 1, window: [4, 5] }, randomWalk(1, 0.03));
    expect(group.findings.randomWalk.pValue).toBeLessThan(0.001);
    expect(group.verdict[1]).toMatch(/unlikely to be luck/);
  });

  it('states that a constant price leaves nothing to beat', async () => {
    const { rows, group } = await run({ degree: 2, window: 5, scoreRows: 3 }, new Array(9).fill(7));
    expect(rows[0]).toEqual({
      forecastRmse: 0,
      randomWalkRmse: 0,
      skill: null,
      forecast: near(7),
      rSquared: null,
      error: null,
    });
    expect(group.verdict[0]).toMatch(/constant/);
  });

  it('leaves a forecast that overflows empty, and keeps its score', async () => {
    const { rows } = await run({ degree: 10, window: 11, horizon: 100 }, randomWalk(2));
    expect(rows[0]).toMatchObject({ forecast: null, error: null });
    expect(rows[0].forecastRmse).toBeGreaterThan(1e6);
  });

  it('warns against ranking errors across horizons', async () => {
    const { group } = await run({ degree: 1, window: 10, horizon: [1, 5] }, randomWalk(3));
    expect(group.warnings.join()).toMatch(/objective: skill/);
  });

  it.each([
    [{ degree: 3, window: 3 }, randomWalk(1), /params.window.*above the degree/],
    [{ degree: 1, window: 149 }, randomWalk(1), /params.window.*longest window that fits is 148/],
    [{ degree: 0, window: 1 }, [1, 2], /params.scoreRows.*the data has 2/],
    [{ degree: 0, window: 1, scoreRows: 1 }, [1, 0, 2], /positive/],
  ])('refuses %j where it does not fit', async (params, close, message) => {
    await expect(run(params, close)).rejects.toThrow(message);
  });
});
