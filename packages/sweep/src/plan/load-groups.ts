import { readPrices, readSurface, type MarketData } from '@calfarm/market-data';
import { asInputError, InputError } from '../errors.ts';
import type { Limits } from '../limits.ts';
import { dataSources, type DataSource, type Spec } from '../spec/spec.ts';
import type { Study } from '../study/study.ts';

/** Files' bytes by dataset id. */
export type Datasets = ReadonlyMap<string, Uint8Array>;

export interface LoadedGroup {
  label: string | null;
  /** The path of the spec's entry that it came from. */
  field: string;
  data: MarketData | null;
}

interface SourcedData {
  source: DataSource;
  field: string;
  data: MarketData;
}

/** Reads each entry under `data`. A file with several symbols gives a group for each. */
export async function loadGroups(
  spec: Spec,
  study: Study,
  datasets: Datasets,
  limits: Limits,
): Promise<LoadedGroup[]> {
  if (!spec.data) return [{ label: null, field: 'data', data: null }];
  const refuseTooMany = (count: number): void => {
    if (count > limits.maxGroups)
      throw new InputError(`gives more than ${limits.maxGroups} groups, which is the limit`, 'data');
  };
  refuseTooMany(dataSources(spec).length);
  const groups: SourcedData[] = [];
  for (const [i, source] of dataSources(spec).entries()) {
    const field = Array.isArray(spec.data) ? `data.${i}` : 'data';
    const bytes = datasets.get(source.dataset);
    if (!bytes) throw new InputError(`there is no dataset ${source.dataset}`, `${field}.dataset`);
    const read = await readSource(source, bytes, study, limits).catch((error: unknown) => {
      throw asInputError(error, field);
    });
    for (const data of read) groups.push({ source, field, data });
    refuseTooMany(groups.length);
  }
  const labels = labelGroups(groups);
  return groups.map(({ field, data }, i) => ({ label: labels[i], field, data }));
}

async function readSource(
  source: DataSource,
  bytes: Uint8Array,
  study: Study,
  limits: Limits,
): Promise<MarketData[]> {
  const { dataset, name, ...options } = source;
  const readLimits = { maxBytes: limits.maxDataBytes };
  return study.data === 'surface'
    ? [await readSurface(bytes, options, readLimits)]
    : readPrices(bytes, options, readLimits);
}

const LABEL_PARTS: ((group: SourcedData) => unknown)[] = [
  ({ source }) => source.name,
  ({ data }) => (data.kind === 'prices' ? data.symbol : null),
  ({ source }) => source.column,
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
