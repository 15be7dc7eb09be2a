import { InputError, show, suggest } from '@calfarm/core';
import { BUILT_IN_MODELS } from '@calfarm/models';
import type { Command } from 'commander';
import { jsonOption } from '../options.ts';
import { definitions, print, printJson } from '../terminal/layout.ts';

export function models(command: Command): void {
  command
    .argument('[name]', 'a built-in model')
    .addOption(jsonOption())
    .action((name: string | undefined, flags: { json?: boolean }) => {
      if (name === undefined) {
        const all = Object.entries(BUILT_IN_MODELS);
        return flags.json
          ? printJson(BUILT_IN_MODELS)
          : print(definitions(all.map(([each, { description }]) => [each, description])));
      }
      if (!Object.hasOwn(BUILT_IN_MODELS, name))
        throw new InputError(
          `There is no model ${show(name)}. ${suggest(name, Object.keys(BUILT_IN_MODELS))}`,
        );
      const { description, equations, parameters } = BUILT_IN_MODELS[name];
      if (flags.json) return printJson({ equations, parameters });
      print([
        `# ${description}.`,
        'models:',
        `  ${name}:`,
        '    equations: |',
        ...equations
          .trimEnd()
          .split('\n')
          .map((line) => `      ${line}`),
        '    parameters:',
        ...Object.entries(parameters).map(([key, bounds]) => `      ${key}: [${[bounds].flat().join(', ')}]`),
      ]);
    });
}
