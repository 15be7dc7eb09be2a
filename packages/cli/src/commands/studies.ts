import { type DataNeed, type MappingSchema, type StudyDescription } from '@calfarm/core';
import { findStudy } from '@calfarm/engine';
import { compileStudies, describeStudies } from '@calfarm/study-loader';
import type { Command } from 'commander';
import { jsonOption, studyOption } from '../options.ts';
import { definitions, paragraph, print, printJson } from '../terminal/layout.ts';
import { describeValues } from './schema-flags.ts';

export const DATA_NEEDS: Record<DataNeed, string> = {
  none: 'none',
  series: 'one column of prices, the close by default',
  'optional-series': 'optional; one column of prices, the close by default',
  'open-close': 'opening and closing prices',
  surface: 'option quotes',
};

export function studies(command: Command): void {
  command
    .argument('[name]', 'a study')
    .addOption(studyOption())
    .addOption(jsonOption())
    .action(async (name: string | undefined, flags: { study: string[]; json?: boolean }) => {
      const all = await describeStudies(await compileStudies(flags.study));
      if (name === undefined) {
        return flags.json
          ? printJson(all)
          : print(definitions(all.map((study) => [study.name, study.description])));
      }
      const description = findStudy(name, all);
      return flags.json ? printJson(description) : print(manual(description));
    });
}

/** Each key with its meaning and its values. */
export function explainKeys({ properties, required = [] }: MappingSchema): [string, string][] {
  return Object.entries(properties).map(([name, schema]) => [
    name,
    `${schema.description ?? ''} (${describeValues(schema, required.includes(name))})`.trim(),
  ]);
}

function manual(study: StudyDescription): string[] {
  const metrics = Object.entries(study.metrics).map(([name, { description, best }]): [string, string] => {
    const role = name === study.objective ? 'the objective' : 'can be the objective';
    return [name, best ? `${description} (${role}; ${best} is best)` : description];
  });
  return [
    ...paragraph(`${study.name}: ${study.description}`),
    '',
    `Data: ${DATA_NEEDS[study.data]}`,
    '',
    'Parameters, from the outermost axis to the innermost:',
    ...definitions(explainKeys(study.params)),
    '',
    'Metrics:',
    ...definitions(metrics),
  ];
}
