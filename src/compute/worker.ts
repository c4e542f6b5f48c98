import { expose } from 'comlink';
import { Runner } from './runner.ts';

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

expose(new Runner(pause));
