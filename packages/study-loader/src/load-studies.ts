import { InputError, isStudy, messageOf, type Study } from '@calfarm/core';
import { BUILT_IN_STUDIES } from '@calfarm/studies';
import path from 'node:path';
import { entryFile, NOWHERE } from './bundler-plugins.ts';
import { cannotLoad, type CompiledStudy, type ScriptStudy } from './compile-studies.ts';
import { guardHooks, locatedMessage, SCRIPT_NAME } from './guard-hooks.ts';

/** Studies may be exported by name, by default, or in a list or mapping, as CommonJS exports them. */
function exportedStudies(value: unknown, depth = 3): Study[] {
  if (isStudy(value)) return [value];
  if (depth === 0 || typeof value !== 'object' || value === null || ArrayBuffer.isView(value)) return [];
  return Object.values(value).flatMap((each) => exportedStudies(each, depth - 1));
}

/** What a bundle expects of the program that loads it. One line, which the bundle leaves free. */
const prelude = ({ file }: ScriptStudy): string =>
  [
    `const require = (await import('node:module')).createRequire(${JSON.stringify(path.resolve(NOWHERE, file))});`,
    `const __calfarm = (entry) => require(${JSON.stringify(path.dirname(entryFile('library')))} + '/' + entry + '.js');`,
    `const { console } = __calfarm('study-console');`,
  ].join('');

async function scriptStudies(compiled: ScriptStudy): Promise<Study[]> {
  const script = Buffer.from(`${prelude(compiled)}${compiled.code}\n//# sourceURL=${SCRIPT_NAME}`);
  const exported: unknown = await import(`data:text/javascript;base64,${script.toString('base64')}`).catch(
    (error: unknown) => Promise.reject(cannotLoad(compiled.file, locatedMessage(error, compiled))),
  );
  const studies = [...new Set(exportedStudies(exported))];
  if (studies.length === 0) {
    throw cannotLoad(compiled.file, 'it exports no study. Write `export default defineStudy({ … })`.');
  }
  return studies.map((study) => ({ ...guardHooks(study, compiled), pure: study.pure ?? compiled.pure }));
}

async function studiesIn(compiled: CompiledStudy): Promise<Study[]> {
  const { file, fingerprint } = compiled;
  const studies =
    'python' in compiled
      ? await import('./python/python-studies.ts')
          .then(({ pythonStudies }) => pythonStudies(compiled))
          .catch((error: unknown) => Promise.reject(cannotLoad(file, messageOf(error))))
      : await scriptStudies(compiled);
  return studies.map((study) => ({ ...study, fingerprint }));
}

export async function loadStudies(own: readonly CompiledStudy[]): Promise<Study[]> {
  const studies = (await Promise.all(own.map(studiesIn))).flat();
  const twin = studies.find(
    ({ name }, i) =>
      Object.hasOwn(BUILT_IN_STUDIES, name) || studies.findIndex((other) => other.name === name) < i,
  );
  if (twin) throw new InputError(`Two studies are named ${twin.name}. Give yours another name.`);
  return studies;
}
