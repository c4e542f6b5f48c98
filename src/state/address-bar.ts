/** Keeps the URL fragment and the scenario in step. */
import { RelsError } from '../model/error.ts';
import { decodeLink, encodeLink } from '../scenario/link.ts';
import { currentScenario, load, useStore } from './store.ts';

/** Safari throws after 100 calls to replaceState in 30 seconds. */
const DELAY_MS = 400;
const UNSAVED_KEY = 'rels-unsaved-link';

let timer: ReturnType<typeof setTimeout> | undefined;

/** Built from the scenario, as the address bar may lag behind it. */
export function currentLink(): string {
  return `${location.href.split('#')[0]}#${encodeLink(currentScenario())}`;
}

export function saveToAddressBar(): void {
  clearTimeout(timer);
  timer = undefined;
  if (!useStore.getState().linkError) history.replaceState(null, '', currentLink());
}

function open(hash: string): void {
  clearTimeout(timer);
  timer = undefined;
  if (hash.length <= 1) return useStore.setState({ linkError: null });
  try {
    const scenario = decodeLink(hash.slice(1));
    load(() => scenario);
  } catch (error) {
    if (!(error instanceof RelsError)) throw error;
    useStore.setState({ linkError: error.message });
  }
}

/** A reload uses the address as it stood, so an edit from the last moment crosses in the tab's storage. */
function keepUnsaved(): void {
  if (timer === undefined) return;
  try {
    sessionStorage.setItem(UNSAVED_KEY, `${location.hash} #${encodeLink(currentScenario())}`);
  } catch {
    // Without storage, only that last edit is lost.
  }
}

function takeUnsaved(): string | undefined {
  try {
    const [stale, fresh] = sessionStorage.getItem(UNSAVED_KEY)?.split(' ') ?? [];
    sessionStorage.removeItem(UNSAVED_KEY);
    const [navigation] = performance.getEntriesByType('navigation') as PerformanceNavigationTiming[];
    return navigation?.type === 'reload' && stale === location.hash ? fresh : undefined;
  } catch {
    return undefined;
  }
}

export function connectAddressBar(): void {
  const unsaved = takeUnsaved();
  open(unsaved ?? location.hash);
  if (unsaved) saveToAddressBar();
  useStore.setState({ past: [] });

  useStore.subscribe((state, previous) => {
    if (state.scenario === previous.scenario) return;
    clearTimeout(timer);
    timer = setTimeout(saveToAddressBar, DELAY_MS);
  });
  addEventListener('hashchange', () => open(location.hash));
  addEventListener('pagehide', keepUnsaved);
}
