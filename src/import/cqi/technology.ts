// A drive test falls back on LTE where 5G ends, and goes on writing its CQI in the same column.
import type { Column } from '../columns/columns.ts';
import { simplify } from '../table/labels.ts';
import type { Value } from '../table/table.ts';
import { isMissing } from '../table/values.ts';

const LABEL = /\b(rat|tech\w*|(network|radio|data|access) (mode|type)|network|system)\b/;
const NR = /(?<![a-z\d.])(5g|nr|n?sa|en-?dc)(?![a-z])|nr5g|5gnr/i;
const LTE = /(?<![a-z\d.])(4g|lte|e-?utran?)(?![a-z])/i;

/** A link of both, such as “LTE+NR”, counts as 5G. */
export function technologyOf(value: Value | undefined): 'lte' | 'nr' | undefined {
  if (typeof value !== 'string') return undefined;
  return NR.test(value) ? 'nr' : LTE.test(value) ? 'lte' : undefined;
}

/** The column that names each row's technology. One whose first rows name both goes before one that is only headed so. */
export function findTechnology(columns: Column[]): Column | undefined {
  const isHeaded = ({ label }: Column): boolean => LABEL.test(simplify(label));
  const texts = columns.filter(({ numeric, timed }) => !numeric && !timed);
  const naming = texts.filter((column) => {
    const given = column.values.filter((value) => !isMissing(value));
    return given.filter(technologyOf).length > (isHeaded(column) ? 0 : given.length / 2);
  });
  const namesBoth = ({ values }: Column): boolean =>
    new Set(values.flatMap((one) => technologyOf(one) ?? [])).size > 1;
  return naming.find(namesBoth) ?? naming.find(isHeaded) ?? naming[0] ?? texts.find(isHeaded);
}
