// What the paths of files say: which of them are parts of one history, and of which day or symbol.
import { groupBy } from './arrays.ts';

const YEAR = '(?:19|20)\\d\\d';
const MONTH = '(?:0[1-9]|1[0-2])';
const DAY = '(?:0[1-9]|[12]\\d|3[01])';
const MONTH_NAME =
  '(?:jan(?:uary)?|feb(?:ruary)?|mar(?:ch)?|apr(?:il)?|may|june?|july?|aug(?:ust)?|sep(?:tember)?|oct(?:ober)?|nov(?:ember)?|dec(?:ember)?)';
const GAP = '[-_. /]?';
const WHOLE_DAY = [
  `${YEAR}${GAP}${MONTH}${GAP}${DAY}`,
  `${YEAR}[-_./]\\d\\d?[-_./]\\d\\d?`,
  `${DAY}${GAP}${MONTH_NAME}${GAP}(?:${YEAR}|\\d\\d)`,
  `${MONTH_NAME}${GAP}${DAY},?${GAP}${YEAR}`,
  `(?:${DAY}${GAP}${MONTH}|${MONTH}${GAP}${DAY})${GAP}(?:${YEAR}|\\d\\d)`,
  `\\d\\d${MONTH}${DAY}`,
].join('|');
const PERIOD = [
  `(?:${WHOLE_DAY})(?:[-_T ]\\d\\d(?:[-_:]?\\d\\d){0,2})?`,
  `${YEAR}(?:${GAP}(?:[QHW]\\d\\d?|M?${MONTH}|${MONTH_NAME}))?`,
  `(?:${MONTH_NAME}|${MONTH}|Q[1-4])${GAP}${YEAR}`,
].join('|');

const alone = (pattern: string): RegExp => new RegExp(`(?<!\\d)(?:${pattern})(?!\\d)`, 'gi');
const DAYS = alone(WHOLE_DAY);
const PERIODS = alone(PERIOD);
/** In capitals, MAR and MAY may be tickers. */
const MONTH_NAMES = new RegExp(`(?<![a-z])${MONTH_NAME}(?![a-z])`, 'gi');
/** ESH2024 is a contract, not a year of ESH. But 01JUN2024 is a day. */
const CONTRACT = /(?<![A-Za-z])[A-Z\d]{1,3}[FGHJKMNQUVXZ](?<!JAN|JUN|AUG|NOV)20\d\d(?![-_]?\d)/;
/** What Spark, Hive, BigQuery, DuckDB, pyarrow and people call the pieces of a table, and times from 1970. */
const COUNTERS =
  /[\da-f]{8}(?:-?[\da-f]{4}){3}-?[\da-f]{12}(?:[-._]c?\d+)?|(?<![a-z])(?:part|data|chunk|page|batch|day|week|month)[-_. ]?\d+|(?<![a-z\d])q[1-4](?![a-z\d])|\d+-of-\d+|(?<![a-z\d])(?:0\d{5}_\d|0{6}\d{6}|1\d{9}(?:\d{3})?)(?![a-z\d])/gi;
const TIME_KEY = /^(\w*(date|day|week|month|quarter|year|hour)|dt|ds|yyyy|mm|dd|ym|period|part|bucket)$/i;

const KEY_VALUE = /^([^=]+)=(.*)$/;

/** Whether a folder holds a part of the table in its own parent, as year=2024 and 2024 do. */
export const isPartFolder = (name: string): boolean => KEY_VALUE.test(name) || /^\d[\d-]*$/.test(name);

/** A path with * in place of whatever tells one part of a history from the next. */
function stemOf(path: string): string {
  const plain = path.replace(/(?<=^|\/)([^/=]+)=[^/]*(?=\/)/g, (step, key: string) =>
    TIME_KEY.test(key) ? `${key}=*` : step,
  );
  const stemOfStep = (step: string): string => {
    if (KEY_VALUE.test(step) || CONTRACT.test(step)) return step;
    return step
      .replace(COUNTERS, '*')
      .replace(PERIODS, '*')
      .replace(MONTH_NAMES, (name) => (name === name.toUpperCase() ? name : '*'));
  };
  const steps = plain.split('/').map(stemOfStep);
  // Below a year come its months and days, and below key=value a bare number counts the parts.
  return steps
    .join('/')
    .replace(/(?<==[^/]*\/)\d+(?=\.[^/]*$)/, '*')
    .replace(/(?<=\*\/(?:\d\d?\/)?)\d\d?(?=[/.])/g, '*');
}

/**
 * For each path, the pattern of the history that it is a part of, or null for a file that stands alone.
 * Beside 7203.csv, the names 1925.csv and 2002.csv are tickers too.
 */
export function historiesOf(paths: string[]): (string | null)[] {
  const shapeOf = (path: string): string => path.replace(/\d/g, '0');
  const files = paths.map((path) => ({ path, stem: stemOf(path) }));
  const numbered = new Set(files.filter(({ stem }) => !stem.includes('*')).map(({ path }) => shapeOf(path)));
  const parts = files.filter(({ path }) => !numbered.has(shapeOf(path)));
  const shared = groupBy(parts, ({ stem }) => stem).filter(
    (alike) => new Set(alike.map(({ path }) => path)).size > 1,
  );
  const joined = new Set(shared.flat());
  return files.map((file) => (joined.has(file) || /=.*\//.test(file.path) ? file.stem : null));
}

function unescaped(value: string): string {
  if (value === '__HIVE_DEFAULT_PARTITION__') return '';
  return value.replace(/%([2-7][\dA-F])/g, (_, code: string) => String.fromCharCode(parseInt(code, 16)));
}

/** The keys and values of a path's folders, as in symbol=AAPL/year=2024/data.parquet. */
export function folderValues(path: string): [key: string, value: string][] {
  return path
    .split('/')
    .slice(0, -1)
    .flatMap((step): [string, string][] => {
      const [, key, value] = KEY_VALUE.exec(step) ?? [];
      return key ? [[key, unescaped(value)]] : [];
    });
}

/** The last whole date in a path, as text that a column of dates can read. */
export const dayInPath = (path: string): string | undefined =>
  path
    .match(DAYS)
    ?.at(-1)
    ?.replace(/,? |[_/]/g, '-');
