import { fileURLToPath } from 'node:url';
import {
  FarmClient as HttpClient,
  type StudyList,
  type SubmitOptions,
  type SweepSpec,
  type SweepStatus,
} from '@calfarm/client';

/** Calls a farm's API. Each method throws a FarmError if the farm refuses or cannot be reached. */
export class FarmClient extends HttpClient {
  /** With `studyFiles`, the file that has the spec's study is sent too, unless the farm has that very code. */
  override async submit(
    spec: SweepSpec,
    options: SubmitOptions & { studyFiles?: readonly (string | URL)[] } = {},
  ): Promise<SweepStatus> {
    const { studyFiles = [], ...rest } = options;
    const files = studyFiles.map((file) => (file instanceof URL ? fileURLToPath(file) : file));
    const code = rest.code ?? (files.length > 0 ? await this.#provideCode(spec.study, files) : undefined);
    return super.submit(spec, { node: parseInt(process.versions.node), ...rest, code });
  }

  /** The code's fingerprint, unless the study is none of these files'. */
  async #provideCode(name: string, files: string[]): Promise<string | undefined> {
    const known = (await this.json<StudyList>('/v1/studies')).studies.find((study) => study.name === name);
    // It is built in.
    if (known && !known.fingerprint) return undefined;
    const { bundleFile, compileStudies, fileOfStudy } = await import('@calfarm/study-loader');
    const compiled = await compileStudies(files);
    if (compiled.some(({ fingerprint }) => fingerprint === known?.fingerprint)) return known?.fingerprint;
    const file = await fileOfStudy(compiled, name);
    return file && (await this.uploadCode((await bundleFile(file)).bytes)).fingerprint;
  }
}
