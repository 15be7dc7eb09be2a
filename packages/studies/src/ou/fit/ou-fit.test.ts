import { describe, expect, it } from 'vitest';
import * as z from 'zod';
import { priceFile, runStudy } from '../../../test/run-study.ts';
import { ouFit } from './ou-fit.ts';
import { ou } from './simulator.ts';

const simulate = (params, seed = 1) => ou.simulate(z.object(ou.params).parse(params), seed);
const run = (params, columns) => runStudy(ouFit, { params }, priceFile(columns));
const dated = (values, dayOf) =>
  [
    'date,close',
    ...[...values].map((value, t) => `${new Date(dayOf(t) * 864e5).toISOString().slice(0, 10)},${value}`),
  ].join('\n');

describe('ou-fit', () => {
  it('gives the closed form on a series worked by hand', async () => {
    // The pairs (0, 1), (1, 1), (1, 3), (3, 3), (3, 4) have slope 29/36, intercept 10/9 and SSR 91/36.
    const { rows } = await run({ dt: 0.5 }, { close: [0, 1, 1, 3, 3, 4] });
    const rate = -2 * Math.log(29 / 36);
    const variance = 91 / 180;
    expect(rows[0]).toMatchObject({
      mean: expect.closeTo(40 / 7, 12),
      rate: expect.closeTo(rate, 12),
      sigma: expect.closeTo(Math.sqrt((2 * rate * variance) / (1 - (29 / 36) ** 2)), 12),
      halfLife: expect.closeTo(Math.LN2 / rate, 12),
      logLikelihood: expect.closeTo(-2.5 * (Math.log(2 * Math.PI * variance) + 1), 12),
    });
  });

  it('recovers what the simulator was given, noise and a negative mean included', async () => {
    const truth = { mean: -5, rate: 0.1, sigma: 2 };
    const { group, rows } = await run(
      { noise: ['none', 'estimated'] },
      simulate({ ...truth, rows: 2000, observationNoise: 2 }),
    );
    const [plain, noisy] = rows;
    for (const [name, value] of Object.entries(truth)) {
      expect(Math.abs(noisy[name] - value)).toBeLessThan(3 * noisy[`${name}Error`]);
    }
    expect(plain.rate).toBeGreaterThan(2 * truth.rate);
    expect(group.findings).toMatchObject({
      fit: { noise: 'estimated' },
      unitRoot: { rejectsRandomWalk: true },
    });
  });

  it('seldom takes a random walk for mean reversion', async () => {
    const runs = Array.from({ length: 20 }, (_, seed) => run({}, simulate({ rate: 0, rows: 500 }, seed)));
    const groups = (await Promise.all(runs)).map(({ group }) => group);
    const saying = (words) => groups.filter(({ verdict }) => verdict[0].includes(words));
    // At 5%, more than 3 of 20 has a chance of 1.6%.
    expect(saying('the series reverts').length).toBeLessThanOrEqual(3);
    expect(saying('cannot be told from a random walk')[0].verdict[1]).toMatch(/or more, without end/);
  });

  it('does not take noise for reversion, by default', async () => {
    const runs = Array.from({ length: 20 }, (_, seed) =>
      run({}, simulate({ rate: 0, rows: 500, observationNoise: 2 }, seed)),
    );
    const groups = (await Promise.all(runs)).map(({ group }) => group);
    expect(groups.filter(({ findings }) => findings.unitRoot.rejectsRandomWalk).length).toBeLessThanOrEqual(
      3,
    );

    const { group, rows } = await run({}, simulate({ rate: 0.05, rows: 3000, observationNoise: 2 }));
    const { low, high } = group.findings.halfLife;
    expect(rows[0].halfLife).toBe(group.findings.fit.halfLife);
    expect(low).toBeLessThan(Math.LN2 / 0.05);
    expect(high).toBeGreaterThan(Math.LN2 / 0.05);
    expect(group.columns).toMatchObject({
      reverts: true,
      rate: expect.closeTo(0.05, 1.5),
      halfLifeHigh: high,
    });
  });

  it('gives a noisy random walk that fits nothing else the rate 0', async () => {
    const { close } = simulate({ rate: 0, rows: 500, observationNoise: 2 });
    const { rows, group } = await run({}, { close: close.map((value, t) => value + (t / 40) ** 2) });
    expect(rows[0]).toMatchObject({ rate: 0, halfLife: null, error: null });
    expect(group.findings.unitRoot.rejectsRandomWalk).toBe(false);
  });

  it('does not take noise that swamps a random walk for fast reversion', async () => {
    const runs = Array.from({ length: 30 }, (_, seed) =>
      run({}, simulate({ rate: 0, sigma: 1, rows: 250, observationNoise: 10 }, seed)),
    );
    const groups = (await Promise.all(runs)).map(({ group }) => group);
    expect(groups.filter(({ columns }) => columns.reverts).length).toBeLessThanOrEqual(3);
  });

  it('fits the last rows, and counts calendar time in days', async () => {
    const { close } = simulate({ rows: 300 });
    const weekly = await runStudy(
      ouFit,
      { params: { dt: 'calendar', window: 100 } },
      dated(close, (t) => 7 * t),
    );
    expect(weekly.rows).toEqual((await run({ dt: 7 }, { close: close.subarray(200) })).rows);
  });

  it.each([
    [[3, 3, 3, 3, 3], /constant/],
    [[1, 2], /at least 4 values/],
    [[1, 2, 1, 2, 1, 2], /alternates/],
    [[1, 2, 5, 9, 20, 41], /explodes/],
  ])('states why %j has no fit', async (close, reason) => {
    const { rows, group } = await run({}, { close });
    expect(rows[0]).toMatchObject({ rate: null, error: expect.stringMatching(reason) });
    expect(group.verdict.join()).toMatch(reason);
  });

  it('refuses a window past the data, and calendar time without dates', async () => {
    await expect(run({ window: 7 }, { close: [1, 2, 3] })).rejects.toThrow(/params.window.*3 rows/);
    await expect(runStudy(ouFit, { params: { dt: 'calendar' } }, 'value\n1\n2\n3')).rejects.toThrow(
      /params.dt.*dates/,
    );
  });
});

describe('simulate ou', () => {
  it('puts each close a session after its open', () => {
    const { open, close } = simulate({ rows: 2, x0: 108, sigma: 0, rate: Math.log(16), session: 0.25 });
    expect([...open, ...close]).toEqual([108, 100.5, 104, 100.25].map((value) => expect.closeTo(value, 12)));
  });

  it("refuses Euler's scheme where it is unstable", () => {
    expect(() => simulate({ scheme: 'euler', rate: 5 })).toThrow(/unstable/);
  });
});
