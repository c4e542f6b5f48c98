import { create } from 'zustand';
import { useStore } from './store.ts';

export interface Notice {
  /** A new notice replaces the one with the same topic. */
  topic: string;
  /** A remark needs no answer, and goes by itself once there has been time to read it. */
  tone: 'remark' | 'info' | 'error';
  text: string;
  actions?: { label: string; run(): void }[];
  /** Asked at each change of the scenario: the notice goes when its cause does. */
  holds?(): boolean;
}

export const useNotices = create<Notice[]>(() => []);

export function dismiss(topic: string): void {
  useNotices.setState((notices) => notices.filter((notice) => notice.topic !== topic), true);
}

export function notify(notice: Notice): void {
  dismiss(notice.topic);
  useNotices.setState((notices) => [...notices, notice], true);
}

/** Says what else the edit that was just made has changed. The next edit, or an undo, takes the remark away. */
export function remark(text: string): void {
  const { past } = useStore.getState();
  notify({ topic: 'edit', tone: 'remark', text, holds: () => useStore.getState().past === past });
}

useStore.subscribe(() => {
  for (const { topic, holds } of useNotices.getState()) if (holds && !holds()) dismiss(topic);
});
