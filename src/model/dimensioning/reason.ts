/** How a search says why it has no answer. */
import { type Service, serviceLabel } from '../system/mix.ts';

/** Words, with each service that they name given by its index. */
export type Phrase = (string | { service: number })[];

export interface Reason {
  reason: string;
  /** Where the reason names a service: the same words, for a caller that has its own names to put in. */
  phrase?: Phrase;
}

/** The words in which the user knows a system. */
export interface Terms {
  /** What capacity is counted in, and how many of the chain's units make one. */
  units: string;
  unitSize: number;
  servers: string;
  customers: string;
  source: string;
  signals: string;
  /** The names of the two numbers. */
  N: string;
  R: string;
  /** How a sentence that blames a resource begins. */
  blame: { servers: string; capacity: string };
}

export const MODEL_TERMS: Terms = {
  units: 'units',
  unitSize: 1,
  servers: 'servers',
  customers: 'customers',
  source: 'source',
  signals: 'signals',
  N: 'N',
  R: 'R',
  blame: { servers: 'Servers are the limit', capacity: 'Capacity is the limit' },
};

export type Named = { services: Pick<Service, 'name'>[] };

/** A template tag that keeps the services in its parts apart from the words. */
export function phrase(words: TemplateStringsArray, ...parts: (string | number | Phrase)[]): Phrase {
  return words.flatMap((text, i) => {
    const part = parts[i] ?? '';
    return Array.isArray(part) ? [text, ...part] : [text + part];
  });
}

export function reasonOf({ services }: Named, words: Phrase): Reason {
  const texts = words.map((part) => (typeof part === 'string' ? part : serviceLabel(services, part.service)));
  return { reason: texts.join(''), ...(words.some((part) => typeof part !== 'string') && { phrase: words }) };
}

/** Names the service, where there are several. */
export function forService({ services }: Named, service: number): Phrase {
  return services.length > 1 ? [' for ', { service }] : [];
}

export function rounded(value: number, digits = 3): string {
  return value.toLocaleString('en-US', { maximumSignificantDigits: digits });
}

export function percent(share: number): string {
  return `${rounded(100 * share)}%`;
}

/** A number of the chain's units, as the user counts them. */
export function amount(units: number, terms: Terms, digits = 5): string {
  return `${rounded(units / terms.unitSize, digits)} ${terms.units}`;
}
