import type { SweepSummary } from '@calfarm/analysis';
import { clip, formatCount } from '@calfarm/core';
import type { JSX } from 'preact';
import { specAsYaml } from './spec-yaml.ts';

const LONGEST_SPEC = 10_000;
const MOST_FILES = 8;

export function Provenance({ summary }: { summary: SweepSummary }): JSX.Element {
  const { calfarm, studyVersion, fingerprint, environment = {}, data } = summary.provenance;
  const spec = specAsYaml(summary.spec);
  return (
    <section class="stack">
      <h2>To repeat it</h2>
      <div class="columns">
        <pre class="card spec">{clip(spec, LONGEST_SPEC)}</pre>
        <div class="card stack">
          <p class="small">
            {spec.length > LONGEST_SPEC ? (
              'The spec is too long to show in full; summary.json has all of it.'
            ) : (
              <>
                Save the spec as <code>sweep.yaml</code>
                {data.length > 0 && ' beside its data'}, then run <code>calfarm run sweep.yaml</code>.
              </>
            )}{' '}
            With the same versions{data.length > 0 && ' and data'}, the results are the same to the last byte.
          </p>
          <dl class="facts">
            <dt>calfarm</dt>
            <dd>{calfarm}</dd>
            <dt>{summary.study}</dt>
            <dd>
              version {studyVersion}
              {fingerprint && `, code ${fingerprint}`}
              {Object.entries(environment).map(([name, version]) => `, ${name} ${version}`)}
            </dd>
            {data.slice(0, MOST_FILES).map(({ name, sha256 }) => (
              <>
                <dt>{clip(name, 200)}</dt>
                <dd>
                  <code>SHA-256 {sha256}</code>
                </dd>
              </>
            ))}
          </dl>
          {data.length > MOST_FILES && (
            <p class="soft small">summary.json has the hashes of all {formatCount(data.length)} files.</p>
          )}
        </div>
      </div>
    </section>
  );
}
