import { chunkLayout, type OpenGroup, type OpenSweep } from '@calfarm/analysis';
import {
  compileCondition,
  createContext,
  Grid,
  groupData,
  type Plan,
  type Study,
  withModels,
} from '@calfarm/core';
import type { Selection } from '@calfarm/search';
import { decodeInput } from '../plan/input.ts';
import { watchData } from './purity.ts';

/** Whether a study is the code that a sweep is tied to. One from before fingerprints takes any of its version. */
export function isStudyOf(
  { spec, studyVersion, fingerprint }: Plan,
  study: Pick<Study, 'name' | 'version' | 'fingerprint'>,
): boolean {
  return (
    study.name === spec.study &&
    study.version === studyVersion &&
    (!fingerprint || study.fingerprint === fingerprint)
  );
}

export function openSweep(plan: Plan, selection: Selection | null, studies: readonly Study[]): OpenSweep {
  const { spec, studyVersion } = plan;
  const found = studies.find((each) => isStudyOf(plan, each));
  if (!found) throw new Error(`The sweep's code, version ${studyVersion} of ${spec.study}, is not loaded.`);
  const study = withModels(found, spec);
  const names = Object.keys({ ...study.params, ...plan.metrics });
  const requirement = spec.require ? compileCondition([spec.require].flat(), names, 'require') : null;
  const grid = new Grid({ ...spec.params, ...plan.defaults });
  return { plan, study, grid, layout: chunkLayout(plan), selection, requirement };
}

export function openGroup(sweep: OpenSweep, group: number, inputs: readonly Uint8Array[]): OpenGroup {
  const { plan, study } = sweep;
  // A user's study gets a copy, so that it cannot spoil the data of other groups and later sweeps.
  const members = inputs.map((bytes) => decodeInput(study.fingerprint ? new Uint8Array(bytes) : bytes));
  const context = createContext(groupData(study, members, plan.groups[group].label), plan.spec.seed);
  return { ...sweep, group, context, refuseChangedData: watchData(study, members) };
}
