import { proxy, releaseProxy, wrap } from 'comlink';
import type { Connection, Spawn } from './pool.ts';
import type { Runner } from './runner.ts';

/** Starts a Web Worker and connects to it through comlink. */
export const spawnWorker: Spawn = (listener, onDeath, delegate): Connection => {
  const worker = new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' });
  worker.onerror = worker.onmessageerror = (event: Event) => {
    event.preventDefault();
    onDeath();
  };
  const remote = wrap<Runner>(worker);
  void remote.connect(proxy(listener), proxy(delegate));
  return {
    run: (id, job) => remote.run(id, job),
    cancel: (id) => void remote.cancel(id),
    hasGrownLarge: () => remote.hasGrownLarge(),
    close() {
      remote[releaseProxy]();
      worker.terminate();
    },
  };
};
