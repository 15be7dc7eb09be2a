import type { Chart, TextTable } from '@calfarm/core';

/** A small table among the charts. Pages set it as HTML; its spec draws the same text for other viewers. */
export function tableChart({
  title,
  caption,
  ...table
}: Pick<Chart, 'title' | 'caption'> & TextTable): Chart {
  const values = [table.header, ...table.rows].flatMap((texts, row) =>
    texts.map((text, column) => ({ text, row, column })),
  );
  const place = (field: string) => ({ field, type: 'ordinal', axis: null }) as const;
  const encoding = { x: place('column'), y: place('row'), text: { field: 'text' } };
  return { title, caption, table, spec: { data: { values }, mark: 'text', encoding } };
}
