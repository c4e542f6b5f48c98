/** The way out when a part of the site cannot be loaded, and the way to a new release. */
import { create } from 'zustand';
import { UNLOADED } from '../compute/unloaded.ts';
import { saveToAddressBar } from './address-bar.ts';
import { notify } from './notices.ts';

type Cause = 'replaced' | 'offline' | 'unknown';

const ADVICE: Record<Cause, string> = {
  replaced: 'A new version has replaced this one.',
  offline: 'You are offline, or the site is down. Reload once it is back.',
  unknown: 'A reload may help.',
};

/** What to say of the last part that failed to load, and what to call the button for `reloadLatest`. */
export const useRemedy = create<{ text?: string; label?: string }>(() => ({}));

/** The service worker's script always comes from the host, and names the files of the release that is there. */
async function diagnose(): Promise<Cause> {
  try {
    const response = await fetch('sw.js', { cache: 'no-store' });
    if (!response.ok) return response.status < 500 ? 'unknown' : 'offline';
    const ownScript = document.querySelector<HTMLScriptElement>('script[src*="assets/"]')?.src ?? '';
    return (await response.text()).includes(ownScript.split('/').pop()!) ? 'unknown' : 'replaced';
  } catch {
    return 'offline';
  }
}

export function offerReload(text: string, label: string): void {
  notify({ topic: 'update', tone: 'info', text, actions: [{ label, run: reloadLatest }] });
}

export async function reportUnloaded(): Promise<void> {
  const cause = await diagnose();
  const text = `${UNLOADED} ${ADVICE[cause]} Your scenario will be kept.`;
  const label = cause === 'replaced' ? 'Update now' : 'Reload';
  offerReload(text, label);
  useRemedy.setState({ text, label });
}

/** Reloads into the latest release, with the scenario. A plain reload would get the old service worker's page again. */
export async function reloadLatest(): Promise<void> {
  const { serviceWorker } = navigator;
  // With neither a host nor a stored copy, a reload would leave only the browser's error page.
  if (!serviceWorker?.controller && (await diagnose()) === 'offline') return reportUnloaded();
  notify({ topic: 'update', tone: 'info', text: 'Loading the latest version…' });
  const registration = await serviceWorker?.getRegistration().catch(() => undefined);
  await registration?.update().catch(() => {});
  // There is none if another tab has updated already.
  const next = registration?.installing ?? registration?.waiting;
  while (next && next.state !== 'activated' && next.state !== 'redundant') {
    if (next.state === 'installed') next.postMessage({ type: 'SKIP_WAITING' });
    await new Promise((resume) => (next.onstatechange = resume));
  }
  saveToAddressBar();
  location.reload();
}

/** Vite sends this event for every lazy chunk of the page, and its style sheet, that fails to load. */
export function watchForUnloaded(): void {
  addEventListener('vite:preloadError', ({ payload }) => {
    Object.assign(payload, { unloaded: true });
    void reportUnloaded();
  });
}
