import type { Numbers } from './compact.ts';

export interface ChartAxis {
  title: string;
  /** 'time' takes milliseconds since 1970 and shows them in UTC. 'linear' by default. */
  scale?: 'linear' | 'log' | 'time';
  /** The values are fractions, shown as percentages. */
  percent?: boolean;
  /** Makes a linear axis reach zero. */
  zero?: boolean;
  /** Fixes the ends. What lies outside is clipped. */
  domain?: [number, number];
  /** Names for the values 0, 1, 2, … of an axis of categories. */
  labels?: string[];
}

/** Points with a null, NaN or infinite coordinate are left out, as are those at or below 0 on a log axis. */
export interface Series {
  /** Series and bands of one name share a colour and an entry in the legend. */
  name: string;
  x: Numbers;
  y: Numbers;
  /** 'line' by default. */
  style?: 'line' | 'dashed' | 'points' | 'line-points';
  /** Grey and drawn behind the rest: a benchmark, or the raw data behind a fit. */
  muted?: boolean;
  /** With the chart's `colour`: the value that colours this series, or one for each of its points. */
  value?: number | Numbers;
  /** Each point's `Row.index`, so that a click opens that cell. */
  cells?: ArrayLike<number | null>;
  /** What each point stands for, such as a symbol. It heads the point's tooltip. */
  labels?: readonly string[];
}

export interface Band {
  name: string;
  x: Numbers;
  low: Numbers;
  high: Numbers;
}

/** A line across the chart at one x or y, or a shaded interval between two. */
export type Rule = ({ x: number | [number, number] } | { y: number | [number, number] }) & { label?: string };

export interface MarkedPoint {
  x: number | null;
  y: number | null;
  label?: string;
  cell?: number;
}

export interface XyChart {
  title: string;
  caption?: string;
  x: ChartAxis;
  y: ChartAxis;
  series: Series[];
  bands?: Band[];
  rules?: Rule[];
  marked?: MarkedPoint[];
  /** Colours by each series' `value`, such as an expiry, rather than by its name. */
  colour?: Pick<ChartAxis, 'title' | 'percent'> & { scale?: 'linear' | 'log' };
}
