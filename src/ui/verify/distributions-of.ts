/** The steady state as the charts and tables that Verify shows. */
import type { MixAnalysis } from '../../model/analyse.ts';
import type { Metric } from '../../model/system/metrics.ts';
import type { Mix } from '../../model/system/mix.ts';
import { serviceName } from '../../scenario/describe.ts';
import { barSpec, type PlotSpec } from '../charts/spec.ts';
import { formatNumber, formatPercent } from '../format.ts';
import { serviceColor } from '../results/styles.ts';

/** The charts end where the bars fall below this share of the tallest. */
const VISIBLE = 1e-3;

export interface Distribution {
  title: string;
  about: string;
  columns: [string, string];
  rows: [number, number][];
  spec: PlotSpec;
}

function visibleSpan(weights: number[]): [number, number] {
  const floor = VISIBLE * weights.reduce((a, b) => Math.max(a, b));
  return [
    weights.findIndex((weight) => weight > floor),
    weights.findLastIndex((weight) => weight > floor) + 1,
  ];
}

function distribution(
  title: string,
  about: string,
  columns: [string, string],
  rows: [number, number][],
  span: number[],
  color?: string,
): Distribution {
  const shown = rows.slice(...span);
  const spec = barSpec(
    columns[0],
    { label: columns[1], percent: true },
    shown.map(([x]) => x),
    shown.map(([, y]) => y),
    color,
  );
  return { title, about, columns, rows, spec };
}

export function distributionsOf(
  mix: Mix,
  { metrics, distributions }: Omit<MixAnalysis, 'diagnostics'>,
): Distribution[] {
  const { occupied, customers, blockingBySize } = distributions;
  const several = mix.services.length > 1;
  const mean = (metric: Metric): string => {
    const parts = metrics.services.map(
      (own, k) => `${serviceName(mix.services, k)} ${formatNumber(own[metric], 3)}`,
    );
    return `The mean is ${formatNumber(metrics.overall[metric])}${several ? `: ${parts.join(', ')}` : ''}.`;
  };
  return [
    distribution(
      'Occupied units',
      `The share of time with so many units in use. ${mean('meanOccupied')}`,
      ['Occupied units', 'Probability'],
      [...occupied.entries()],
      visibleSpan(occupied),
    ),
    distribution(
      'Customers in service',
      `The share of time with so many customers. ${mean('meanCustomers')}`,
      ['Customers', 'Probability'],
      [...customers.entries()],
      visibleSpan(customers),
    ),
    ...blockingBySize.map((sizes, k) =>
      distribution(
        several ? `Who is turned away: ${serviceName(mix.services, k)}` : 'Who is turned away',
        `Blocking by the size of the demand. Over all sizes it is ${formatPercent(metrics.services[k].blocking)}.`,
        ['Units asked for', 'Blocking'],
        sizes.map(({ units, blocking }) => [units, blocking]),
        mix.services[k].demand.kind === 'geometric' ? visibleSpan(sizes.map((size) => size.probability)) : [],
        serviceColor(k),
      ),
    ),
  ];
}
