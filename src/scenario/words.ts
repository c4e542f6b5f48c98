/** What the page calls the parts of each system: the paper's words, and a planner's. */
import { type Kind, kindOf, type Solvable } from './systems.ts';

export interface Words {
  kind: Kind;
  /** As the switch names it. */
  name: string;
  system: string;
  customer: string;
  customers: string;
  servers: string;
  units: string;
  sources: string;
  /** What is solved, and not simulated. */
  chain: string;
}

export const WORDS: Record<Kind, Words> = {
  model: {
    kind: 'model',
    name: 'paper’s model',
    system: 'system',
    customer: 'customer',
    customers: 'customers',
    servers: 'servers',
    units: 'units',
    sources: 'sources',
    chain: 'the chain',
  },
  cell: {
    kind: 'cell',
    name: 'radio cell',
    system: 'cell',
    customer: 'session',
    customers: 'sessions',
    servers: 'sessions at once',
    units: 'PRBs',
    sources: 'subscribers',
    chain: 'the paper’s model',
  },
};

export function wordsOf(system: Solvable): Words {
  return WORDS[kindOf(system)];
}

/** As a sentence or a label starts. */
export function capitalised(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/** “a, b, and c”. */
export function listed(items: string[]): string {
  return new Intl.ListFormat('en').format(items);
}
