// The groups of a sweep, to sort, filter and choose from. Only one page of them is in the document.
import { type Columns, groupColumnTexts, type GroupsOverview } from '@calfarm/analysis';
import { clip, formatCount } from '@calfarm/core';
import type { JSX } from 'preact';
import { useEffect, useMemo, useState } from 'preact/hooks';
import { type Order, selectRows } from './select-rows.ts';

const PAGE_ROWS = { few: 10, many: 100 };
const LONGEST_TEXT = 60;

interface GroupTableProps extends Columns {
  overview: GroupsOverview;
  chosen: number;
  onChoose(group: number): void;
}

function filterHint({ columns, rows }: GroupsOverview): string {
  const name = columns.find((_, i) => typeof rows[0].values[i] === 'number');
  return name ? `A name, or ${name} < 0.05` : 'A name';
}

export function GroupTable(props: GroupTableProps): JSX.Element {
  const { overview, chosen, onChoose, metrics, objective } = props;
  const { columns, axes } = overview;
  const [filter, setFilter] = useState('');
  const [order, setOrder] = useState<Order>({ by: 'place', falling: false });
  const [size, setSize] = useState(PAGE_ROWS.few);
  const [inView, setInView] = useState(0);
  const { rows, fault } = useMemo(() => selectRows(overview, filter, order), [overview, filter, order]);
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

  function heading(text: string, by: Order['by'], kind?: string): JSX.Element {
    const metric = typeof by === 'number' ? metrics[text] : undefined;
    const falling = order.by === by ? !order.falling : by === 'warnings' || metric?.best === 'highest';
    const sort = (): void => {
      setOrder({ by, falling });
      setInView(0);
    };
    const direction = order.falling ? 'descending' : 'ascending';
    return (
      <th class={kind} title={metric?.description} aria-sort={order.by === by ? direction : undefined}>
        <button onClick={sort}>{clip(text, LONGEST_TEXT)}</button>
      </th>
    );
  }
  const classOf = (name: string): string | undefined => (name === objective ? 'objective' : undefined);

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
            setFilter(currentTarget.value);
            setInView(0);
          }}
        />
      </div>
      <div class="card table" tabIndex={0}>
        <table>
          <thead>
            <tr>
              {heading('#', 'place')}
              {heading('data', 'label', 'text')}
              {hasWarnings && heading('warnings', 'warnings')}
              {columns.map((name, i) => heading(name, i, classOf(name)))}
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
      <div class="row">
        <p class="soft small" role="status">
          {page.length === 0
            ? (fault ?? 'No group matches.')
            : `${formatCount(first + 1)} to ${formatCount(first + page.length)} of ${formatCount(rows.length)}`}
          {page.length > 0 && `, each with its ${objective ? 'best' : 'first'} cell.`}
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
