import { rangeSchema, type StudyDescription, VERSION } from '@calfarm/core';
import { searchSchema } from '@calfarm/search';
import * as z from 'zod';
import type { Route } from './http/route.ts';
import { problem } from '@calfarm/wire';

type Json = Record<string, unknown>;

const EXPRESSIONS = { anyOf: [{ type: 'string' }, { type: 'array', items: { type: 'string' } }] };

const MODEL_NAMES = { ...EXPRESSIONS, description: 'Built-in models, or those under models.' };
const MODELS = z.record(
  z.string(),
  z.strictObject({
    equations: z.string(),
    parameters: z.record(z.string(), z.union([z.array(z.number()).length(2), z.number()])).optional(),
  }),
);

function jsonSchema(schema: z.ZodType, io: 'input' | 'output' = 'output'): Json {
  const { $schema, ...rest } = z.toJSONSchema(schema, { io });
  return rest;
}

const ref = (name: string): Json => ({ $ref: `#/components/schemas/${name}` });

function specSchema(study: StudyDescription): Json {
  const { name, description, params, dataOptions, inputs, metrics, data, takesModels } = study;
  const axes = Object.entries(params.properties).map(([key, { description, ...value }]) => {
    const numeric = value.type === 'number' || value.type === 'integer' || value.anyOf;
    return [
      key,
      {
        description,
        anyOf: [value, { type: 'array', items: value, minItems: 1 }, ...(numeric ? [ref('Range')] : [])],
      },
    ];
  });
  const source = dataOptions && {
    type: 'object',
    properties: { dataset: { type: 'string' }, name: { type: 'string' }, ...dataOptions.properties },
    required: ['dataset'],
    additionalProperties: false,
  };
  return {
    type: 'object',
    description,
    properties: {
      study: { const: name },
      name: { type: 'string' },
      ...(source && { data: { anyOf: [source, { type: 'array', items: source, minItems: 1 }] } }),
      ...(inputs && {
        inputs: {
          type: 'object',
          properties: Object.fromEntries(inputs.map((key) => [key, source])),
          required: inputs,
        },
      }),
      ...(takesModels && { models: jsonSchema(MODELS, 'input') }),
      params: {
        type: 'object',
        properties: { ...Object.fromEntries(axes), ...(takesModels && { model: MODEL_NAMES }) },
        required: params.required ?? [],
        // The chosen models add parameters.
        additionalProperties: takesModels ?? false,
      },
      where: { ...EXPRESSIONS, description: 'Over parameters. Cells that fail it are not computed.' },
      require: {
        ...EXPRESSIONS,
        description: 'Over parameters and metrics. Only cells that meet it can be best.',
      },
      search: jsonSchema(searchSchema, 'input'),
      keep: { type: 'integer', minimum: 1, description: 'How many of each group’s best rows are stored.' },
      seed: { type: 'integer', default: 1 },
      objective: { enum: [...Object.keys(metrics).filter((metric) => metrics[metric].best), null] },
    },
    required: ['study', ...(source && data !== 'optional-series' ? ['data'] : [])],
    additionalProperties: false,
  };
}

const REQUEST_BODIES = {
  spec: { 'application/json': { schema: ref('Spec') }, 'application/yaml': { schema: ref('Spec') } },
  file: { 'application/octet-stream': {} },
};

function parameters({ path, query, headers = {} }: Route): Json[] {
  const inQuery = (query ? jsonSchema(query, 'input').properties : {}) as Record<string, Json>;
  return [
    ...[...path.matchAll(/:(\w+)/g)].map(([, name]) => ({
      name,
      in: 'path',
      required: true,
      schema: { type: 'string' },
    })),
    ...Object.entries(inQuery).map(([name, { description, ...schema }]) => ({
      name,
      in: 'query',
      description,
      schema,
    })),
    ...Object.entries(headers).map(([name, description]) => ({
      name,
      in: 'header',
      description,
      schema: { type: 'string' },
    })),
  ];
}

function operation(route: Route): Json {
  const { name, summary, internal, role, path, body, status = 200, answer, produces } = route;
  const content = answer
    ? { 'application/json': { schema: jsonSchema(answer) } }
    : produces && Object.fromEntries(produces.map((type) => [type, {}]));
  return {
    operationId: name,
    summary,
    description: internal && 'Internal: for calfarm’s own command. It may change in any release.',
    'x-internal': internal,
    'x-role': role,
    security: path.startsWith('/v1/') ? [{ token: [] }, {}] : [],
    parameters: parameters(route),
    requestBody: body && { required: true, content: REQUEST_BODIES[body] },
    responses: {
      [status]: { description: summary, content },
      default: {
        description: 'A problem',
        content: { 'application/problem+json': { schema: ref('Problem') } },
      },
    },
  };
}

export function openApiDocument(routes: readonly Route[], studies: readonly StudyDescription[]): Json {
  const paths: Record<string, Json> = {};
  for (const route of routes)
    (paths[route.path.replace(/:(\w+)/g, '{$1}')] ??= {})[route.method] = operation(route);
  return {
    openapi: '3.1.0',
    info: {
      title: 'calfarm',
      version: VERSION,
      description: 'Parameter sweeps for stochastic price models.',
    },
    paths,
    components: {
      securitySchemes: { token: { type: 'http', scheme: 'bearer' } },
      schemas: {
        Problem: jsonSchema(problem),
        Range: jsonSchema(rangeSchema),
        Spec: { oneOf: studies.map(({ name }) => ref(`Spec.${name}`)) },
        ...Object.fromEntries(studies.map((study) => [`Spec.${study.name}`, specSchema(study)])),
      },
    },
  };
}
