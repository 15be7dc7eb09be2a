export type DateOrder = 'DMY' | 'MDY' | 'YMD';
export type DateFormat = DateOrder | 'YM' | 'epoch' | 'serial';

const ORDERS: readonly string[] = ['DMY', 'MDY', 'YMD', 'YM'];

/** What the `dateFormat` option asks for. Of a pattern like DD/MM/YYYY or %m/%d/%y, only the order counts. */
export function parseDateFormat(text: string): DateFormat | null {
  const name = text.toUpperCase().replace(/[\s_-]/g, '');
  if (name === 'EPOCH' || name === 'UNIX') return 'epoch';
  if (name === 'SERIAL' || name === 'EXCEL') return 'serial';
  if (name === 'DAYFIRST') return 'DMY';
  if (name === 'MONTHFIRST') return 'MDY';
  if (name === 'ISO') return 'YMD';
  const order = [...new Set(name.replace('%B', 'M').match(/[DMY]/g))].join('');
  return ORDERS.includes(order) ? (order as DateFormat) : null;
}
