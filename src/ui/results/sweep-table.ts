import type { System } from '../../model/system/system.ts';
import type { Table } from '../../scenario/csv.ts';
import { listSystem, parameterName } from '../../scenario/describe.ts';
import type { View } from '../../scenario/scenario.ts';
import type { Curves } from '../../state/curves.ts';
import { errorSeries, type LossSeries, probabilitySeries, type Shown, terminationMeaning } from './series.ts';
import type { Picture } from './use-picture.ts';

/** What the charts and the table of Explore all show. */
export interface SweepDisplay {
  picture: Picture;
  baseline?: { system: System; curves: Curves };
  view: Shown & Pick<View, 'logAxis'>;
  stale: boolean;
  busy: boolean;
  gaps?: string;
}

export const QUANTITIES = {
  probability: { prefix: '', seriesOf: probabilitySeries },
  error: { prefix: 'Relative error: ', seriesOf: errorSeries },
};

export type Quantity = keyof typeof QUANTITIES;

/** The numbers behind the chosen panels, for export. */
export function sweepTable(
  { picture, baseline, view }: SweepDisplay,
  quantities: Quantity[],
): Omit<Table, 'title'> {
  const { parameter } = picture.sweep;
  const columnsOf = (curves: Curves, lead: string): Pick<LossSeries, 'label' | 'ys'>[] =>
    quantities.flatMap((quantity) => {
      const { prefix, seriesOf } = QUANTITIES[quantity];
      return seriesOf(curves, view).map(({ label, ys }) => ({ label: lead + prefix + label, ys }));
    });
  const columns = [
    ...columnsOf(picture.curves, ''),
    ...(baseline ? columnsOf(baseline.curves, 'Baseline: ') : []),
  ];
  return {
    parameters: [
      ...listSystem(picture.system, [parameter]),
      ['Termination', terminationMeaning(view)],
      ...(baseline ? listSystem(baseline.system, [parameter], 'Baseline: ') : []),
    ],
    columns: [parameterName(parameter), ...columns.map((column) => column.label)],
    rows: picture.curves.values.map((value, i) => [value, ...columns.map((column) => column.ys[i])]),
  };
}
