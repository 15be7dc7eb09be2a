import { decodeReport } from '@calfarm/analysis';
import { DEFAULT_LIMITS, sha256 } from '@calfarm/core';
import { InlineRunner, planLocally, runLocally } from '@calfarm/engine';

/** A price file of weekdays from 2015-01-01, from columns such as `{ open, close }`. */
export function priceFile(columns) {
  const day = new Date('2014-12-31');
  const rows = Array.from(Object.values(columns)[0], (_, row) => {
    do day.setUTCDate(day.getUTCDate() + 1);
    while (day.getUTCDay() % 6 === 0);
    return [day.toISOString().slice(0, 10), ...Object.values(columns).map((column) => column[row])];
  });
  return [['date', ...Object.keys(columns)], ...rows].join('\n');
}

/** A long table of several symbols, each given as the columns of `priceFile`. */
export function symbolsFile(symbols) {
  const tables = Object.entries(symbols).map(([symbol, columns]) => [symbol, priceFile(columns).split('\n')]);
  const lines = tables.flatMap(([symbol, [, ...rows]]) => rows.map((row) => `${symbol},${row}`));
  return [`symbol,${tables[0][1][0]}`, ...lines].join('\n');
}

/**
 * Runs a spec (without `study`) in this process. `file` is the text of its data file, and `spec.data` holds
 * only the options for reading it. `spec.inputs` has the texts of their files. `cellsPerChunk` overrides the planner.
 */
export async function runStudy(study, spec, file?, cellsPerChunk?, options = {}) {
  const runner = new InlineRunner([study]);
  const dataset = file && sha256(file);
  const inputs = Object.entries(spec.inputs ?? {});
  const planned = await planLocally(runner, {
    document: {
      ...spec,
      study: study.name,
      data: file && { dataset, name: 'data.csv', ...spec.data },
      inputs: Object.fromEntries(inputs.map(([name, text]) => [name, { dataset: sha256(text) }])),
    },
    datasets: new Map(
      [file, ...inputs.map(([, text]) => text)]
        .filter(Boolean)
        .map((text) => [sha256(text), Buffer.from(text)]),
    ),
    limits: DEFAULT_LIMITS,
  });
  if (cellsPerChunk) {
    const { cutting, cellsPerGroup } = planned.plan;
    Object.assign(cutting, { grain: cellsPerChunk, chunkCells: cellsPerChunk });
    cutting.wholeGroups &&= cellsPerGroup <= cellsPerChunk;
  }
  const rows = [];
  const pieces = [];
  const stored = await runLocally(planned, runner, {
    ...options,
    onRow: (row) => rows.push(row),
    writeCsv: async (bytes) => void pieces.push(Buffer.from(bytes)),
  });
  const report = decodeReport(stored);
  const { summary } = report;
  return { rows, csv: Buffer.concat(pieces).toString(), summary, group: summary.groups[0], report };
}
