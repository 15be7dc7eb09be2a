import { panelsOf } from '@calfarm/charts';
import type { Chart, TextTable } from '@calfarm/core';
import type { HTMLAttributes, JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import type { TopLevelSpec } from 'vega-lite';
import { PaperTable } from './paper-table.tsx';

interface PanelProps {
  spec: TopLevelSpec;
  label: string;
}

/** Puts one view on the page, in a <calfarm-chart>. */
export type Panel = (props: PanelProps) => JSX.Element;

/** Carries its spec as JSON, in which no < can close the script element. */
export const InlinePanel = ({ spec, label, pickable }: PanelProps & { pickable?: boolean }): JSX.Element => {
  const json = JSON.stringify(spec).replaceAll('<', '\\u003c');
  return (
    <calfarm-chart role="img" aria-label={label} pickable={pickable}>
      <script type="application/json" dangerouslySetInnerHTML={{ __html: json }} />
    </calfarm-chart>
  );
};

/** For a page that a script renders. */
export const ScriptedPanel: Panel = ({ spec, label }) => (
  <calfarm-chart role="img" spec={spec} aria-label={label} />
);

function Table({ header, rows }: TextTable): JSX.Element {
  return (
    <div class="table" tabIndex={0}>
      <table>
        <thead>
          <tr>
            {header.map((text) => (
              <th>{text}</th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map(([first, ...texts]) => (
            <tr>
              <th scope="row">{first}</th>
              {texts.map((text) => (
                <td>{text}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}

function Figure({
  chart: { title, caption, spec, table },
  Panel,
}: {
  chart: Chart;
  Panel: Panel;
}): JSX.Element {
  // A panel is drawn again whenever its spec is a new object.
  const panels = useMemo(() => panelsOf(spec), [spec]);
  return (
    <figure class={panels.length > 1 ? 'card stack wide' : 'card stack'}>
      <h3>{title}</h3>
      {table ? (
        <>
          <Table {...table} />
          <PaperTable {...table} leading={1} />
        </>
      ) : (
        <div class="columns">
          {panels.map((panel) => (
            <Panel spec={panel} label={title} />
          ))}
        </div>
      )}
      {caption && <figcaption class="soft small">{caption}</figcaption>}
    </figure>
  );
}

export function ChartList({ charts, Panel }: { charts: Chart[]; Panel: Panel }): JSX.Element | null {
  if (charts.length === 0) return null;
  return (
    <div class="columns">
      {charts.map((chart) => (
        <Figure chart={chart} Panel={Panel} />
      ))}
    </div>
  );
}

declare module 'preact' {
  // eslint-disable-next-line @typescript-eslint/no-namespace -- JSX's elements can only be declared in one.
  namespace JSX {
    interface IntrinsicElements {
      'calfarm-chart': HTMLAttributes<HTMLElement> & {
        spec?: TopLevelSpec;
        pickable?: boolean;
        picked?: number;
        onpick?(event: CustomEvent<number>): void;
      };
    }
  }
}
