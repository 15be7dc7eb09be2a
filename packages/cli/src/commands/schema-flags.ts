import type { MappingSchema } from '@calfarm/core';
import { type Command, Option } from 'commander';
import { kebabCase } from '../options.ts';

type ValueSchema = MappingSchema['properties'][string];

/** What values a key takes, and its default: "whole number, at least 3; default 30". */
export function describeValues(schema: ValueSchema, required: boolean): string {
  const bounds = Object.entries({
    above: schema.exclusiveMinimum,
    'at least': schema.minimum,
    below: schema.exclusiveMaximum,
    'at most': schema.maximum,
  }).flatMap(([words, bound]) => (bound === undefined ? [] : [`${words} ${bound}`]));
  const kind = (part: ValueSchema): string =>
    part.anyOf?.map(kind).join(' | ') ??
    part.enum?.join(' | ') ??
    String(part.const ?? (part.type === 'integer' ? 'whole number' : (part.type ?? 'value')));
  const presence =
    schema.default !== undefined ? `default ${schema.default}` : required ? 'required' : 'optional';
  return `${[kind(schema), ...bounds].join(', ')}; ${presence}`;
}

/** A flag for each key of a schema. Values stay text, for the schema to check. */
export function addSchemaFlags(command: Command, { properties }: MappingSchema): void {
  for (const [name, schema] of Object.entries(properties)) {
    const flag = kebabCase(name);
    const description = schema.description ?? '';
    if (schema.type !== 'boolean') {
      const fallback = schema.default === undefined ? '' : ` (default: ${schema.default})`;
      const choices = schema.enum?.join('|');
      command.addOption(
        new Option(
          `--${flag} <${choices && choices.length < 24 ? choices : 'value'}>`,
          description + fallback,
        ),
      );
    } else if (schema.default === true) command.option(`--no-${flag}`, `Turn this off: ${description}`);
    else command.option(`--${flag}`, description);
  }
}
