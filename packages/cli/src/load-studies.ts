import { studies as builtInStudies } from '@calfarm/studies';
import { InputError, isStudy, messageOf, type Study } from '@calfarm/sweep';
import type { CompiledStudy } from './compile-studies.ts';

async function studiesIn({ file, code }: CompiledStudy): Promise<Study[]> {
  try {
    const exported = (await import(
      `data:text/javascript;base64,${Buffer.from(code).toString('base64')}`
    )) as object;
    const studies = [...new Set(Object.values(exported).flat())].filter(isStudy);
    if (studies.length === 0) throw new Error('it exports nothing made by defineStudy');
    return studies;
  } catch (error) {
    throw new InputError(`Cannot load the study ${file}: ${messageOf(error)}`);
  }
}

/** The built-in studies and the user's own. */
export async function loadStudies(own: readonly CompiledStudy[]): Promise<Study[]> {
  const studies = [...builtInStudies, ...(await Promise.all(own.map(studiesIn))).flat()];
  const twin = studies.find(({ name }, i) => studies.findIndex((other) => other.name === name) < i);
  if (twin) throw new InputError(`Two studies are named ${twin.name}. Give yours another name.`);
  return studies;
}
