import { proxy, releaseProxy, wrap } from 'comlink';
import type { Connection, Spawn } from './pool.ts';
import type { Delegate, Runner } from './runner.ts';
import { neverStarted } from './unloaded.ts';
import { moved, packer, unpacker } from './wire.ts';

/** Starts a Web Worker and connects to it through comlink. */
export const spawnWorker: Spawn = (listener, onDeath, delegate): Connection => {
  const worker = new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' });
  worker.onerror = worker.onmessageerror = (event: Event) => {
    event.preventDefault();
    onDeath(neverStarted(event) ? 'unloaded' : 'died');
  };
  const remote = wrap<Runner>(worker);
  const [pack, unpack] = [packer(), unpacker()];
  const runParts: Delegate = async (id, jobs) => moved(await delegate(id, unpack(jobs)), true);
  void remote.connect(proxy(listener), proxy(runParts));
  return {
    // The job is copied, as the pool needs it again if this worker dies.
    run: (id, job) => remote.run(id, pack(job)),
    cancel: (id) => void remote.cancel(id),
    hasGrownLarge: () => remote.hasGrownLarge(),
    close() {
      remote[releaseProxy]();
      worker.terminate();
    },
  };
};
