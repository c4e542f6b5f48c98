/**
 * A part of the site's code can fail to load, as when a new release has replaced it. The error of such an `import()`
 * has the field `unloaded`: state/release.ts sets it in the page, and scripts/failed-imports.js in the workers.
 */
export function isUnloaded(error: unknown): boolean {
  return (error as { unloaded?: boolean } | undefined)?.unloaded === true;
}

/** Whether a worker's error event means that its script never arrived. An error thrown by the script has a message. */
export function neverStarted(event: Event): boolean {
  return event.type === 'error' && !(event as ErrorEvent).message;
}

export const UNLOADED = 'A part of the page could not be loaded.';
