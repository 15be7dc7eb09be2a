// A model as the text that was typed, and what it is in a spec.
import type { ModelText } from '@calfarm/core';
import { typedNumber } from './axis-draft.ts';

export interface ModelDraft {
  name: string;
  equations: string;
  /** One parameter on each line, as in `kappa: [0.01, 50]`. */
  parameters: string;
}

export function modelDraft(name: string, { equations, parameters = {} }: ModelText): ModelDraft {
  const lines = Object.entries(parameters).map(
    ([key, bounds]) => `${key}: ${Array.isArray(bounds) ? `[${bounds.join(', ')}]` : bounds}`,
  );
  return { name, equations: equations.trimEnd(), parameters: lines.join('\n') };
}

/** Each line's name, and what follows it. What is no number stays text, so that the farm says what is wrong. */
export function parameterLines({ parameters }: ModelDraft): [string, unknown][] {
  return parameters.split('\n').map((line) => {
    const [name = '', ...values] = line.split(/[\s:=[\],]+/).filter(Boolean);
    return [name, values.length === 1 ? typedNumber(values[0]) : values.map(typedNumber)];
  });
}

export function modelsSpec(models: ModelDraft[]): object | undefined {
  const entries = models.map((model) => [
    model.name,
    {
      equations: model.equations,
      parameters: Object.fromEntries(parameterLines(model).filter(([name]) => name)),
    },
  ]);
  return entries.length > 0 ? Object.fromEntries(entries) : undefined;
}
