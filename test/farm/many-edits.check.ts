// npm run test:long -- many-edits
import { expect, it } from 'vitest';
import { SPEC, studySource } from '../package/user-folder.ts';
import { metric } from '../support/farm.ts';
import { testScope, until } from '../support/scope.ts';
import { connectionsTo, leftByCode, startTeamFarm, submitWithCode } from '../support/team.ts';

const EDITS = 200;
const WARM_UP = 40;

it('leaves memory and connections flat through 200 edits of a study', { timeout: 1_800_000 }, async () => {
  const { api, workers, redis } = await startTeamFarm(testScope(), { jobSeconds: 2 });
  const megabytesOf = async ({ url }) =>
    (await metric(url, 'calfarm_process_resident_memory_bytes')) / 2 ** 20;
  const readings = [];
  const idle = await connectionsTo(redis);
  for (let edit = 1; edit <= EDITS; edit++) {
    const { id } = await submitWithCode(api, studySource(`evaluate: ({ x }) => ({ y: x * ${edit} })`), SPEC);
    await api.ended(id);
    expect(await api.text(`/v1/sweeps/${id}/results`)).toContain(`\n1,${edit},\n`);
    await api.request(`/v1/sweeps/${id}`, { method: 'DELETE' });
    readings.push({
      api: await megabytesOf(api),
      worker: await megabytesOf(workers[0]),
      connections: await connectionsTo(redis),
      keys: await redis.client.dbsize(),
    });
  }
  const peak = (name, from) =>
    Math.round(Math.max(...readings.slice(from, from + WARM_UP).map((each) => each[name])));
  const [early, late] = [WARM_UP, EDITS - WARM_UP].map((from) =>
    Object.fromEntries(Object.keys(readings[0]).map((name) => [name, peak(name, from)])),
  );
  console.log({ early, late });
  // The two stretches are 120 edits apart, so one thread or one queue kept for each would be far past these.
  for (const name of ['api', 'worker']) expect(late[name] - early[name], name).toBeLessThan(60);
  expect(late.connections - early.connections).toBeLessThan(15);
  await until(async () => (await leftByCode(redis)).length === 0);
  expect(await connectionsTo(redis)).toBe(idle);
});
