import { DAY, findZone, formatTime, HOUR, isWeekend } from '@calfarm/tables';
import { describe, expect, test } from 'vitest';
import { bytes, lines, readAll, readOne, refusal } from '../../test/files.ts';
import { instantsOf, readPrices } from '../index.ts';

// They span the start of summer time in the north, and its end in the south.
const everyDay = Array.from({ length: 42 }, (_, i) => Date.UTC(2024, 2, 4) + i * DAY);
const weekdays = everyDay.filter((day) => !isWeekend(day));
const inUtc = (zone, days, clock = 0) =>
  days.map((day) => day + clock - findZone(zone).offsetOf(day + clock));
const iso = (time) => new Date(time).toISOString();
const table = (stamps, head = 'Date,Close') =>
  lines(head, ...stamps.map((stamp, i) => `${stamp},${100 + i}`));
const daysOf = async (file, options?) =>
  (await readOne(file, options)).dates.map((date) => date.slice(0, 10));

describe('daily rows', () => {
  const zones = [
    'Pacific/Auckland',
    'Australia/Sydney',
    'Asia/Tokyo',
    'Asia/Kolkata',
    'Europe/Berlin',
    'Europe/London',
    'America/New_York',
  ];

  test.each(zones)('stamped in UTC at midnight, the open or the close in %s keep their day', async (zone) => {
    for (const clock of [0, 10 * HOUR, 16 * HOUR])
      for (const write of [iso, (time) => time / 1000])
        expect(await daysOf(table(inUtc(zone, weekdays, clock).map(write)))).toEqual(
          weekdays.map(formatTime),
        );
  });

  test('each symbol of a file has its own midnight', async () => {
    const rows = zones.flatMap((zone, i) => inUtc(zone, weekdays).map((time) => `S${i},${iso(time)},5`));
    for (const { dates } of await readAll(lines('Symbol,Date,Close', ...rows)))
      expect(dates.map((date) => date.slice(0, 10))).toEqual(weekdays.map(formatTime));
  });

  test('where the weekends do not tell, the zone is asked for, or taken from the file', async () => {
    const stamps = inUtc('Asia/Hong_Kong', everyDay).map(iso);
    await expect(readOne(table(stamps))).rejects.toMatchObject(refusal(/2024-03-03 or.*2024-03-04/, 'zone'));
    expect(await daysOf(table(stamps), { zone: 'Asia/Hong_Kong' })).toEqual(everyDay.map(formatTime));
    expect((await daysOf(table(stamps), { zone: 'UTC' }))[0]).toBe('2024-03-03');
    const named = table(
      stamps.map((stamp) => `${stamp},Asia/Hong_Kong`),
      'Date,Timezone,Close',
    );
    expect(await daysOf(named)).toEqual(everyDay.map(formatTime));
  });

  test('the first days of months are known without weekends', async () => {
    const months = Array.from({ length: 12 }, (_, i) => Date.UTC(2024, i));
    expect(await daysOf(table(inUtc('Europe/Berlin', months).map(iso)))).toEqual(months.map(formatTime));
  });

  test('a zone does not move bare dates', async () => {
    const file = table(weekdays.map((day) => day / 1000));
    expect(await daysOf(file, { zone: 'America/New_York' })).toEqual(weekdays.map(formatTime));
  });

  test.each([...zones, 'America/Sao_Paulo'])('midnight in %s is found on any clock', async (zone) => {
    const onClock = (hours, mark) => (time) => iso(time + hours * HOUR).slice(0, 19) + mark;
    for (const write of [iso, onClock(0, ''), onClock(-5, '-05:00')])
      expect((await readOne(table(inUtc(zone, weekdays).map(write)))).dates).toEqual(
        weekdays.map(formatTime),
      );
  });

  test("Berlin's midnight on India's clock is a bare date", async () => {
    const stamps = inUtc('Europe/Berlin', weekdays).map((time) =>
      iso(time + 5.5 * HOUR).replace('Z', '+05:30'),
    );
    expect((await readOne(table(stamps))).dates).toEqual(weekdays.map(formatTime));
  });

  test('a close on Sunday to Thursday stays, and an evening that starts the next day moves', async () => {
    const at = (hour, mark = '') => table(weekdays.map((day) => formatTime(day - DAY + hour * HOUR) + mark));
    expect((await daysOf(at(15, '+03:00')))[0]).toBe('2024-03-03');
    expect((await daysOf(at(15.25)))[0]).toBe('2024-03-03');
    expect((await daysOf(at(22)))[0]).toBe('2024-03-04');
  });

  test('a zone that does not exist is refused', async () => {
    for (const zone of ['Asia/Tokio', 'IST'])
      await expect(readOne(table(['2024-01-02']), { zone })).rejects.toMatchObject(
        refusal(/time zone/, 'zone'),
      );
  });
});

describe('intraday rows', () => {
  const instants = Array.from({ length: 8 }, (_, i) => Date.UTC(2024, 2, 10, 3 + i));
  const newYork = findZone('America/New_York');
  const local = (time) => iso(time + newYork.offsetAt(time)).slice(0, 19);
  const offset = (time) => `-0${-newYork.offsetAt(time) / HOUR}:00`;

  test.each([
    ['offsets', (time) => local(time) + offset(time), {}],
    ['UTC', iso, {}],
    ['counts', Number, {}],
    ['counts and a zone', Number, { zone: 'Asia/Tokyo' }],
    ['a zone', local, { zone: 'America/New_York' }],
    ['a named zone', (time) => `${local(time).replace('T', ' ')} US/Eastern`, {}],
    ['offsets, in bars', (time) => local(time + HOUR / 2) + offset(time), { bar: '1h' }],
  ])('with %s know their instants', async (_, write, options) => {
    const [series] = await readPrices(bytes(table(instants.map(write))), options);
    expect([...instantsOf(series)]).toEqual(instants);
  });

  test('without a zone, and as daily bars, they do not', async () => {
    expect(instantsOf((await readPrices(bytes(table(instants.map(local)))))[0])).toBeNull();
    expect(instantsOf((await readPrices(bytes(table(instants)), { bar: '1d' }))[0])).toBeNull();
  });

  test("a zone makes the market's days", async () => {
    const { dates, close } = await readOne(table(instants), { zone: 'America/New_York', bar: '1d' });
    expect({ dates, close }).toEqual({ dates: ['2024-03-09', '2024-03-10'], close: [101, 107] });
  });
});

describe('stamps: end', () => {
  const file = table(['23:50', '23:55', '24:00'].map((clock) => `2024-01-02 ${clock}`));

  test('rows are dated by their start', async () => {
    const { dates } = await readOne(file, { stamps: 'end', to: '2024-01-02' });
    expect(dates).toEqual(['23:45', '23:50', '23:55'].map((clock) => `2024-01-02T${clock}:00`));
  });

  test('a row at the end of a bar belongs to it', async () => {
    expect(await readOne(file, { stamps: 'end', bar: '10m' })).toMatchObject({
      dates: ['2024-01-02T23:40:00', '2024-01-02T23:50:00'],
      close: [100, 102],
    });
  });

  test('midnight ends the day before, but trading days stay', async () => {
    expect((await daysOf(table(everyDay.map(iso)), { stamps: 'end' }))[0]).toBe('2024-03-03');
    expect((await daysOf(table(weekdays.map(formatTime)), { stamps: 'end' }))[0]).toBe('2024-03-04');
  });
});
