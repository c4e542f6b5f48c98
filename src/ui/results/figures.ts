/** The headline figures of one system. */
import type { PointResult } from '../../compute/jobs.ts';
import type { Table } from '../../scenario/csv.ts';
import { counterparts, listSystem, serviceName } from '../../scenario/describe.ts';
import { metricInfo, type Quantity } from '../../scenario/labels.ts';
import { plotsOf, type View } from '../../scenario/scenario.ts';
import type { Approach } from '../../scenario/subject.ts';
import { capacityOf, type ScenarioSystem } from '../../scenario/systems.ts';
import { asSwitched, DOUBTS, meanOf, type Origin, type Reading, readingAt } from './intervals.ts';
import { chainNames } from './wording.ts';

export interface SolvedPoint extends Approach {
  system: ScenarioSystem;
  result: PointResult;
}

export interface HeadlineFigure {
  quantity: Quantity;
  /** By the chain. */
  solved?: number;
  simulated: Reading;
  /** The baseline's. */
  before?: number;
}

export interface HeadlineRow {
  /** Undefined for all together. */
  service?: number;
  name: string;
  figures: HeadlineFigure[];
}

export function figureAt(
  point: SolvedPoint | undefined,
  origin: Origin,
  quantity: Quantity,
  service?: number,
): Reading {
  return point && readingAt(point.result, { origin, service }, quantity, capacityOf(point.system));
}

export function headlineQuantities(system: ScenarioSystem, termination: View['termination']): Quantity[] {
  const plots = plotsOf(system);
  const preemption: Quantity[] = plots.includes('preemption') ? [asSwitched('preemption', termination)] : [];
  return [
    'blocking',
    termination,
    ...preemption,
    plots.includes('outage') ? 'outage' : 'meanCustomers',
    'utilisation',
  ];
}

/** A row for each service, and where there are several, one for all. */
export function headlineRows(
  system: ScenarioSystem,
  termination: View['termination'],
  point?: SolvedPoint,
  baseline?: SolvedPoint,
): HeadlineRow[] {
  const places = baseline ? counterparts(baseline.system, system) : [];
  const { services } = system;
  return [...services.keys(), ...(services.length > 1 ? [undefined] : [])].map((service) => {
    // A single service is set against the whole baseline, whatever that was made of.
    const whole = service === undefined || services.length === 1;
    const comparable = whole || places[service] !== undefined ? baseline : undefined;
    return {
      service,
      name: service === undefined ? 'All' : serviceName(services, service),
      figures: headlineQuantities(system, termination).map((quantity) => ({
        quantity,
        solved: meanOf(figureAt(point, 'exact', quantity, service)),
        simulated: figureAt(point, 'simulated', quantity, service),
        before: meanOf(
          figureAt(
            comparable,
            baseline?.simulated ? 'simulated' : 'exact',
            quantity,
            whole ? undefined : places[service],
          ),
        ),
      })),
    };
  });
}

/** The cells of a CSV row under “Simulated”, “Half-width (95%)”, “Upper bound” and “Note”. */
export const SIMULATED_COLUMNS = ['Simulated', 'Half-width (95%)', 'Upper bound', 'Note'];

export function simulatedCells(reading: Reading): Table['rows'][number] {
  if (typeof reading !== 'object') return [reading ?? null, null, null, null];
  const { mean, halfWidth, doubt, atMost = null } = reading;
  return doubt ? [null, null, atMost, DOUBTS[doubt]] : [mean, halfWidth, null, null];
}

export function headlineTable(point: Omit<SolvedPoint, 'result'>, rows: HeadlineRow[]): Omit<Table, 'title'> {
  const ifSolved = <Item>(item: Item): Item[] => (point.chain ? [item] : []);
  const ofArrivals = rows[0].figures
    .filter(({ quantity }) => quantity === 'preemptionOffered')
    .map((): [string, string] => ['Pre-emption', 'a share of all arrivals']);
  return {
    parameters: [...listSystem(point.system), ...ofArrivals],
    columns: ['Service', 'Metric', ...ifSolved(chainNames(point).label), ...SIMULATED_COLUMNS],
    rows: rows.flatMap(({ name, figures }) =>
      figures.map(({ quantity, solved, simulated }) => [
        name,
        metricInfo(quantity, point.system).label,
        ...ifSolved(solved ?? null),
        ...simulatedCells(simulated),
      ]),
    ),
  };
}
