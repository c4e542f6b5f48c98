/** The state of the reads, which lives outside the components so that a read goes on while none shows it. */
import type { ReactNode } from 'react';
import { create } from 'zustand';
import type { ReadRequest } from '../../compute/read-files.ts';
import type { Scenario } from '../../scenario/scenario.ts';
import { currentScenario } from '../../state/store.ts';
import { type FollowedService, followService } from './follow-service.ts';

export type ReadKind = ReadRequest['kind'];

/** What each system reads. */
export const READ_KINDS: Record<Scenario['active'], ReadKind> = { model: 'demand', cell: 'cqi' };

export interface Report {
  tone: 'info' | 'error';
  lines: string[];
  /** Why the result may mislead. */
  warnings?: string[];
}

/** What a read has to show. */
export interface ImportView {
  report?: Report;
  /** Goes with the report. */
  offers?: ReactNode;
  /** The progress or a question, which stays whatever is edited meanwhile. */
  pending?: ReactNode;
  /** A report goes when the part of the scenario that it describes changes. */
  holds?(scenario: Scenario): boolean;
}

/** One read, with the questions and offers that follow from it. */
export interface Read {
  /** Aborts when the read is stopped, or when another of its kind starts. */
  controller: AbortController;
  /** The service that was chosen when the read started. */
  service: FollowedService;
  /** The files were given to no panel, so they go to the other system unasked if they are for that. */
  orOtherKind?: boolean;
  show(view: ImportView): void;
}

export const useReads = create<Record<ReadKind, ImportView>>(() => ({ demand: {}, cqi: {} }));

const running: Partial<Record<ReadKind, AbortController>> = {};

/** Ends the last read of this kind. */
export function newRead(kind: ReadKind): Read {
  running[kind]?.abort();
  const controller = (running[kind] = new AbortController());
  return {
    controller,
    service: followService(currentScenario().model.service, controller.signal),
    show: (view) => running[kind] === controller && useReads.setState({ [kind]: view }),
  };
}

/**
 * Reads files into the chosen service's demand, or into the cell. Resolves to the cause if the data is refused and
 * nothing is offered instead.
 */
export async function startRead(
  kind: ReadKind,
  files: Blob[],
  options?: Pick<Read, 'orOtherKind'>,
): Promise<string | undefined> {
  const read = { ...newRead(kind), ...options };
  const loaded = await import('./run-import.tsx').catch(() => undefined);
  if (loaded) return loaded.runImport({ kind, files, options: [] }, read);
  const cause = 'The reader could not be loaded.';
  read.show({ report: { tone: 'error', lines: [cause] } });
  return cause;
}
