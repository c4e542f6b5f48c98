/**
 * An entry of the browser's history lags behind the last edits, and a reload may fetch it as it was a moment earlier.
 * So the scenario with which an entry is left waits in the tab's storage, until the page returns to that entry.
 */

const PREFIX = 'rels-left-';
const LAST_KEY = 'rels-last-entry';

/** A link ends in its checksum, which tells it from any other. */
export function addressMark(): string {
  return location.hash.slice(-8);
}

/** Without storage, or room in it, the page has only what the entry holds. */
function withStorage<Result>(action: (storage: Storage) => Result): Result | undefined {
  try {
    return action(sessionStorage);
  } catch {
    return undefined;
  }
}

function take(key: string): string | undefined {
  return withStorage((storage) => {
    const value = storage.getItem(key);
    storage.removeItem(key);
    return value ?? undefined;
  });
}

/** Browsers allow a site about five million characters. Copies with long logs could use them up. */
const MAX_CHARACTERS = 4e6;

/** `marks` are those of all the addresses that the entry has had. */
export function keepCopy(id: number, stored: string, marks: Set<string>): void {
  withStorage((storage) => {
    const copies = Object.entries<string>(storage).filter(([key]) => key.startsWith(PREFIX));
    let room = MAX_CHARACTERS - stored.length;
    for (const [key, { length }] of copies) {
      if (length > room) storage.removeItem(key);
      else room -= length;
    }
    storage.setItem(PREFIX + id, stored);
    storage.setItem(LAST_KEY, [id, ...marks].join(' '));
  });
}

export function takeCopy(id: number): string | undefined {
  return take(PREFIX + id);
}

/**
 * The id of the entry that is being reloaded. If its address changes while the page is on its way, Chromium loads the
 * earlier address, and drops the entry's state with the id in it.
 */
export function reloadedId(): number | undefined {
  const [id, ...marks] = take(LAST_KEY)?.split(' ') ?? [];
  const [navigation] = performance.getEntriesByType('navigation') as PerformanceNavigationTiming[];
  return navigation?.type === 'reload' && marks.includes(addressMark()) ? Number(id) : undefined;
}
