// Faults in a user's study are told with the file and line that they came from.
import { SourceMap, type SourceMapPayload } from 'node:module';
import { isCellFailure, messageOf, type Study } from '@calfarm/sweep';
import type { CompiledStudy } from '../compile-studies.ts';

/** What stack traces call a compiled study, in place of the data URL that holds all of its code. */
export const SCRIPT_NAME = 'calfarm-study';

export function locatedMessage(error: unknown, { sourceMap }: CompiledStudy): string {
  const message = messageOf(error).replace(/data:text\/javascript;base64,[\w+/=]+/g, 'the study');
  const stack = (error instanceof Error && error.stack) || '';
  const map = new SourceMap(JSON.parse(sourceMap) as SourceMapPayload);
  for (const [, line, column] of stack.matchAll(new RegExp(`${SCRIPT_NAME}:(\\d+):(\\d+)`, 'g'))) {
    const place = map.findEntry(Number(line) - 1, Number(column) - 1);
    // The rest are the bundler's own modules, such as "library:calfarm".
    if ('originalSource' in place && place.originalSource && !/^[\w-]+:/.test(place.originalSource)) {
      return `${message} (${place.originalSource}, line ${place.originalLine + 1})`;
    }
  }
  return message;
}

type Hook = (...args: unknown[]) => unknown;

/** The same study, whose hooks add the place to any error that they did not mean to throw. */
export function withLocatedFaults(study: Study, compiled: CompiledStudy): Study {
  const locating =
    (hook: Hook): Hook =>
    (...args) => {
      try {
        return hook.apply(study, args);
      } catch (error) {
        if (isCellFailure(error)) throw error;
        throw new Error(locatedMessage(error, compiled), { cause: error });
      }
    };
  const hooks = Object.entries(study).filter(([, value]) => typeof value === 'function');
  return { ...study, ...Object.fromEntries(hooks.map(([name, hook]) => [name, locating(hook as Hook)])) };
}
