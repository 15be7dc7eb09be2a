import { choose, type Panel } from '@calfarm/report/browser';
import { createContext } from 'preact';
import { useContext } from 'preact/hooks';

export interface Picking {
  cell?: number;
  pick(cell: number): void;
}

export const openCell = (cell: number): void =>
  choose({ cell, at: undefined, hold: undefined, group: undefined });

export const PickingContext = createContext<Picking>({ pick: openCell });

/** A chart whose cells open at a click, with the open one outlined. */
export const LivePanel: Panel = ({ spec, label }) => {
  const { cell, pick } = useContext(PickingContext);
  return (
    <calfarm-chart
      pickable
      spec={spec}
      picked={cell}
      aria-label={label}
      onpick={({ detail }) => pick(detail)}
    />
  );
};
