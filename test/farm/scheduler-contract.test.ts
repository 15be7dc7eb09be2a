// What every scheduler promises, in memory and in Redis.
import { MemoryScheduler, noEffort } from '@calfarm/engine';
import { createLogger, createSweep, joinFarm, RedisScheduler } from '@calfarm/shared';
import fc from 'fast-check';
import { Registry } from 'prom-client';
import { beforeAll, describe, expect, it } from 'vitest';
import { startRedis } from '../support/redis.ts';
import { suiteScope } from '../support/scope.ts';

const scope = suiteScope();
let farm;

beforeAll(async () => {
  farm = await joinFarm({
    redisUrl: (await startRedis(scope)).url,
    keyPrefix: 'test',
    commandTimeoutMs: 5000,
    logger: createLogger('test', 'silent'),
    registry: new Registry(),
  });
  scope.defer(farm.close);
});

const planOf = ({ groups = 1, cellsPerGroup = 10, grain = 1, wholeGroups = false, batch = undefined }) => ({
  spec: { study: 'any', search: batch && { batch } },
  studyVersion: 1,
  groups: Array(groups).fill({}),
  cellsPerGroup,
  cells: groups * cellsPerGroup,
  cutting: { grain: batch ? 1 : grain, chunkCells: 1000, wholeGroups: wholeGroups && !batch, digests: false },
  estimatedSeconds: null,
});

/** Each gives a scheduler, and a way to the number of a job that has not begun. */
const OPENERS = {
  memory(plan) {
    let jobs = 0;
    return { scheduler: new MemoryScheduler(plan), newJob: () => ++jobs };
  },
  async Redis(plan) {
    const sweep = { plan, queue: 'any.v1', written: [], parcels: [], resultBytes: 0 };
    const { id } = await createSweep(farm.db, sweep, { maxActiveSweeps: 1e6, freeBytes: 1e9 });
    const scheduler = new RedisScheduler(farm.db, id);
    let last = 0;
    async function newJob() {
      const job = (await scheduler.refill(100, 1)).find((open) => open > last);
      return job && (last = job);
    }
    return { scheduler, newJob };
  },
};

const effortOf = (plan, step, cells = step.end - step.first) => {
  if (step.kind === 'summary') return noEffort();
  if (step.kind === 'group') return { ...noEffort(), groups: Number(step.cellsDone === plan.cellsPerGroup) };
  const isWhole = plan.cutting.wholeGroups && cells % plan.cellsPerGroup === 0;
  return { cells, cellSeconds: cells, groups: isWhole ? cells / plan.cellsPerGroup : 0, groupSeconds: 0 };
};

async function computedOf(scheduler, range) {
  const ranges = [];
  for await (const { first, end } of scheduler.computed(range)) ranges.push([first, end]);
  return ranges;
}

/** Does a whole sweep with up to three jobs under way, sized and ended as `choices` say. Gives its steps as they began. */
async function runSweep(open, plan, choices) {
  const { scheduler, newJob } = await open(plan);
  const steps = [];
  const running = [];
  for (let i = 0; ; i++) {
    const choice = choices[i % choices.length];
    const job = running.length < 3 && (await newJob());
    const begun = job && (await scheduler.begin(job, 1 + choice));
    if (begun) {
      steps.push(begun.step);
      running.push([job, begun.step]);
      continue;
    }
    const [[ended, step]] = running.splice(choice % running.length, 1);
    // Some jobs run out of time after their first grain.
    const cells = choice % 4 === 0 ? Math.min(plan.cutting.grain, step.end - step.first) : undefined;
    expect(await scheduler.commit(ended, step, effortOf(plan, step, cells))).toBe(true);
    if (step.kind === 'summary')
      return { steps, running, computed: await computedOf(scheduler, { first: 0, end: plan.cells }) };
  }
}

const plans = fc
  .record({
    groups: fc.integer({ min: 1, max: 4 }),
    cellsPerGroup: fc.integer({ min: 4, max: 12 }),
    grain: fc.integer({ min: 1, max: 3 }),
    wholeGroups: fc.boolean(),
    batch: fc.option(fc.integer({ min: 2, max: 5 }), { nil: undefined, freq: 2 }),
  })
  .map(planOf);
const choices = fc.array(fc.nat(30), { minLength: 1 });

describe.each(Object.entries(OPENERS))('%s', (_, open) => {
  it('has each cell computed once, and the summary made last', () =>
    fc.assert(
      fc.asyncProperty(plans, choices, async (plan, choices) => {
        const { steps, running, computed } = await runSweep(open, plan, choices);
        expect(computed.map(([first]) => first)).toEqual([0, ...computed.slice(0, -1).map(([, end]) => end)]);
        expect([computed.at(-1)[1], steps.at(-1), running]).toEqual([plan.cells, { kind: 'summary' }, []]);
      }),
      { numRuns: 20 },
    ));

  it('gives a job the same step when it begins again, and counts it once', async () => {
    const plan = planOf({});
    const { scheduler, newJob } = await open(plan);
    const job = await newJob();
    const step = { kind: 'cells', first: 0, end: 4 };
    expect([await scheduler.begin(job, 4), await scheduler.begin(job, 9)]).toEqual(
      [1, 2].map((starts) => ({ step, starts })),
    );
    const commit = () => scheduler.commit(job, step, effortOf(plan, step));
    expect([await commit(), await commit()]).toEqual([true, false]);
    expect(await computedOf(scheduler, { first: 3, end: 10 })).toEqual([[0, 4]]);
  });

  it('picks each round when the one before is done, and then concludes the group', async () => {
    const { steps } = await runSweep(open, planOf({ cellsPerGroup: 5, batch: 3 }), [9]);
    expect(steps.map((step) => Object.values(step).join(' '))).toEqual([
      'group 0 0',
      'cells 0 3',
      'group 0 3',
      'cells 3 5',
      'group 0 5',
      'summary',
    ]);
  });
});

it('gives the same steps in memory and in Redis', () =>
  fc.assert(
    fc.asyncProperty(plans, choices, async (plan, choices) => {
      expect(await runSweep(OPENERS.Redis, plan, choices)).toEqual(
        await runSweep(OPENERS.memory, plan, choices),
      );
    }),
    { numRuns: 30 },
  ));
