/** Keeps the URL fragment and the scenario in step. */
import { RelsError } from '../model/error.ts';
import { decodeFile, encodeFile } from '../scenario/formats/file.ts';
import { decodeLink, encodeLink } from '../scenario/formats/link.ts';
import { DEFAULT_SCENARIO } from '../scenario/presets.ts';
import { repairLink } from './repair-link.ts';
import { currentScenario, load, useStore } from './store.ts';

/** Safari throws after 100 calls to replaceState in 30 seconds. */
const DELAY_MS = 400;
const UNSAVED_KEY = 'rels-unsaved-scenario';

let timer: ReturnType<typeof setTimeout> | undefined;

function pageAddress(): string {
  return location.href.split('#')[0];
}

/** Built from the scenario, as the address bar may lag behind it. Null if the scenario is too long for a link. */
export function currentLink(): string | null {
  const fragment = encodeLink(currentScenario());
  return fragment && `${pageAddress()}#${fragment}`;
}

/** An address that cannot hold the scenario is left bare, and not with an earlier one. */
export function saveToAddressBar(): void {
  clearTimeout(timer);
  if (useStore.getState().linkError) return;
  const link = currentLink();
  history.replaceState(null, '', link ?? pageAddress());
  useStore.setState({ tooLongForLink: link === null });
}

function open(hash: string, file?: string | null): void {
  clearTimeout(timer);

  try {
    const scenario = file ? decodeFile(file) : hash.length > 1 ? decodeLink(hash.slice(1)) : DEFAULT_SCENARIO;
    load(() => scenario);
  } catch (error) {
    if (!(error instanceof RelsError)) throw error;
    useStore.setState({ linkError: error.message });
  }
}

/** A reload uses the address as it stood, so the last moment's edits cross in the tab's storage. */
function keepUnsaved(): void {
  if (useStore.getState().linkError || currentScenario() === DEFAULT_SCENARIO) return;
  try {
    sessionStorage.setItem(UNSAVED_KEY, encodeFile(currentScenario()));
  } catch {
    // Without storage, only those edits are lost.
  }
}

function takeUnsaved(): string | null {
  try {
    const file = sessionStorage.getItem(UNSAVED_KEY);
    sessionStorage.removeItem(UNSAVED_KEY);
    const [navigation] = performance.getEntriesByType('navigation') as PerformanceNavigationTiming[];
    return navigation?.type === 'reload' ? file : null;
  } catch {
    return null;
  }
}

export function connectAddressBar(): void {
  // Behind a query, or on a host that answers every address with the page, a damaged link gets this far.
  const repaired = repairLink(location.href);
  if (repaired) history.replaceState(null, '', repaired);
  const unsaved = takeUnsaved();
  open(location.hash, unsaved);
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
