// Which of a folder's price files are parts of one history, and so are read together.
import type { DataSource } from '@calfarm/core';
import { groupBy, historiesOf } from '@calfarm/tables';

export interface Source extends DataSource {
  /** The pattern of the history that it is a part of, such as SPY-*.csv. */
  history?: string;
}

/** The same for the files of one entry. */
const entryOf = ({ dataset, name, ...keys }: Source): string => JSON.stringify(keys);

export function withHistories(sources: DataSource[]): Source[] {
  const patterns = new Map<DataSource, string | null>();
  const inFolders = sources.filter(({ folder }) => folder !== undefined);
  for (const files of groupBy(inFolders, entryOf))
    historiesOf(files.map(({ name }) => name)).forEach((pattern, i) => patterns.set(files[i], pattern));
  return sources.map((source) => {
    const history = patterns.get(source);
    return history ? { ...source, history } : source;
  });
}

export const partsOfHistories = (sources: Source[]): Source[][] =>
  groupBy(
    sources.filter(({ history }) => history !== undefined),
    entryOf,
  );

/** A pattern that names nothing, like *.csv, goes by its folder. */
export const historyName = ({ history = '', folder = '' }: Source): string =>
  /^[^a-z\d]*\.[\w.]+$/i.test(history.replace(/\w+=\*/g, '')) ? folder : history;

/** The numbers of the sources that one thread must read: those of one file, or of one history. */
export function readTogether(sources: Source[]): number[][] {
  // A file may be in several histories, and so join them.
  const leaders = new Map<string, string>();
  const leaderOf = (dataset: string): string => {
    while (leaders.has(dataset)) dataset = leaders.get(dataset) as string;
    return dataset;
  };
  for (const [first, ...rest] of partsOfHistories(sources)) {
    const leader = leaderOf(first.dataset);
    for (const own of rest.map(({ dataset }) => leaderOf(dataset)))
      if (own !== leader) leaders.set(own, leader);
  }
  return groupBy([...sources.keys()], (i) => leaderOf(sources[i].dataset));
}
