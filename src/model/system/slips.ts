/** Fields that we do not know are allowed, so a misspelt option would pass without a word. These warnings name it. */
import { quote } from '../error.ts';
import type { Demand } from './demand.ts';
import { MIX_FIELDS } from './methods.ts';
import { type Mix, serviceLabel } from './mix.ts';
import type { System } from './system.ts';

export interface Warned {
  /** Sentences on fields of the input that look misspelt. Absent if there are none. */
  warnings?: string[];
}

/** A shorter name is one letter away from too many that mean something else. */
const MIN_LETTERS = 4;

function lettersOf(name: string): string {
  return name.toLowerCase().replace(/[-_ ]/g, '');
}

/** Whether the names differ only in case and separators, and in one letter: added, dropped, changed or swapped. */
function isSlip(typed: string, real: string): boolean {
  const [a, b] = [lettersOf(typed), lettersOf(real)];
  if (a === b) return true;
  if (b.length < MIN_LETTERS) return false;
  let at = 0;
  while (a[at] === b[at]) at++;
  const agreeAfter = (inA: number, inB: number): boolean => a.slice(at + inA) === b.slice(at + inB);
  const swapped = a[at] === b[at + 1] && a[at + 1] === b[at] && agreeAfter(2, 2);
  return swapped || agreeAfter(1, 1) || agreeAfter(1, 0) || agreeAfter(0, 1);
}

/** A sentence for each unknown field that is a slip away from a known one that is absent. `owner` opens the sentence. */
export function slipsIn(given: object, known: readonly string[], owner?: string): string[] {
  const isAbsent = (field: string): boolean => Reflect.get(given, field) === undefined;
  const warnings: string[] = [];
  for (const field of Object.keys(given)) {
    if (known.includes(field) || isAbsent(field)) continue;
    const meant = known.find((real) => isAbsent(real) && isSlip(field, real));
    if (!meant) continue;
    const warning = `${quote(field)} is not a known field and has no effect. Did you mean “${meant}”?`;
    warnings.push(owner ? `${owner}: ${warning}` : warning);
  }
  return warnings;
}

function demandSlips(demand: Demand, owner?: string): string[] {
  return demand.kind === 'geometric' ? slipsIn(demand, ['keepTail'], owner) : [];
}

/** The slips in a valid mix. */
export function mixSlips(mix: Mix): string[] {
  const ofServices = mix.services.flatMap((service, k) => {
    const label = serviceLabel(mix.services, k);
    return [...slipsIn(service, MIX_FIELDS, label), ...demandSlips(service.demand, label)];
  });
  return [...slipsIn(mix, MIX_FIELDS), ...ofServices];
}

/** The slips in a valid system. A mix's option would be refused there, so one that is misspelt counts too. */
export function systemSlips(system: System): string[] {
  return [...slipsIn(system, MIX_FIELDS), ...demandSlips(system.demand)];
}

/** The result with these warnings after its own, or the result itself if there are none. */
export function withWarnings<Result extends object>(result: Result, warnings: string[]): Result & Warned {
  if (warnings.length === 0) return result;
  return { ...result, warnings: [...((result as Warned).warnings ?? []), ...warnings] };
}
