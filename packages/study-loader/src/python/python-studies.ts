// Makes studies of what a Python module declares. Their cells are computed in one Python process, which lives as long
// as this process does.
import { defineHostedStrategy } from '@calfarm/backtest';
import { type Context, defineStudy, type Metrics, type Params, type Study, type Value } from '@calfarm/core';
import { endProcess, unseeded } from '@calfarm/engine';
import path from 'node:path';
import * as z from 'zod';
import { NOWHERE } from '../bundler-plugins.ts';
import { differenceOf, type Environment, type PythonStudy } from './python-code.ts';
import { errorOf, type PythonFailure, PythonProcess } from './python-process.ts';

// A rule in pandas, which decides how many cells the verdict runs again.
const RULE_SECONDS = { call: 3e-4, value: 5e-8 };
// Asking whether random numbers were drawn takes longer than a cheap cell.
const WATCH_DRAWS_MS = 20;

/** As python/calfarm/_declare.py writes them. */
interface Parameter {
  name: string;
  type: 'int' | 'float' | 'bool' | 'str' | 'choice';
  choices?: Value[];
  required: boolean;
  default?: Value | null;
  description?: string;
}

interface Declaration {
  kind: 'study' | 'strategy';
  heading: Pick<Study, 'name' | 'metrics'>;
  params: Parameter[];
  readyAt: boolean;
}

type Answer = (number | string | null)[] | PythonFailure;

function schemaOf({ type, choices = [], required, default: given, description = '' }: Parameter): z.ZodType {
  const isText = choices.every((choice) => typeof choice === 'string');
  const schema: z.ZodType = {
    int: z.int,
    float: z.number,
    bool: z.boolean,
    str: z.string,
    choice: () => (isText ? z.enum(choices) : z.literal(choices)),
  }[type]();
  return (required ? schema : given === null ? schema.optional() : schema.default(given)).describe(
    description,
  );
}

/** Hands Python a group's data once, before the first cell of it. */
class Host {
  #data: unknown = null;
  #watchedAt = -Infinity;

  constructor(readonly python: PythonProcess) {}

  ask<Result>(method: string, request: object, { data, seed }: Context<unknown>): Result {
    if (data !== this.#data) this.python.ask('data', { data });
    this.#data = data;
    return this.python.ask(method, { ...request, seed });
  }

  evaluate(study: number, cells: Params[], context: Context<unknown>): Answer[] {
    const watch = performance.now() - this.#watchedAt > WATCH_DRAWS_MS;
    if (watch) this.#watchedAt = performance.now();
    const columns = Object.keys(cells[0]).map((name) => [name, cells.map((cell) => cell[name])] as const);
    const request = { study, columns: Object.fromEntries(columns), count: cells.length, watch };
    const { answers, drew } = this.ask<{ answers: Answer[]; drew: boolean }>('evaluate', request, context);
    if (drew) unseeded.draws++;
    return answers;
  }
}

function studyOf(
  host: Host,
  { kind, heading, params: declared, readyAt }: Declaration,
  study: number,
): Study {
  const params = Object.fromEntries(declared.map((each) => [each.name, schemaOf(each)])) as Study['params'];
  if (kind === 'strategy')
    return defineHostedStrategy({
      ...(heading as { name: string }),
      params,
      ...(readyAt && {
        readyAt: (cell: object) => host.python.ask<number>('ready_at', { study, params: cell }),
      }),
      readyRow: (cell, context) => host.ask('ready_row', { study, params: cell }, context),
      cost: (_cell, { data }) =>
        RULE_SECONDS.call + RULE_SECONDS.value * data.close.length * (data.assets?.length ?? 1),
      positions: (cell, context) => host.ask('positions', { study, params: cell }, context),
    });

  const names = Object.keys(heading.metrics);
  function metricsOf(answer: Answer): Metrics<string> | Error {
    if (!Array.isArray(answer)) return errorOf(answer);
    const metrics: Metrics<string> = {};
    answer.forEach((value, m) => (metrics[names[m]] = value === null ? null : Number(value)));
    return metrics;
  }
  const evaluateCells = (cells: Params[], context: Context<unknown>): (Metrics<string> | Error)[] =>
    host.evaluate(study, cells, context).map(metricsOf);
  function evaluate(cell: object, context: Context<unknown>): Metrics<string> {
    const [answer] = evaluateCells([cell as Params], context);
    if (answer instanceof Error) throw answer;
    return answer;
  }
  return { ...defineStudy({ ...heading, params, evaluate }), evaluateCells };
}

export async function pythonStudies({ file, python: code, environment }: PythonStudy): Promise<Study[]> {
  const python = await PythonProcess.start(() =>
    endProcess('ended its Python process, by a crash or an exit'),
  );
  const here = python.ask<Environment>('environment', { packages: code.packages });
  const difference = differenceOf(environment, here);
  if (difference) throw new Error(difference);
  const folder = path.dirname(path.resolve(NOWHERE, file));
  const declarations = python.ask<Declaration[]>('load', { code, folder });
  if (declarations.length === 0)
    throw new Error('it has no function under @calfarm.study or @calfarm.strategy.');
  const host = new Host(python);
  const installed = Object.entries(environment).filter(
    (entry): entry is [string, string] => entry[1] !== null,
  );
  return declarations.map((declaration, i) => ({
    ...studyOf(host, declaration, i),
    environment: Object.fromEntries(installed),
  }));
}
