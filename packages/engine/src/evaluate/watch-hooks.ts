// A user's hook that concludes may crash or never end, long after the cells were computed. Each says when it runs, so
// that the task can be done again without the one that was stopped.
import type { OpenSweep } from '@calfarm/analysis';
import type { Suspects } from './evaluate-range.ts';

const HOOKS = ['conclude', 'cellCharts', 'across'] as const;

export const isHookLabel = (label = ''): boolean => HOOKS.some((hook) => label.startsWith(`${hook}()`));

/** The same sweep or group. A hook among the suspects throws, which leaves a warning in place of its answer. */
export function watchHooks<Open extends OpenSweep & { group?: number }>(
  open: Open,
  tell: (label: string) => void,
  suspects?: Suspects,
): Open {
  if (!open.study.fingerprint) return open;
  const study = { ...open.study };
  for (const name of HOOKS) {
    const hook = open.study[name] as ((...args: unknown[]) => never) | undefined;
    if (!hook) continue;
    const label = open.group === undefined ? `${name}()` : `${name}() of group ${open.group}`;
    const watched = (...args: unknown[]): never => {
      const reason = suspects?.hooks.get(label);
      if (reason) throw new Error(`${name} was stopped, as it ${reason}.`);
      tell(label);
      return hook.apply(open.study, args);
    };
    study[name] = Object.assign(watched, hook);
  }
  return { ...open, study };
}
