import { isActive, readSweep, type SweepRecord } from '@calfarm/shared';
import { defineRoute } from '../http/route.ts';
import { findSweep, statusOf } from '../sweep-status.ts';

// Each update is a question to Redis, and a long sweep has little news.
const updateMs = (updates: number): number => (updates < 20 ? 500 : 1000);

export const eventRoutes = [
  defineRoute({
    method: 'get',
    path: '/v1/sweeps/:id/events',
    name: 'followSweep',
    role: 'view',
    summary: "The sweep's status as server-sent events, once or twice a second until it ends or is deleted",
    produces: ['text/event-stream'],
    async handle({ api: { farm, closing }, request, response, signal }) {
      const { id } = request.params;
      // Listening starts before each read, so that no change falls between them.
      let changed = farm.changes.next(id, updateMs(0), signal);
      let sweep: SweepRecord | null = await findSweep(farm.db, id);
      response.type('text/event-stream').set('X-Accel-Buffering', 'no');
      for (let updates = 1; sweep && !signal.aborted && !closing.aborted; updates++) {
        if (!response.writableNeedDrain || !isActive(sweep))
          response.write(`data: ${JSON.stringify(statusOf(sweep))}\n\n`);
        if (!isActive(sweep)) break;
        await changed;
        changed = farm.changes.next(id, updateMs(updates), signal);
        sweep = await readSweep(farm.db, id);
      }
      response.end();
    },
  }),
];
