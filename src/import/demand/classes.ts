import { quote } from '../../model/error.ts';
import { ask, type Column } from '../columns/columns.ts';
import type { DemandClass } from '../refusal.ts';
import { listed } from '../wording.ts';
import type { DemandReading } from './reading.ts';

/** The class named `only`. Without that choice the classes are refused, since a demand can be only one of them. */
export function oneClass(
  classes: DemandClass[],
  only: string | undefined,
  shown: Column[] = [],
): DemandReading {
  const picked = classes.find(({ name }) => name === only);
  if (picked) return { demand: picked.demand, notes: [`Read the class ${quote(only)} alone.`] };
  const found = `There are ${classes.length} demands here, for ${listed(classes, 'and')}.`;
  throw Object.assign(ask(`${found} Make each a service, or choose one.`, shown, { only: classes }), {
    classes,
  });
}
