import { useStore } from '../../state/store.ts';

/** The present place of a service, or undefined if it is gone. */
export type FollowedService = () => number | undefined;

/**
 * Follows the service at `index` until the signal aborts. A service has no id, so each change of the scenario is
 * judged: a removal, an undo or a load may move it but keeps its object, and any other edit may renew it but keeps
 * its place.
 */
export function followService(index: number, signal: AbortSignal): FollowedService {
  let last = useStore.getState();
  const versions = new WeakSet([last.scenario.model.system.services[index]]);

  function place(): number | undefined {
    const now = useStore.getState();
    const [before, after] = [last, now].map(({ scenario }) => scenario.model.system.services);
    // A load looks like an edit until its epoch follows, so a version is trusted only at the next change.
    if (now.scenario !== last.scenario && index >= 0) versions.add(before[index]);
    if (now.epoch !== last.epoch || after.length < before.length)
      index = after.findIndex((service) => versions.has(service));
    last = now;
    return index < 0 ? undefined : index;
  }
  signal.addEventListener('abort', useStore.subscribe(place));
  return place;
}
