import { expose } from 'comlink';
import { Runner } from './runner.ts';
import { moved, packer, unpacker } from './wire.ts';

// A message to oneself queues behind the page's messages, without the 4 ms that a nested timer waits.
const channel = new MessageChannel();
const waiting: (() => void)[] = [];
channel.port1.onmessage = () => waiting.shift()?.();

function pause(): Promise<void> {
  return new Promise((resume) => {
    waiting.push(resume);
    channel.port2.postMessage(null);
  });
}

const runner = new Runner(pause);
const [pack, unpack] = [packer(), unpacker()];

/** The runner as spawn.ts calls it. */
const remote: Pick<Runner, keyof Runner> = {
  connect: (listener, delegate) =>
    runner.connect(
      (id, progress) => listener(id, moved(progress)),
      (id, jobs) => delegate(id, moved(pack(jobs))),
    ),
  run: async (id, job) => moved(await runner.run(id, unpack(job))),
  cancel: (id) => runner.cancel(id),
  hasGrownLarge: () => runner.hasGrownLarge(),
};

expose(remote);
