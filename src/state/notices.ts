import { create } from 'zustand';

export interface Notice {
  /** A new notice replaces the one with the same topic. */
  topic: string;
  tone: 'info' | 'error';
  text: string;
  action?: { label: string; run(): void };
}

export const useNotices = create<Notice[]>(() => []);

export function dismiss(topic: string): void {
  useNotices.setState((notices) => notices.filter((notice) => notice.topic !== topic), true);
}

export function notify(notice: Notice): void {
  dismiss(notice.topic);
  useNotices.setState((notices) => [...notices, notice], true);
}
