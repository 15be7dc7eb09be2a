// Faults in a user's study are told where they arise, with the file and line.
import {
  type AcrossConclusion,
  type Conclusion,
  InputError,
  isCellFailure,
  messageOf,
  originOf,
  type Study,
} from '@calfarm/core';
import { SourceMap, type SourceMapPayload } from 'node:module';
import * as z from 'zod';
import { NOWHERE } from './bundler-plugins.ts';
import type { ScriptStudy } from './compile-studies.ts';

/** What stack traces call a compiled study, in place of the data URL that holds all of its code. */
export const SCRIPT_NAME = 'calfarm-study';

// Thousands of cells may throw.
const sourceMaps = new WeakMap<ScriptStudy, SourceMap>();

/** An answer of the wrong form is found outside the user's files, and is then placed at `origin`. */
export function locatedMessage(error: unknown, compiled: ScriptStudy, origin?: unknown): string {
  const said = messageOf(error).replace(/data:text\/javascript;base64,[\w+/=]+/g, 'the study');
  const message = said.includes(NOWHERE) ? `${said}. Only what a study imports is sent with it` : said;
  const stack = [error, origin].map((each) => (each instanceof Error ? each.stack : '')).join('\n');
  const map = sourceMaps.get(compiled) ?? new SourceMap(JSON.parse(compiled.sourceMap) as SourceMapPayload);
  sourceMaps.set(compiled, map);
  for (const [, line, column] of stack.matchAll(new RegExp(`${SCRIPT_NAME}:(\\d+):(\\d+)`, 'g'))) {
    const place = map.findEntry(Number(line) - 1, Number(column) - 1);
    // The rest are the bundler's own modules, such as "library:calfarm".
    if ('originalSource' in place && place.originalSource && !/^[\w-]+:/.test(place.originalSource)) {
      return `${message} (${place.originalSource}, line ${place.originalLine + 1})`;
    }
  }
  return message;
}

function answerSchemas(): Record<string, z.ZodType> {
  const sentences = z.array(z.string(), 'must be a list of sentences').optional();
  const chart = z.object({ title: z.string(), spec: z.object({}) }, 'must be a chart, such as xyChart gives');
  const charts = z.array(chart, 'must be a list of charts');
  const findings = z.record(z.string(), z.unknown()).optional();
  const field = z.union(
    [z.number(), z.string(), z.boolean(), z.null()],
    'must be a number, a string, a boolean or null',
  );
  const columns = z.record(z.string(), field).optional();
  return {
    cost: z.number('must give a number of seconds'),
    defaults: z.record(
      z.string(),
      z.union(
        [z.number(), z.string(), z.boolean(), z.undefined()],
        'must be a number, a string or a boolean',
      ),
      'must give an object of parameters',
    ),
    conclude: z.strictObject({
      findings,
      verdict: sentences,
      warnings: sentences,
      notes: sentences,
      charts: z.preprocess((given) => (typeof given === 'function' ? [] : given), charts.optional()),
      columns,
      rank: z.custom((rank) => typeof rank === 'number', 'must be a number').optional(),
      carry: z.unknown().optional(),
    } satisfies Record<keyof Conclusion, z.ZodType>),
    across: z.strictObject({
      findings,
      verdict: sentences,
      warnings: sentences,
      charts: charts.optional(),
      groups: z.array(z.strictObject({ findings, verdict: sentences, columns })).optional(),
    } satisfies Record<keyof AcrossConclusion, z.ZodType>),
    cellCharts: charts,
  };
}

/** An answer of the wrong form would otherwise fail far from its cause, perhaps after the whole sweep. */
function checkAnswer(hook: string, schema: z.ZodType, answer: unknown): void {
  const [issue] = schema.safeParse(answer).error?.issues ?? [];
  if (issue) throw new TypeError(`${[hook, ...issue.path].join('.')}: ${issue.message}`);
  // Throws for a BigInt or a cycle.
  JSON.stringify(answer, (key, value: unknown) => (key === 'carry' ? null : value));
}

type Hook = (...args: unknown[]) => unknown;

/** The same study, whose hooks have their answers checked and their unmeant errors located. */
export function guardHooks(study: Study, compiled: ScriptStudy): Study {
  const schemas = answerSchemas();
  function guard(name: string, hook: Hook): Hook {
    const schema = schemas[name];
    return (...args) => {
      try {
        const answer = hook.apply(study, args);
        if (schema) checkAnswer(name, schema, answer);
        return answer;
      } catch (error) {
        // A refusal that an error of the user's code led to is placed where that was thrown.
        if (error instanceof InputError && error.cause instanceof Error) {
          const said = Object.assign(new Error(error.reason), { stack: error.cause.stack });
          throw new InputError(locatedMessage(said, compiled, originOf(study)), error.field);
        }
        if (isCellFailure(error)) throw error;
        throw new Error(locatedMessage(error, compiled, originOf(study)), { cause: error });
      }
    };
  }
  const hooks = Object.entries(study).filter(([, value]) => typeof value === 'function');
  return { ...study, ...Object.fromEntries(hooks.map(([name, hook]) => [name, guard(name, hook as Hook)])) };
}
