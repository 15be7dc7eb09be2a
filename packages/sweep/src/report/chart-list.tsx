import type { HTMLAttributes, JSX } from 'preact';
import type { TopLevelSpec } from 'vega-lite';
import type { Chart } from '../charts/chart.ts';
import { panelsOf } from '../charts/panels.ts';

/** Puts one view on the page, in a <calfarm-chart>. */
export type Panel = (props: { spec: TopLevelSpec; label: string }) => JSX.Element;

export function ChartList({ charts, Panel }: { charts: Chart[]; Panel: Panel }): JSX.Element | null {
  if (charts.length === 0) return null;
  return (
    <div class="columns">
      {charts.map(({ title, caption, spec }) => {
        const panels = panelsOf(spec);
        return (
          <figure class={`card stack ${panels.length > 1 ? 'wide' : ''}`}>
            <h3>{title}</h3>
            <div class="columns">
              {panels.map((panel) => (
                <Panel spec={panel} label={title} />
              ))}
            </div>
            {caption && <figcaption class="soft small">{caption}</figcaption>}
          </figure>
        );
      })}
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
        onpick?(event: CustomEvent<number>): void;
      };
    }
  }
}
