import { type AxisSpec, starterOf, type StudyDescription } from '@calfarm/core';
import { findStudy } from '@calfarm/engine';
import { compileStudies, describeStudies } from '@calfarm/study-loader';
import type { Command } from 'commander';
import { stringify } from 'yaml';
import { studyOption } from '../options.ts';
import { paragraph, print } from '../terminal/layout.ts';
import { DATA_NEEDS, explainKeys } from './studies.ts';

export function init(command: Command): void {
  command
    .argument('<study>', 'a study’s name')
    .option('--data <file>', 'the data file to name in the spec')
    .addOption(studyOption())
    .action(async (name: string, flags: { study: string[]; data?: string }) => {
      const study = findStudy(name, await describeStudies(await compileStudies(flags.study)));
      print(starterSpec(study, flags.data));
    });
}

const inline = (value: AxisSpec): string =>
  stringify(value, { collectionStyle: 'flow', lineWidth: 0, blockQuote: false })
    .trim()
    .replace(/^\[ (.*) \]$/, '[$1]');

function comment(text: string, indent = ''): string[] {
  return paragraph(text, `${indent}  `).map((line) => `${indent}#${line.slice(indent.length + 1)}`);
}

function dataLines({ data, inputs = [] }: StudyDescription, file?: string): string[] {
  if (data === 'none') return [];
  const entry = `data: { file: ${JSON.stringify(file ?? (data === 'surface' ? 'options.csv' : 'prices.csv'))} }`;
  return [
    '',
    ...comment(
      `Data: ${DATA_NEEDS[data]}. The path is relative to this file. "calfarm data --help" lists the other keys.`,
    ),
    data === 'optional-series' && !file ? `# ${entry}` : entry,
    ...(inputs.length > 0 ? [`inputs: { ${inputs.map((name) => `${name}: ${name}.csv`).join(', ')} }`] : []),
  ];
}

/** Examples of the keys that choose cells, with the study's own names. */
function choiceLines(
  { objective }: StudyDescription,
  starter: Record<string, AxisSpec | undefined>,
): string[] {
  const swept = Object.keys(starter).find(
    (name) => typeof starter[name] === 'object' && !Array.isArray(starter[name]),
  );
  const where = [...comment('Leaves cells out before they are computed.'), `# where: ${swept ?? 'NAME'} > 0`];
  const search = `# search: { method: ${objective ? 'adaptive' : 'sobol'}, cells: 2000 }`;
  if (!objective) return [...where, ...comment('Computes only this many cells, spread evenly.'), search];
  return [
    ...where,
    ...comment('Only cells that meet this can be best. It may name metrics too.'),
    `# require: ${objective} > 0`,
    ...comment(
      'Computes only this many cells: sobol spreads them evenly, and adaptive closes in on the best.',
    ),
    search,
    ...comment('Writes only the best rows to results.csv.'),
    '# keep: 1000',
  ];
}

function starterSpec(study: StudyDescription, file?: string): string[] {
  const starter = starterOf(study, file !== undefined);
  const params = explainKeys(study.params).flatMap(([name, explanation]) => {
    const start = starter[name];
    const fallback = study.params.properties[name].default as AxisSpec | undefined;
    const line =
      start === undefined
        ? `# ${name}: ${fallback === undefined ? '' : inline(fallback)}`
        : `${name}: ${inline(start)}`;
    return [...comment(explanation, '  '), `  ${line}`.trimEnd()];
  });
  return [
    ...comment(study.description || study.name),
    `study: ${study.name}`,
    ...dataLines(study, file),
    '',
    ...comment(
      'A value fixes a parameter. A list, { from, to, count, scale } or { from, to, step } sweeps it.',
    ),
    'params:',
    ...params,
    '',
    ...choiceLines(study, starter),
  ];
}
