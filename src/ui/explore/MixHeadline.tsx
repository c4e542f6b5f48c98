import type { ReactElement } from 'react';
import type { ByService } from '../../model/system/metrics.ts';
import { isSystem } from '../../model/system/system.ts';
import type { Table } from '../../scenario/csv.ts';
import { counterparts, listMix, serviceName } from '../../scenario/describe.ts';
import { METRICS } from '../../scenario/labels.ts';
import { isExact, type Quantity } from '../../scenario/scenario.ts';
import { useScenario } from '../../state/store.ts';
import { TableCard } from '../charts/TableCard.tsx';
import { formatChange, formatNumber, formatPercent, relativeChange } from '../format.ts';
import { DOUBTS, estimateOf, formatInterval } from '../results/intervals.ts';
import { chainLabel } from '../results/picture.ts';
import { valueOf } from '../results/series.ts';
import type { Point } from '../results/use-point.ts';
import { ServiceDot } from '../system/Services.tsx';
import type { BackgroundSimulation } from './use-background-simulation.ts';

interface Props {
  point: Point;
  baseline: Point;
  simulation: BackgroundSimulation;
}

function missing(coming: boolean): string {
  return coming ? '…' : '—';
}

/** The headline figures of each service and of all together, with a simulation beside an estimate. */
export function MixHeadline({ point, baseline, simulation }: Props): ReactElement {
  const termination = useScenario((scenario) => scenario.view.termination);
  const latest = useScenario((scenario) => scenario.mix);
  const shown = point.shown && !isSystem(point.shown.mix) ? point.shown : undefined;
  const mix = shown?.mix ?? latest;
  const estimate = !isExact(mix);
  const simulated = point.stale && shown ? undefined : simulation.estimates;
  const pinned = baseline.stale ? undefined : baseline.shown;
  const places = pinned ? counterparts(pinned.mix, mix) : [];
  const quantities: Quantity[] = ['blocking', termination, 'meanCustomers', 'utilisation'];

  const pick = <Value,>(all: ByService<Value> | undefined, k: number | undefined): Value | undefined =>
    k === undefined ? all?.overall : all?.services[k];
  const rows = [...mix.services.keys(), ...(mix.services.length > 1 ? [undefined] : [])].map((k) => ({
    k,
    name: k === undefined ? 'All' : serviceName(mix.services, k),
    cells: quantities.map((quantity) => {
      const metrics = pick(shown?.result.exact?.metrics, k);
      const estimates = pick(simulated, k);
      const old =
        k === undefined || places[k] !== undefined
          ? pick(pinned?.result.exact?.metrics, k === undefined ? k : places[k])
          : undefined;
      return {
        quantity,
        value: metrics && valueOf(quantity, metrics, mix.capacity),
        before: old && valueOf(quantity, old, pinned!.mix.capacity),
        interval: estimates && estimateOf(quantity, estimates, mix.capacity),
      };
    }),
  }));

  const table = (): Omit<Table, 'title'> => ({
    parameters: listMix(mix),
    columns: ['Service', 'Metric', chainLabel(estimate), 'Simulated', 'Half-width (95%)', 'Note'],
    rows: rows.flatMap(({ name, cells }) =>
      cells.map(({ quantity, value, interval }) => [
        name,
        METRICS[quantity].label,
        value ?? null,
        ...(interval?.reliable
          ? [interval.mean, interval.halfWidth, null]
          : [null, null, interval ? DOUBTS[interval.doubt!] : null]),
      ]),
    ),
  });

  return (
    <div className="mix-headline">
      <TableCard
        title={estimate ? 'Estimated, and simulated with 95% intervals' : 'Exact figures'}
        table={table}
        stale={point.stale}
        busy={point.busy || simulation.running}
        note={
          <>
            The paper’s approximations are not defined for several services or a guard.{' '}
            {estimate &&
              mix.services.length > 1 &&
              'The chain forgets which customers are present, and so tends to overstate losses.'}
          </>
        }
      >
        <thead>
          <tr>
            <th scope="col" className="words">
              Service
            </th>
            {quantities.map((quantity) => (
              <th key={quantity} scope="col" title={METRICS[quantity].hint}>
                {METRICS[quantity].label}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map(({ k, name, cells }) => (
            <tr key={k ?? 'all'} className={k === undefined ? 'total' : undefined}>
              <th scope="row" className="words" title={name}>
                {k !== undefined && <ServiceDot index={k} />}
                {name}
              </th>
              {cells.map(({ quantity, value, before, interval }) => {
                const percent = quantity !== 'meanCustomers';
                const format = percent ? formatPercent : formatNumber;
                const change = relativeChange(value, before);
                return (
                  <td key={quantity}>
                    <b>{value === undefined ? missing(point.busy) : format(value)}</b>{' '}
                    {estimate && (
                      <small>
                        {interval ? formatInterval(interval, percent) : missing(simulation.running)}
                      </small>
                    )}
                    {change !== null && (
                      <small className="change">{formatChange(change)} from baseline</small>
                    )}
                  </td>
                );
              })}
            </tr>
          ))}
        </tbody>
      </TableCard>
    </div>
  );
}
