// The groups of a sweep, to sort, filter and choose from. Only one page of them is in the document.
import { type Columns, groupColumnTexts, type GroupsOverview } from '@calfarm/analysis';
import { clip, formatCount } from '@calfarm/core';
import type { JSX } from 'preact';
import { useEffect, useMemo, useState } from 'preact/hooks';
import { type Address, choose } from '../address.ts';
import { PaperTable } from '../components/paper-table.tsx';
import { orderOf, selectRows } from './select-rows.ts';

const PAGE_ROWS = { few: 10, many: 250 };
const LONGEST_TEXT = 60;

interface GroupTableProps extends Columns {
  overview: GroupsOverview;
  chosen: number;
  /** The address, which holds the filter and the order. */
  choices: Address['query'];
  onChoose(group: number): void;
}

function filterHint({ columns, rows }: GroupsOverview): string {
  const name = columns.find((_, i) => typeof rows[0].values[i] === 'number');
  return name ? `A name, or ${name} < 0.05` : 'A name';
}

export function GroupTable(props: GroupTableProps): JSX.Element {
  const { overview, chosen, choices, onChoose, metrics, objective } = props;
  const { columns, axes } = overview;
  const { filter = '', sort } = choices;
  const order = orderOf(sort);
  const [size, setSize] = useState(PAGE_ROWS.few);
  const [inView, setInView] = useState(0);
  const { rows, fault } = useMemo(() => selectRows(overview, filter, order), [overview, filter, sort]);
  useEffect(() => {
    const position = rows.findIndex(({ group }) => group === chosen);
    if (position >= 0) setInView(position);
  }, [chosen]);
  const first = inView - (inView % size);
  const page = rows.slice(first, first + size);
  const texts = columns.map((name, i) =>
    groupColumnTexts(
      page.map(({ values }) => values[i]),
      name,
      { metrics, axes },
    ),
  );
  const hasWarnings = overview.rows.some(({ warnings }) => warnings > 0);

  function heading(by: string, kind?: string): JSX.Element {
    const metric = Object.hasOwn(metrics, by) ? metrics[by] : undefined;
    const falling = order.by === by ? !order.falling : by === 'warnings' || metric?.best === 'highest';
    const resort = (): void => {
      choose({ sort: falling ? `-${by}` : by });
      setInView(0);
    };
    const direction = order.falling ? 'descending' : 'ascending';
    return (
      <th class={kind} title={metric?.description} aria-sort={order.by === by ? direction : undefined}>
        <button onClick={resort}>{clip(by, LONGEST_TEXT)}</button>
      </th>
    );
  }
  const classOf = (name: string): string | undefined => (name === objective ? 'objective' : undefined);
  const extent =
    page.length === 0
      ? (fault ?? 'No group matches.')
      : `${formatCount(first + 1)} to ${formatCount(first + page.length)} of ${formatCount(rows.length)}, each with its ${objective ? 'best' : 'first'} cell.`;

  return (
    <section class="stack groups">
      <div class="row">
        <h2>{formatCount(overview.rows.length, 'group')}</h2>
        <input
          type="search"
          class="push"
          aria-label="Filter the groups"
          placeholder={filterHint(overview)}
          value={filter}
          onInput={({ currentTarget }) => {
            choose({ filter: currentTarget.value || undefined });
            setInView(0);
          }}
        />
      </div>
      <p class="paper">
        {filter && `Filtered by “${filter}”. `}
        {order.by !== '#' && `Sorted by ${order.by}, ${order.falling ? 'falling' : 'rising'}. `}
        {extent}
      </p>
      <div class="card table" tabIndex={0}>
        <table>
          <thead>
            <tr>
              {heading('#')}
              {heading('data', 'text')}
              {hasWarnings && heading('warnings')}
              {columns.map((name) => heading(name, classOf(name)))}
            </tr>
          </thead>
          <tbody>
            {page.map(({ group, place, label, warnings }, position) => (
              <tr key={group} aria-current={group === chosen} onClick={() => onChoose(group)}>
                <td class="soft">{formatCount(place)}</td>
                <th scope="row" class="text">
                  <button>{clip(label, LONGEST_TEXT)}</button>
                </th>
                {hasWarnings && <td class="caution">{warnings || ''}</td>}
                {columns.map((name, i) => (
                  <td class={classOf(name)}>{clip(texts[i][position], LONGEST_TEXT)}</td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      <PaperTable
        header={['#', 'data', ...(hasWarnings ? ['warnings'] : []), ...columns]}
        rows={page.map(({ place, label, warnings }, i) => [
          formatCount(place),
          label,
          ...(hasWarnings ? [String(warnings || '')] : []),
          ...texts.map((column) => column[i]),
        ])}
        leading={2}
      />
      <div class="row paging">
        <p class={fault ? 'caution small' : 'soft small'} role="status">
          {extent}
        </p>
        {rows.length > PAGE_ROWS.few && (
          <div class="row push">
            <button onClick={() => setSize(size === PAGE_ROWS.few ? PAGE_ROWS.many : PAGE_ROWS.few)}>
              {size === PAGE_ROWS.few ? 'More' : 'Fewer'} rows
            </button>
            <button disabled={first === 0} onClick={() => setInView(first - size)}>
              Back
            </button>
            <button disabled={first + size >= rows.length} onClick={() => setInView(first + size)}>
              Next
            </button>
          </div>
        )}
      </div>
    </section>
  );
}
