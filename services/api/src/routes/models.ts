import { BUILT_IN_MODELS } from '@calfarm/models';
import { modelList, studyForModels } from '@calfarm/wire';
import { defineRoute } from '../http/route.ts';
import { readSpec } from '../read-spec.ts';

export const modelRoutes = [
  defineRoute({
    method: 'get',
    path: '/v1/models',
    name: 'listModels',
    role: 'view',
    summary: 'The built-in models, with their equations',
    answer: modelList,
    handle: () => ({ models: BUILT_IN_MODELS }),
  }),
  defineRoute({
    method: 'post',
    path: '/v1/models/check',
    name: 'checkModels',
    role: 'submit',
    summary: 'Check a spec’s models, and give its study with their parameters and metrics. It needs no data',
    body: 'spec',
    answer: studyForModels,
    async handle({ api, request, signal: abandoned }) {
      const document = await readSpec(api, request, abandoned);
      const study = await api.threads.run({ bytes: 0, abandoned }, (pool, signal) =>
        pool.run('describeForModels', { document }, { signal }),
      );
      return { study };
    },
  }),
];
