// Tries a few cells' checks and costs on each group before a sweep starts.
import {
  asInputError,
  CellError,
  createContext,
  groupData,
  InputError,
  type LeftOut,
  type Params,
  type Spec,
  type Study,
  withDefaults,
} from '@calfarm/core';
import { DataError } from '@calfarm/tables';
import { watchData } from '../evaluate/purity.ts';
import type { LoadedGroup } from './load-groups.ts';

const AUDITED_GROUPS = 2;

export interface Survey {
  group: LoadedGroup;
  defaults: Params;
  meanSeconds: number;
  worstSeconds: number;
}

interface Probing {
  study: Study;
  spec: Spec;
  probes: Params[];
  runLength: number;
  /** Hears which cell is tried, so that one that has to be stopped can be named. */
  onProbe?: (label: string) => void;
}

function surveyGroup(
  { study, spec, probes, runLength, onProbe }: Probing,
  group: LoadedGroup,
): Survey & { audit(): void } {
  const { label, members, field } = group;
  const data = groupData(study, members, label);
  if (study.data === 'open-close' && data?.kind === 'prices' && !data.open)
    throw new InputError(`${study.name} needs opening prices, and the file has none that can be used`, field);
  const refuseChangedData = watchData(study, members);
  const swept = Object.keys(spec.params).filter((name) => typeof spec.params[name] === 'object');
  const tell = (given?: Params): void => {
    if (!study.fingerprint) return;
    const values = given && swept.map((name) => `${name} ${given[name]}`).join(', ');
    onProbe?.(values ? `the check of the cell with ${values}` : '');
  };
  study.checkData?.(data);
  const context = createContext(data, spec.seed);
  const cells = probes.flatMap((given) => {
    tell(given);
    try {
      const params = withDefaults(study, given, context);
      study.check?.(params, context);
      return [params];
    } catch (error) {
      if (error instanceof CellError) return [];
      throw error;
    }
  });
  const costs = cells.map((params) => {
    if (study.cost) tell(params);
    return study.cost?.(params, context, runLength) ?? 0;
  });
  tell();
  refuseChangedData();
  if (!costs.every((cost) => cost >= 0))
    throw new Error(`The cost of ${study.name} is not a number of seconds.`);
  const sharedDefaults = Object.entries(cells[0] ?? {}).filter(
    ([name, value]) => !(name in spec.params) && cells.every((params) => params[name] === value),
  );
  return {
    group,
    defaults: Object.fromEntries(sharedDefaults),
    meanSeconds: costs.reduce((total, cost) => total + cost / costs.length, 0),
    worstSeconds: Math.max(0, ...costs),
    audit() {
      study.audit?.(cells, context);
      refuseChangedData();
    },
  };
}

/** The defaults that all groups share, for the parameters that the spec leaves open. */
export function sweepDefaults(study: Study, spec: Spec, cells: Params[], groups: LoadedGroup[]): Params {
  if (!study.sweepDefaults || cells.length === 0) return {};
  const contexts = {
    *[Symbol.iterator]() {
      for (const { members, label } of groups) {
        try {
          yield createContext(groupData(study, members, label), spec.seed);
        } catch (error) {
          // The survey names the group.
          if (!(error instanceof DataError)) throw error;
        }
      }
    },
  };
  const defaults = Object.entries(study.sweepDefaults(cells, contexts));
  return Object.fromEntries(
    defaults.filter(([name, value]) => value !== undefined && !(name in spec.params)),
  ) as Params;
}

/** A group that the study refuses is added to `leftOut`, unless it refuses all. */
export function surveyGroups(probing: Probing, groups: LoadedGroup[], leftOut: LeftOut[]): Survey[] {
  const surveys: Survey[] = [];
  let firstFault: InputError | undefined;
  for (const group of groups) {
    let usable = false;
    try {
      const { audit, ...survey } = surveyGroup(probing, group);
      usable = true;
      if (surveys.push(survey) <= AUDITED_GROUPS) audit();
    } catch (error) {
      const fault = asInputError(error, group.field);
      if (groups.length === 1 || !(fault instanceof InputError)) throw fault;
      const named = new InputError(`in ${group.label}: ${fault.reason}`, fault.field);
      if (usable || fault.field === 'study') throw named;
      firstFault ??= named;
      const reason = fault.field?.startsWith('params') ? fault.message : fault.reason;
      leftOut.push({ data: group.label ?? '', reason });
    }
  }
  if (surveys.length === 0) throw firstFault;
  return surveys;
}
