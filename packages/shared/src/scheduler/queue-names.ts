// A queue's name says who may take its jobs, and whose they are: STUDY.vN[.FINGERPRINT.nodeN]@RELEASE[~OWNER[~sent]].

/** What identifies a study's code. */
export interface StudyCode {
  name: string;
  version: number;
  fingerprint?: string;
}

export interface QueueTerms extends StudyCode {
  /** Of calfarm, since a release may correct a result. Sweeps from before 0.6.0 have none, so no worker takes them. */
  release?: string;
  /** The major version of Node that own code is kept on, since a few of Math's functions differ between them. */
  node?: number;
  owner?: string;
  /** Whether the code is in the store. */
  sent?: boolean;
}

/** What a worker can compute. */
export interface Abilities {
  /** Its release of calfarm. */
  version: string;
  studies: readonly StudyCode[];
  /** Such as 24.1.0. */
  node: string;
  allowsCode: boolean;
  /** Why sent code does not load there, by fingerprint. */
  faults?: Record<string, string>;
  threads: number;
}

export const majorOf = (version: string): number => parseInt(version);

export function queueName({
  name,
  version,
  fingerprint,
  node,
  release,
  owner = '',
  sent,
}: QueueTerms): string {
  const study = `${name}.v${version}${fingerprint ? `.${fingerprint}.node${node}` : ''}`;
  const code = release ? `${study}@${release}` : study;
  return sent ? `${code}~${owner}~sent` : owner ? `${code}~${owner}` : code;
}

export function termsOf(queue: string): QueueTerms {
  const [code, owner, sent] = queue.split('~');
  const [study, release] = code.split('@');
  const [name, version, fingerprint, node] = study.split('.');
  const major = node ? Number(node.slice('node'.length)) : undefined;
  return {
    name,
    version: Number(version.slice(1)),
    fingerprint,
    node: major,
    release,
    owner,
    sent: Boolean(sent),
  };
}

export function canTake(
  worker: Abilities,
  { name, version, fingerprint, node, release, sent }: QueueTerms,
): boolean {
  if (release !== worker.version || (node && node !== majorOf(worker.node))) return false;
  const isIt = (study: StudyCode): boolean =>
    study.name === name && study.version === version && study.fingerprint === fingerprint;
  return (sent && worker.allowsCode && !worker.faults?.[fingerprint ?? '']) || worker.studies.some(isIt);
}

export function threadsFor(workers: readonly Abilities[], terms: QueueTerms): number {
  return workers.reduce((total, worker) => total + (canTake(worker, terms) ? worker.threads : 0), 0);
}

/** The version that `terms` wish for, unless only workers on others have the code: then the one with most threads. */
export function chooseNode(workers: readonly Abilities[], terms: QueueTerms): number | undefined {
  if (!terms.node || threadsFor(workers, terms) > 0) return terms.node;
  const able = workers.filter((worker) => canTake(worker, { ...terms, node: undefined }));
  const threadsOn = (node: number): number => threadsFor(able, { ...terms, node });
  const majors = [...new Set(able.map(({ node }) => majorOf(node)))];
  return majors.sort((a, b) => threadsOn(b) - threadsOn(a) || b - a).at(0) ?? terms.node;
}
