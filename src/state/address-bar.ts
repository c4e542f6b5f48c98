/** Keeps the URL fragment and the scenario in step. */
import { RelsError } from '../model/error.ts';
import { decodeLink, encodeLink } from '../scenario/formats/link.ts';
import {
  checkVersion,
  decodeScenario,
  loadOldVersions,
  OldVersionsNotLoaded,
  storedForm,
  VERSION,
} from '../scenario/formats/versions.ts';
import { DEFAULT_SCENARIO } from '../scenario/presets.ts';
import type { Scenario } from '../scenario/scenario.ts';
import { addressMark, keepCopy, reloadedId, takeCopy } from './left-entries.ts';
import { repairLink } from './repair-link.ts';
import { currentScenario, load, useStore } from './store.ts';

/** Safari throws after 100 calls to replaceState in 30 seconds. */
const DELAY_MS = 400;

/** What the page keeps with its entry in the browser's history, which Back, Forward and a reload all bring back. */
interface Entry {
  id: number;
  /** A scenario that is too long for the address. */
  stored?: string;
}

/**
 * The entry that is shown, the marks of the addresses that it has had, and whether its scenario has changed since.
 * While it waits for the code of an old version, the store still holds another scenario, which must not be saved over it.
 */
let shown: { id: number; marks: Set<string>; edited: boolean; waiting?: boolean };
let timer: ReturnType<typeof setTimeout> | undefined;

function pageAddress(): string {
  return location.href.split('#')[0];
}

/** Built from the scenario, as the address bar may lag behind it. Null if the scenario is too long for a link. */
export function linkTo(scenario: Scenario): string | null {
  const fragment = encodeLink(scenario);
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
  if (shown.waiting || useStore.getState().linkError) return;
  const link = linkTo(currentScenario());
  const entry: Entry = { id: shown.id };
  history.replaceState(entry, '', link ?? pageAddress());
  shown.marks.add(addressMark());
  useStore.setState({ tooLongForLink: link === null });
  if (!link) history.replaceState({ ...entry, stored: storedScenario() }, '');
}

function leave(): void {
  if (shown.edited && !shown.waiting && !useStore.getState().linkError)
    keepCopy(shown.id, storedScenario(), shown.marks);
}

/** Whether the same entry is still shown once their code is there. */
async function waitForOldVersions(): Promise<boolean> {
  const waiter = shown;
  waiter.waiting = true;
  const loaded = await loadOldVersions().then(
    () => true,
    () => false,
  );
  waiter.waiting = false;
  if (shown !== waiter) return false;
  if (loaded) return true;
  throw new RelsError(
    'link',
    'The code that reads this older link could not be loaded. Check the connection, and reload.',
  );
}

/** Shows the scenario of the history's present entry, which takes the given id if it has none. */
async function open(id = Math.random()): Promise<void> {
  clearTimeout(timer);
  const entry: Entry = history.state ?? { id };
  if (!history.state) history.replaceState(entry, '');
  shown = { id: entry.id, marks: new Set([addressMark()]), edited: false };
  const stored = takeCopy(entry.id) ?? entry.stored;
  const fragment = location.hash.slice(1);
  const decode = (): Scenario =>
    stored ? restore(stored) : fragment ? decodeLink(fragment) : DEFAULT_SCENARIO;
  try {
    let scenario: Scenario;
    try {
      scenario = decode();
    } catch (error) {
      if (!(error instanceof OldVersionsNotLoaded)) throw error;
      if (!(await waitForOldVersions())) return;
      scenario = decode();
    }
    load(() => scenario);
    shown.edited = stored !== entry.stored;
    if (stored) saveToAddressBar();
  } catch (error) {
    if (!(error instanceof RelsError)) throw error;
    useStore.setState({ linkError: error.message });
  }
}

/** Done when the address's scenario is in the store, which only a link of an old version has to wait for. */
export async function connectAddressBar(): Promise<void> {
  // Behind a query, or on a host that answers every address with the page, a damaged link gets this far.
  const repaired = repairLink(location.href);
  if (repaired) history.replaceState(null, '', repaired);
  // Unlike hashchange, this also comes between two entries whose addresses are both bare.
  addEventListener('popstate', () => {
    leave();
    void open();
  });
  addEventListener('pagehide', leave);
  // A page that returns from the back/forward cache still has its scenario, and the copy would fall behind it.
  addEventListener('pageshow', ({ persisted }) => persisted && takeCopy(shown.id));

  await open(reloadedId());
  useStore.setState({ past: [] });

  useStore.subscribe((state, previous) => {
    if (state.scenario === previous.scenario) return;
    shown.edited = true;
    clearTimeout(timer);
    timer = setTimeout(saveToAddressBar, DELAY_MS);
  });
}
