// Sends the files that are dropped or chosen: data, and the code of studies.
import type { FarmClient } from '@calfarm/client';
import { historiesOf } from '@calfarm/tables';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { useClient } from '../common/use-farm.ts';
import { type Draft, type DraftFile, withCode, withFiles } from './draft.ts';

export const CODE_EXTENSIONS = ['.ts', '.mts', '.cts', '.js', '.mjs', '.cjs', '.py'];

const LONGEST_NAME = 200;

export interface Uploads {
  /** What is being sent, in words. */
  progress: string | null;
  /** Why the latest files changed nothing. Until it is dismissed, Run would use what they were to replace. */
  refusal: string | null;
  dragging: boolean;
  send(files: File[]): void;
  dismiss(): void;
}

/** Takes files dropped anywhere on the page, and tells whether any are being dragged over it. */
function useDrop(onFiles: (files: File[]) => void): boolean {
  const [dragging, setDragging] = useState(false);
  useLayoutEffect(() => {
    const stop = new AbortController();
    const follow = (event: DragEvent): void => {
      if (!event.dataTransfer?.types.includes('Files')) return;
      event.preventDefault();
      setDragging(event.type === 'dragover');
      if (event.type === 'drop') onFiles([...event.dataTransfer.files]);
    };
    for (const type of ['dragover', 'dragleave', 'drop'] as const) addEventListener(type, follow, stop);
    return () => stop.abort();
  }, [onFiles]);
  return dragging;
}

const isCode = ({ name }: File): boolean => CODE_EXTENSIONS.some((end) => name.toLowerCase().endsWith(end));

async function sendData(client: FarmClient, file: File, isPart: boolean): Promise<DraftFile> {
  const name = file.name.slice(-LONGEST_NAME);
  if (file.size === 0) return { name, refusal: 'The file is empty.' };
  // A part of a history, such as one day's row, may not be readable by itself.
  return client.upload(file, name, { describe: !isPart }).then(
    ({ id }) => ({ name, dataset: id }),
    ({ message }: Error) => ({ name, refusal: message }),
  );
}

const naming = (name: string, reason = ''): string => (reason.includes(name) ? reason : `${name}: ${reason}`);

export function useUploads(change: (edit: (draft: Draft) => Draft) => void): Uploads {
  const client = useClient();
  const [progress, setProgress] = useState<string | null>(null);
  const [refusals, setRefusals] = useState<string[]>([]);
  const queue = useRef(Promise.resolve());
  const refuse = (reason: string): void => setRefusals((earlier) => [...earlier, reason]);

  async function sendAll(files: File[]): Promise<void> {
    const data: DraftFile[] = [];
    const histories = historiesOf(files.map(({ name }) => name));
    for (const [i, file] of files.entries()) {
      setProgress(`Sending ${file.name}${files.length > 1 ? `, ${i + 1} of ${files.length}` : ''}…`);
      if (!isCode(file)) data.push(await sendData(client, file, histories[i] !== null));
      else
        await client.uploadCode(file, file.name).then(
          ({ studies }) => change((draft) => withCode(draft, studies)),
          ({ message }: Error) => refuse(naming(file.name, message)),
        );
    }
    if (data.some(({ dataset }) => dataset)) change((draft) => withFiles(draft, data));
    else for (const { name, refusal } of data) refuse(naming(name, refusal));
    setProgress(null);
  }

  function send(files: File[]): void {
    if (files.length === 0) return;
    setRefusals([]);
    // In the order in which the command reads a folder.
    const sorted = files.toSorted((a, b) => (a.name < b.name ? -1 : 1));
    queue.current = queue.current.then(() => sendAll(sorted));
  }

  const dragging = useDrop(send);
  return { progress, refusal: refusals.join(' ') || null, dragging, send, dismiss: () => setRefusals([]) };
}
