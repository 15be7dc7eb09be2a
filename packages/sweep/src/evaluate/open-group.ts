import type { PriceSeries } from '@calfarm/market-data';
import { compileCondition, type Condition } from '../expression/condition.ts';
import { Grid } from '../grid/grid.ts';
import { basketOf } from '../plan/assets.ts';
import { decodeInput } from '../plan/input.ts';
import type { Plan } from '../plan/plan.ts';
import { chunkLayout, type ChunkLayout } from '../results/chunk-layout.ts';
import type { KnownCells } from '../reuse/known-cells.ts';
import type { Selection } from '../search/selection.ts';
import type { Study } from '../study/study.ts';
import { createContext, type GroupContext } from './context.ts';

/** What the groups of a sweep share on a thread. */
export interface OpenSweep {
  plan: Plan;
  study: Study;
  grid: Grid;
  layout: ChunkLayout;
  selection: Selection | null;
  /** Over the study's parameters and then its metrics. */
  requirement: Condition | null;
}

/** All that it takes to evaluate one group's cells. */
export interface OpenGroup extends OpenSweep {
  group: number;
  context: GroupContext;
  known?: KnownCells;
}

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
  const study = studies.find((each) => isStudyOf(plan, each));
  if (!study) throw new Error(`The sweep's code, version ${studyVersion} of ${spec.study}, is not loaded.`);
  const names = Object.keys({ ...study.params, ...plan.metrics });
  const requirement = spec.require ? compileCondition([spec.require].flat(), names, 'require') : null;
  return { plan, study, grid: new Grid(spec.params), layout: chunkLayout(plan), selection, requirement };
}

export function openGroup(sweep: OpenSweep, group: number, inputs: readonly Uint8Array[]): OpenGroup {
  const { plan, study } = sweep;
  const members = inputs.map(decodeInput);
  const data = study.assets ? basketOf(members as PriceSeries[], plan.groups[group].label) : members[0];
  return { ...sweep, group, context: createContext(data ?? null, plan.spec.seed) };
}
