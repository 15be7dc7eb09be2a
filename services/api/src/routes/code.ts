import { InputError, messageOf } from '@calfarm/core';
import { writeCode } from '@calfarm/shared';
import { acceptBundle, bundleSource } from '@calfarm/study-loader';
import * as z from 'zod';
import { refuseWithoutRoom } from '../admission.ts';
import { refuseUnlessAllowed, requireCode } from '../code-access.ts';
import type { ApiContext } from '../context.ts';
import { joinBody, readBody } from '../http/read-body.ts';
import { defineRoute } from '../http/route.ts';
import { code, type Code } from '@calfarm/wire';

const MAX_CODE_BYTES = 64 * 2 ** 20;

/** Loads the code in a process, from the store unless its `bundle` is given. */
async function describeCode(
  { runners, studies }: ApiContext,
  fingerprint: string,
  signal: AbortSignal,
  bundle?: Uint8Array,
): Promise<Code> {
  const all = runners.isOwn(fingerprint)
    ? studies
    : await runners.runnerOf(fingerprint, bundle).run('describeStudies', null, { signal });
  return { fingerprint, studies: all.filter((study) => study.fingerprint === fingerprint) };
}

/** Code that ends its process, or passes a limit, is at fault too. */
function blameCode(error: unknown): never {
  throw error instanceof InputError ? error : new InputError(`Cannot load the study. ${messageOf(error)}`);
}

export const codeRoutes = [
  defineRoute({
    method: 'post',
    path: '/v1/code',
    name: 'uploadCode',
    role: 'code',
    summary: 'Send the code of studies, for sweeps to name by its fingerprint',
    query: z.object({
      name: z
        .string()
        .max(200, 'must have at most 200 characters')
        .optional()
        .describe(
          'Of a source file that imports no others, such as kelly.ts or garch.py. Without it, the body is a bundle.',
        ),
    }),
    body: 'file',
    status: 201,
    answer: code,
    async handle({ api, request, response, query: { name }, log, signal }) {
      refuseUnlessAllowed(api);
      const maxBytes = Math.min(MAX_CODE_BYTES, api.settings.maxUploadBytes);
      const body = await joinBody(await readBody(request, 'code', maxBytes));
      const { fingerprint, bytes } = name ? await bundleSource(name, body) : await acceptBundle(body);
      await refuseWithoutRoom(api, bytes.length);
      // Before any of it runs.
      log.info({ fingerprint }, 'received code');
      const described = await describeCode(api, fingerprint, signal, bytes).catch(blameCode);
      if (!api.runners.isOwn(fingerprint)) await writeCode(api.farm, fingerprint, bytes);
      response.location(`/v1/code/${fingerprint}`);
      return described;
    },
  }),
  defineRoute({
    method: 'get',
    path: '/v1/code/:fingerprint',
    name: 'getCode',
    role: 'code',
    summary: 'The studies in code that the farm has',
    answer: code,
    async handle({ api, caller, request: { params }, signal }) {
      await requireCode(api, caller, params.fingerprint);
      return describeCode(api, params.fingerprint, signal);
    },
  }),
];
