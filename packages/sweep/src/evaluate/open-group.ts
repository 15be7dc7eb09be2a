import { Grid } from '../grid/grid.ts';
import { decodeInput } from '../plan/input.ts';
import type { Plan } from '../plan/plan.ts';
import type { Study } from '../study/study.ts';
import { createContext, type GroupContext } from './context.ts';

/** All that it takes to evaluate one group's cells. */
export interface OpenGroup {
  plan: Plan;
  group: number;
  study: Study;
  grid: Grid;
  context: GroupContext;
}

export function openGroup(
  plan: Plan,
  group: number,
  input: Uint8Array | null,
  studies: readonly Study[],
): OpenGroup {
  const { spec, studyVersion } = plan;
  const study = studies.find(({ name, version }) => name === spec.study && version === studyVersion);
  if (!study) throw new Error(`Version ${studyVersion} of the study ${spec.study} is not loaded.`);
  const context = createContext(input && decodeInput(input), spec.seed);
  return { plan, group, study, grid: new Grid(spec.params), context };
}
