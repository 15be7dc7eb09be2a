// The form's own models: an editor for each, and the study as they shape it.
import type { ModelList, StudyForModels } from '@calfarm/client';
import type { StudyDescription } from '@calfarm/core';
import type { JSX } from 'preact';
import { useContext, useRef } from 'preact/hooks';
import { Fault, Select } from '../common/components.tsx';
import { useLoad } from '../common/use-farm.ts';
import { axisDraft, listedValues } from './axis-draft.ts';
import { type Draft, paramsOf, specOf, withParams } from './draft.ts';
import { FaultContext, type FieldFault, TextInput } from './field.tsx';
import { modelDraft, type ModelDraft, parameterLines } from './model-draft.ts';

/** The study with the parameters of the chosen models. While they have a fault, it keeps those that it had. */
export function useStudyForModels(
  draft: Draft,
  offered?: StudyDescription,
): { study?: StudyDescription; fault?: FieldFault } {
  const { models, params } = offered?.takesModels ? specOf(draft, offered) : {};
  const body = JSON.stringify({ study: offered?.name, models, params });
  const { value, error } = useLoad<StudyForModels>(params ? 'models/check' : null, { body, afterMs: 100 });
  const last = useRef<StudyDescription | undefined>(undefined);
  last.current = value?.study ?? last.current;
  // The starter stays that of the offered study, so that a field does not change under the user's hands.
  const shaped = offered &&
    last.current?.name === offered.name && { ...last.current, starter: offered.starter };
  return { study: shaped || offered, fault: error?.field?.startsWith('models') ? error : undefined };
}

interface LinesProps {
  label: string;
  text: string;
  /** Lines count from 1. Without one, the fault is of the whole text. */
  fault?: { line?: number; message: string };
  onChange(text: string): void;
}

function Lines({ label, text, fault, onChange }: LinesProps): JSX.Element {
  const lines = text.split('\n');
  return (
    <div class="stack tight">
      <span class="soft small">{label}</span>
      <div class="lines">
        <div aria-hidden="true">
          {lines.map((_, i) => (
            <div class={fault?.line === i + 1 ? 'faulty' : undefined}>{i + 1}</div>
          ))}
        </div>
        <textarea
          aria-label={label}
          aria-invalid={fault !== undefined}
          rows={lines.length + 1}
          wrap="off"
          spellcheck={false}
          value={text}
          onInput={({ currentTarget }) => onChange(currentTarget.value)}
        />
      </div>
      <Fault message={fault?.message} />
    </div>
  );
}

interface EditorProps {
  model: ModelDraft;
  onChange(model: ModelDraft | null): void;
}

function Editor({ model, onChange }: EditorProps): JSX.Element {
  const { field = '', reason = '' } = useContext(FaultContext) ?? {};
  const prefix = `models.${model.name}.`;
  const [part, parameter] = field.startsWith(prefix) ? field.slice(prefix.length).split('.') : [];
  const inEquations = { line: Number(/^line (\d+)/.exec(reason)?.[1]), message: reason };
  const inParameters = {
    line: parameterLines(model).findLastIndex(([name]) => name === parameter) + 1,
    message: parameter ? `${parameter}: ${reason}` : reason,
  };
  return (
    <div class="card stack" role="group" aria-label={`model ${model.name}`}>
      <div class="row">
        <TextInput
          wide
          label="model name"
          value={model.name}
          onChange={(name) => onChange({ ...model, name: name.replace(/[\s,]/g, '-') })}
        />
        <button type="button" class="push danger" onClick={() => onChange(null)}>
          Remove
        </button>
      </div>
      <div class="model-text">
        <Lines
          label="Equations"
          text={model.equations}
          fault={part === 'equations' ? inEquations : undefined}
          onChange={(equations) => onChange({ ...model, equations })}
        />
        <Lines
          label="Parameters and their bounds"
          text={model.parameters}
          fault={part === 'parameters' ? inParameters : undefined}
          onChange={(parameters) => onChange({ ...model, parameters })}
        />
      </div>
    </div>
  );
}

interface ModelEditorProps {
  study: StudyDescription;
  draft: Draft;
  update(changes: Partial<Draft>): void;
}

export function ModelEditor({ study, draft, update }: ModelEditorProps): JSX.Element {
  const builtIn = useLoad<ModelList>('models').value?.models ?? {};
  const fault = useContext(FaultContext);
  const ticked = listedValues(paramsOf(draft, study).model);

  /** Keeps the ticks under `model` in step with the names. */
  function change(models: ModelDraft[], names: string[]): void {
    const model = axisDraft(names.length > 1 ? names : names[0]);
    update({ ...withParams(draft, study.name, { model }), models });
  }
  function add(source: string): void {
    let name = `my-${source}`;
    for (let n = 2; draft.models.some((each) => each.name === name); n++) name = `my-${source}-${n}`;
    // A starter's models give way to the user's own.
    const kept = draft.entered[study.name]?.model ? ticked : [];
    change([...draft.models, modelDraft(name, builtIn[source])], [name, ...kept]);
  }
  function edit(place: number, next: ModelDraft | null): void {
    const { name } = draft.models[place];
    if (next && draft.models.some((each, i) => i !== place && each.name === next.name)) next.name += '-2';
    const models = next ? draft.models.with(place, next) : draft.models.toSpliced(place, 1);
    const names = name === '' && next ? [next.name, ...ticked] : ticked;
    change(
      models,
      names.flatMap((each) => (each !== name ? each : (next?.name ?? []))),
    );
  }

  return (
    <section class="stack">
      <div class="row">
        <div>
          <h2>Your own models</h2>
          <p class="soft">
            Start from a built-in model and change its equations, or only tick built-in ones below.
          </p>
        </div>
        <span class="push">
          <Select
            bare
            label="Add a model"
            value=""
            options={[['', 'Add a model, starting from…'], ...Object.keys(builtIn)]}
            onChange={(source) => source && add(source)}
          />
        </span>
      </div>
      {draft.models.map((model, place) => (
        <Editor model={model} onChange={(next) => edit(place, next)} />
      ))}
      <Fault message={fault?.field === 'models' ? fault.reason : undefined} />
    </section>
  );
}
