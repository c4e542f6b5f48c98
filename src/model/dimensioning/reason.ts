/** How a search says why it has no answer. */
import { type Service, serviceLabel } from '../system/mix.ts';

/** Words, with each service that they name given by its index. */
export type Phrase = (string | { service: number })[];

export interface Reason {
  reason: string;
  /** Where the reason names a service: the same words, for a caller that has its own names to put in. */
  phrase?: Phrase;
}

/** What the user counts capacity in, and how many of the chain's units make one. */
export interface Unit {
  name: string;
  size: number;
}

export const UNITS: Unit = { name: 'units', size: 1 };

type Named = { services: Pick<Service, 'name'>[] };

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
export function amount(units: number, { name, size }: Unit, digits = 5): string {
  return `${rounded(units / size, digits)} ${name}`;
}
