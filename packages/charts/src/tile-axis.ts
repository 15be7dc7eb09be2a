// Where a map's tiles lie along one axis.
import { type Axis, formatValue } from '@calfarm/core';
import type { ChartAxis } from './xy-types.ts';

export interface TileAxis {
  axis: ChartAxis;
  /** Tile i reaches from edge i to edge i + 1. */
  edges: number[];
}

/** The first position that each tile covers, and then the axis' size. */
function firstPositions(axis: Axis, tiles: number): number[] {
  return Array.from({ length: tiles + 1 }, (_, tile) => Math.ceil((tile * axis.size) / tiles));
}

/** A list gets one labelled slot a tile. A range keeps its own scale, with edges midway between values. */
export function tileAxis(axis: Axis, tiles: number): TileAxis {
  const firsts = firstPositions(axis, tiles);
  if (axis.scale === 'list' || axis.size === 1) {
    const labels = firsts.slice(0, -1).map((first) => formatValue(axis.at(first)));
    return { axis: { title: axis.name, labels }, edges: firsts.map((_, tile) => tile - 0.5) };
  }
  const [forward, back] = axis.scale === 'log' ? [Math.log, Math.exp] : [Number, Number];
  const start = forward(Number(axis.at(0)));
  const step = (forward(Number(axis.at(axis.size - 1))) - start) / (axis.size - 1);
  const edges = firsts.map((first) => back(start + (first - 0.5) * step));
  const domain = [edges[0], edges[tiles]].sort((a, b) => a - b) as [number, number];
  return { axis: { title: axis.name, scale: axis.scale, domain }, edges };
}

export function tileCentre({ axis, edges }: TileAxis, tile: number): number {
  const [from, to] = [edges[tile], edges[tile + 1]];
  return axis.scale === 'log' ? Math.sqrt(from * to) : (from + to) / 2;
}
