import {
  asInputError,
  type DataSource,
  dataSources,
  extremePositions,
  formatCount,
  InputError,
  type LeftOut,
  type Limits,
  makeAxis,
  type Spec,
  type Study,
} from '@calfarm/core';
import { type MarketData, noteRepeats } from '@calfarm/market-data';
import { DataError } from '@calfarm/tables';
import { withHistories } from './histories.ts';
import { reopenInput } from './input.ts';
import { eachBar, type ReadRequest } from './read-sources.ts';
import { type Readings, refuseTooManyGroups, stopsTheRest } from './readings.ts';

export interface LoadedGroup {
  label: string | null;
  /** The path of the spec's entry that it came from. */
  field: string;
  /** Its data: none, one, or its assets, and then the spec's inputs. */
  members: MarketData[];
}

interface SourcedData {
  source: DataSource;
  field: string;
  data: MarketData;
}

/** What has to be read for a spec, and for each source the path of its entry. */
export function listSources(
  spec: Spec,
  { data, columns, takesRange, optionAxes }: Study,
  limits: Limits,
): { request: ReadRequest; fields: string[] } {
  const entries = dataSources(spec).map(eachBar);
  const fields = entries.flatMap((bars, i) =>
    // The user never numbered a folder's files.
    bars.map(({ folder }) => (Array.isArray(spec.data) && folder === undefined ? `data.${i}` : 'data')),
  );
  refuseTooManyGroups(fields.length, limits);
  for (const [name, source] of Object.entries(spec.inputs ?? {})) {
    // An index or a signal may well double in a day.
    entries.push([{ splits: 'keep', spikes: 'keep', ...source, columns: [] }]);
    fields.push(`inputs.${name}`);
  }
  const [maturities, strikes] = (optionAxes ?? []).map((name) => {
    const values = spec.params[name] ?? [];
    const axis = makeAxis(name, typeof values === 'object' ? values : [values]);
    return extremePositions(axis).map((position) => Number(axis.at(position)));
  });
  const priced = optionAxes && { maturities, strikes };
  return {
    request: {
      sources: data === 'surface' ? entries.flat() : withHistories(entries.flat()),
      data,
      columns,
      takesRange,
      priced,
      maxBytes: limits.maxDataBytes,
    },
    fields,
  };
}

function loadInput({ dataset }: DataSource, reading: Readings[number], field: string): MarketData {
  if (!reading) throw new InputError(`there is no dataset ${dataset}`, `${field}.dataset`);
  const { found, leftOut, fault } = reading;
  if (fault) throw asInputError(new DataError(fault.message, fault.key), field);
  if (found.length + leftOut.length > 1)
    throw new InputError(
      'the file has several series, and an input is one. Choose it with symbol or column',
      field,
    );
  if (found.length === 0) throw new InputError(leftOut[0].reason, field);
  return reopenInput(found[0]);
}

/** A file with several symbols or quote dates gives a group for each. */
export function loadGroups(
  spec: Spec,
  study: Study,
  readings: Readings,
  limits: Limits,
): ReturnType<typeof loadData> {
  const { request, fields } = listSources(spec, study, limits);
  const count = fields.length - Object.keys(spec.inputs ?? {}).length;
  const { groups, leftOut } = loadData(spec, study, readings, limits);
  const inputs = fields
    .slice(count)
    .map((field, i) => loadInput(request.sources[count + i], readings[count + i], field));
  return { groups: groups.map((group) => ({ ...group, members: [...group.members, ...inputs] })), leftOut };
}

function loadData(
  spec: Spec,
  study: Study,
  readings: Readings,
  limits: Limits,
): { groups: LoadedGroup[]; leftOut: LeftOut[] } {
  const leftOut: LeftOut[] = [];
  if (!spec.data) return { groups: [{ label: null, field: 'data', members: [] }], leftOut };
  const { request, fields } = listSources({ ...spec, inputs: undefined }, study, limits);

  const found: SourcedData[] = [];
  let firstFault: unknown;
  let notChosen: unknown;
  for (const [i, entry] of request.sources.entries()) {
    const field = fields[i];
    const reading = readings[i];
    if (!reading) throw new InputError(`there is no dataset ${entry.dataset}`, `${field}.dataset`);
    const source = { ...entry, name: reading.history ?? entry.name, history: reading.history };
    for (const input of reading.found) found.push({ source, field, data: reopenInput(input) });
    for (const each of reading.leftOut) leftOut.push(each);
    refuseTooManyGroups(found.length, limits);
    if (!reading.fault) continue;
    const { message, key } = reading.fault;
    const isOneOfSeveral = dataSources(spec).length > 1;
    const refusal = asInputError(
      new DataError(isOneOfSeveral ? `${source.name}: ${message}` : message, key),
      field,
    );
    if (stopsTheRest(reading, source)) throw refusal;
    // Among a folder's files, these keys pick some.
    const picks = study.data === 'surface' ? key === 'from' : key === 'symbol';
    if (picks && source.folder !== undefined) notChosen ??= refusal;
    else {
      firstFault ??= refusal;
      leftOut.push({ data: source.name, reason: message });
    }
  }
  if (found.length < (study.assets ? 2 : 1)) {
    throw (
      firstFault ??
      notChosen ??
      new InputError(`${study.name} needs at least two series, from one file or several`, 'data')
    );
  }
  const ordered = inOrderOfDays(found);
  const labels = labelGroups(ordered);
  const pooled = study.pool?.(ordered.map(({ data }) => data));
  const groups = ordered.map(({ field, data }, i) => ({
    label: labels[i],
    field,
    members: [study.assets ? { ...data, symbol: labels[i] } : (pooled?.[i] ?? data)],
  }));
  if (!study.assets) return { groups, leftOut };
  // Of a list of bars, each length makes its own pairs or basket.
  const bars = [...new Set(dataSources(spec).flatMap(({ bar }) => (Array.isArray(bar) ? bar : [])))];
  const sets =
    bars.length > 1 ? bars.map((bar) => groups.filter((_, i) => ordered[i].source.bar === bar)) : [groups];
  if (sets.flat().length < groups.length || sets.some(({ length }) => length < 2))
    throw new InputError(
      `${study.name} needs each of a list of bars for at least two series, and no other bars`,
      'data',
    );
  if (study.assets === 2)
    refuseTooManyGroups(
      sets.reduce((sum, { length }) => sum + (length * (length - 1)) / 2, 0),
      limits,
    );
  const { assets } = study;
  return {
    groups: sets.flatMap((set, i) => combine(set, assets, sets.length > 1 ? ` ${bars[i]}` : '')),
    leftOut,
  };
}

function combine(series: LoadedGroup[], assets: 2 | 'all', suffix: string): LoadedGroup[] {
  const join = (each: LoadedGroup[]): LoadedGroup => ({
    label:
      each.length > 5
        ? formatCount(each.length, 'asset') + suffix
        : each.map(({ label }) => label).join(' / '),
    field: 'data',
    members: each.flatMap(({ members }) => members),
  });
  if (assets === 'all') return [join(series)];
  return series.flatMap((first, i) => series.slice(i + 1).map((second) => join([first, second])));
}

const LABEL_PARTS: ((group: SourcedData) => unknown)[] = [
  ({ source, data }) =>
    ((data.kind === 'prices' ? source.history && data.symbol : data.quoteDate) && source.folder) ||
    source.name,
  ({ source, data }) => (data.kind === 'prices' ? data.symbol : source.symbol),
  ({ data }) => quoteDateOf(data),
  ({ source }) => source.name,
  ({ source }) => source.column,
  ({ source }) => source.bar,
  ({ source }) => (source.from ?? source.to) && `${source.from ?? ''}..${source.to ?? ''}`,
];

/** Distinct labels, made of no more than it takes to tell the groups apart. */
function labelGroups(groups: SourcedData[]): string[] {
  let parts: unknown[][] = groups.map(() => []);
  const distinct = (lists: unknown[][]): number => new Set(lists.map((list) => JSON.stringify(list))).size;
  for (const part of LABEL_PARTS) {
    const longer = groups.map((group, i) => [...parts[i], part(group)]);
    if (distinct(longer) > distinct(parts)) parts = longer;
  }
  const taken = new Set<string>();
  return groups.map(({ source }, i) => {
    const plain = parts[i].filter(Boolean).join(' ') || source.name;
    let label = plain;
    for (let copy = 2; taken.has(label); copy++) label = `${plain} (${copy})`;
    taken.add(label);
    return label;
  });
}

const quoteDateOf = (data: MarketData): string => (data.kind === 'surface' && data.quoteDate) || '';

/** Puts each folder's days in order, whatever their files are called, and notes those that repeat the one before. */
export function inOrderOfDays<T extends { source: DataSource; data: MarketData }>(found: T[]): T[] {
  const runs: T[][] = [];
  for (const [i, each] of found.entries()) {
    if (each.source.folder === undefined || each.source.folder !== found[i - 1]?.source.folder) runs.push([]);
    runs[runs.length - 1].push(each);
  }
  return runs.flatMap((run) => {
    run.sort((a, b) => Date.parse(quoteDateOf(a.data)) - Date.parse(quoteDateOf(b.data)) || 0);
    noteRepeats(run.flatMap(({ data }) => (data.kind === 'surface' ? [data] : [])));
    return run;
  });
}
