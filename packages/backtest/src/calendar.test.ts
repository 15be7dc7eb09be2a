import { expect, it } from 'vitest';
import { firstTimes, lastOf } from './calendar.ts';

const timesOf = (stamps) =>
  Float64Array.from(stamps.split(' '), (stamp) =>
    Date.parse(`2024-${stamp}${stamp.includes('T') ? 'Z' : ''}`),
  );

it.each([
  ['week', '03-21 03-22 03-25 03-28 04-02 04-05', '010101'],
  ['week', '03-21 03-22 03-25 03-28 04-02 04-04', '010100'],
  // Sunday to Thursday.
  ['week', '03-20 03-21 03-24 03-28 03-31', '01010'],
  // The last Friday of August is followed by September.
  ['month', '07-30 07-31 08-01 08-26 08-29 08-30', '010001'],
  ['day', '03-20T10:00 03-20T16:00 03-21T10:00 03-21T16:00', '0101'],
  ['day', '03-20T10:00 03-20T16:00 03-21T10:00', '010'],
])('marks the ends of each %s of %s', (period, stamps, marks) => {
  expect(lastOf({ times: timesOf(stamps) }, period).join('')).toBe(marks);
});

it('knows of a holiday beyond the rows that it is given', () => {
  const times = firstTimes(timesOf('03-22 03-27 03-28 04-02'), 3);
  expect(lastOf({ times }, 'month').join('')).toBe('001');
});
