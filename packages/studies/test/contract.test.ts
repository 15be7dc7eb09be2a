// What every study promises. test/farm/same-bytes.test.ts repeats the first promise on real threads.
import { describeStudy } from '@calfarm/core';
import { compile } from 'vega-lite';
import { beforeAll, describe, expect, it } from 'vitest';
import { studies } from '../src/index.ts';
import { runStudy } from './run-study.ts';
import { sampleFile, sampleParams } from './samples.ts';

describe.each(studies.map((study) => [study.name, study]))('%s', (_name, study) => {
  const params = sampleParams(study);
  const file = sampleFile(study);
  let whole;
  beforeAll(async () => {
    whole = await runStudy(study, { params }, file, 1000);
  });

  it('describes itself, each parameter and each metric', () => {
    const { description, params, metrics } = describeStudy(study);
    expect(description).not.toBe('');
    for (const each of [...Object.values(params.properties), ...Object.values(metrics)]) {
      expect(each.description).toBeTruthy();
    }
  });

  it('answers every cell of its starter', () => {
    expect(whole.rows.map((row) => row.error).filter(Boolean)).toEqual([]);
    expect(whole.rows).toHaveLength(whole.summary.cells);
  });

  it.each([1, 2])('gives the same bytes in chunks of %i', async (cellsPerChunk) => {
    const cut = await runStudy(study, { params }, file, cellsPerChunk);
    expect(cut.csv).toBe(whole.csv);
    expect(JSON.stringify(cut.report)).toBe(JSON.stringify(whole.report));
  });

  it('gives a cell the same answer alone, whether its values are fixed or in lists of one', async () => {
    const last = whole.rows.at(-1);
    const swept = Object.keys(params).filter((name) => name in last);
    for (const write of [(value) => value, (value) => [value]]) {
      const alone = { ...params, ...Object.fromEntries(swept.map((name) => [name, write(last[name])])) };
      const { rows, group } = await runStudy(study, { params: alone }, file);
      expect(rows).toHaveLength(1);
      expect(last).toMatchObject(rows[0]);
      expect(group.warnings.join()).not.toContain('could not make');
    }
  });

  it('ranks the best number first, and never an empty one', () => {
    const { objective } = whole.summary;
    if (!objective) return expect(whole.group.best).toBeNull();
    const values = whole.rows.map((row) => row[objective]).filter((value) => value !== null);
    const best = study.metrics[objective].best === 'highest' ? Math.max(...values) : Math.min(...values);
    expect(whole.group.best).toEqual(whole.rows.find((row) => row[objective] === best));
  });

  it('says nothing with NaN in it', () => {
    const { verdict, warnings } = whole.group;
    expect(verdict).not.toEqual([]);
    expect([whole.csv, ...verdict, ...warnings].join('\n')).not.toMatch(
      /NaN|Infinity|undefined|could not make/,
    );
  });

  it('draws charts that Vega-Lite accepts', () => {
    const { charts, cellCharts } = whole.report.groups[0];
    expect([...charts, ...cellCharts]).not.toEqual([]);
    for (const chart of [...charts, ...cellCharts]) expect(compile(chart.spec).spec.marks).not.toEqual([]);
  });

  it('repeats its results from the spec in its summary', async () => {
    expect((await runStudy(study, whole.summary.spec, file)).csv).toBe(whole.csv);
  });
});
