import { expect, it } from 'vitest';
import { groupsTable } from './groups-table.ts';

it('leaves a value empty that a group lacks, whatever the name of its column', () => {
  const groups = [
    { data: 'A', best: { x: 1, score: 2 }, columns: { constructor: 3 } },
    { data: 'B', best: null, columns: {} },
  ];
  expect(groupsTable({ spec: { params: { x: [1, 2] } }, groups }, { score: {} }).rows).toEqual([
    { data: 'A', x: 1, score: 2, constructor: 3 },
    { data: 'B', x: null, score: null, constructor: null },
  ]);
});
