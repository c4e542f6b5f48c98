import { quote } from '../../model/error.ts';
import { type DemandClass, type Question, refusal } from '../refusal.ts';
import { listed } from '../wording.ts';
import type { DemandReading } from './reading.ts';

/** The class named `only`. Without that choice the classes are refused, since a demand can be only one of them. */
export function oneClass(classes: DemandClass[], only: string | undefined, shown?: Question): DemandReading {
  const picked = classes.find(({ name }) => name === only);
  if (picked) return { demand: picked.demand, notes: [`Read the class ${quote(only)} alone.`] };
  const names = classes.map(({ name }) => name);
  const choices = [{ option: 'only', candidates: names }];
  throw refusal(
    `There are ${classes.length} demands here, for ${listed(names, 'and')}. Make each a service, or choose one.`,
    { classes, question: { columns: [], rows: [], ...shown, choices } },
  );
}
