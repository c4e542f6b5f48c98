/** Keeps the URL fragment and the scenario in step. */
import { RelsError } from '../model/error.ts';
import { decodeLink, encodeLink } from '../scenario/formats/link.ts';
import { checkVersion, decodeScenario, storedForm, VERSION } from '../scenario/formats/versions.ts';
import { DEFAULT_SCENARIO } from '../scenario/presets.ts';
import type { Scenario } from '../scenario/scenario.ts';
import { repairLink } from './repair-link.ts';
import { currentScenario, load, useStore } from './store.ts';

/** Safari throws after 100 calls to replaceState in 30 seconds. */
const DELAY_MS = 400;
const UNSAVED_KEY = 'rels-unsaved-scenario';

/** What the page keeps with its entry in the browser's history, which Back, Forward and a reload all bring back. */
interface Entry {
  id: number;
  /** A scenario that is too long for the address. */
  stored?: string;
}

let entryId: number;
let timer: ReturnType<typeof setTimeout> | undefined;

function pageAddress(): string {
  return location.href.split('#')[0];
}

/** Built from the scenario, as the address bar may lag behind it. Null if the scenario is too long for a link. */
export function currentLink(): string | null {
  const fragment = encodeLink(currentScenario());
  return fragment && `${pageAddress()}#${fragment}`;
}

function storedScenario(): string {
  return JSON.stringify([VERSION, storedForm(currentScenario())]);
}

function restore(stored: string): Scenario {
  const [version, data] = JSON.parse(stored);
  checkVersion('link', version);
  return decodeScenario('link', version, data);
}

/** An address that cannot hold the scenario is left bare, and not with an earlier one. */
export function saveToAddressBar(): void {
  clearTimeout(timer);
  if (useStore.getState().linkError) return;
  const link = currentLink();
  const entry: Entry = { id: entryId };
  history.replaceState(entry, '', link ?? pageAddress());
  useStore.setState({ tooLongForLink: link === null });
  if (!link) history.replaceState({ ...entry, stored: storedScenario() }, '');
}

/** The entry lags behind the last moment's edits, so they wait in the tab's storage for the page's return. */
function keepUnsaved(): void {
  try {
    sessionStorage.removeItem(UNSAVED_KEY);
    if (useStore.getState().linkError || currentScenario() === DEFAULT_SCENARIO) return;
    sessionStorage.setItem(UNSAVED_KEY, `${entryId} ${storedScenario()}`);
  } catch {
    // Without storage, or room in it, only those edits are lost.
  }
}

function takeUnsaved(): string | undefined {
  try {
    const [prefix, unsaved] = [`${entryId} `, sessionStorage.getItem(UNSAVED_KEY)];
    sessionStorage.removeItem(UNSAVED_KEY);
    return unsaved?.startsWith(prefix) ? unsaved.slice(prefix.length) : undefined;
  } catch {
    return undefined;
  }
}

/** Shows the scenario of the history's present entry. */
function open(): void {
  clearTimeout(timer);
  const entry: Entry = history.state ?? { id: Math.random() };
  if (!history.state) history.replaceState(entry, '');
  entryId = entry.id;
  const stored = takeUnsaved() ?? entry.stored;
  const fragment = location.hash.slice(1);
  try {
    const scenario = stored ? restore(stored) : fragment ? decodeLink(fragment) : DEFAULT_SCENARIO;
    load(() => scenario);
    if (stored) saveToAddressBar();
  } catch (error) {
    if (!(error instanceof RelsError)) throw error;
    useStore.setState({ linkError: error.message });
  }
}

export function connectAddressBar(): void {
  // Behind a query, or on a host that answers every address with the page, a damaged link gets this far.
  const repaired = repairLink(location.href);
  if (repaired) history.replaceState(null, '', repaired);
  open();
  useStore.setState({ past: [] });

  useStore.subscribe((state, previous) => {
    if (state.scenario === previous.scenario) return;
    clearTimeout(timer);
    timer = setTimeout(saveToAddressBar, DELAY_MS);
  });
  // Unlike hashchange, this also comes between two entries whose addresses are both bare.
  addEventListener('popstate', open);
  addEventListener('pagehide', keepUnsaved);
}
