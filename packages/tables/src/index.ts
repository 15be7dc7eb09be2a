export { firstWhere, FloatList, groupBy, median, sampledMedian, samplePositions } from './arrays.ts';
export { DataError } from './data-error.ts';
export { bareNumber, ClockColumn, DateColumn, type Dates } from './fields/date-column.ts';
export { type DateOrder, parseDateFormat } from './fields/date-order.ts';
export { isDateText, splitStamp } from './fields/date-text.ts';
export { type Field, fold, isMissing } from './fields/field.ts';
export { kindOf } from './fields/kind.ts';
export { LabelColumn, symbolKey } from './fields/label-column.ts';
export { parseNumber, roughNumber, UNREADABLE } from './fields/numbers.ts';
export { numericStyle } from './fields/numeric-dates.ts';
export { decodeText } from './formats/encoding.ts';
export {
  type Block,
  type FileOptions,
  lineName,
  type Row,
  type Sheet,
  type SizeLimit,
  type Vocabulary,
} from './formats/sheet.ts';
export { attempt, lazy, memoize } from './lazy.ts';
export { type FilePart, openTable } from './open-table.ts';
export { historiesOf, isPartFolder } from './part-names.ts';
export { ColumnReader, LineNumbers } from './table/read-columns.ts';
export { type Column, findTable, type Table } from './table/table.ts';
export {
  calendarDate,
  DAY,
  dayOf,
  formatTime,
  HOUR,
  isWeekend,
  MINUTE,
  parsePeriod,
  type Period,
  weekdayOf,
} from './time.ts';
export { count, formatList, groupThousands, listed, quoted } from './wording.ts';
export { findZone, parseOffset, type Zone } from './zones.ts';
