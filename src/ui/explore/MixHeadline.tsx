import type { ReactElement } from 'react';
import { metricInfo } from '../../scenario/labels.ts';
import { terminationOf } from '../../scenario/scenario.ts';
import { type Approach, approachOf } from '../../scenario/subject.ts';
import { isCell, type ScenarioSystem } from '../../scenario/systems.ts';
import { useScenario } from '../../state/store.ts';
import { TableCard } from '../charts/TableCard.tsx';
import { formatChange, relativeChange } from '../format.ts';
import { headlineQuantities, headlineRows, headlineTable } from '../results/figures.ts';
import { formatReading, isShare, meanOf, type Reading } from '../results/intervals.ts';
import type { Point } from '../results/use-point.ts';
import { ServiceDot } from '../system/Services.tsx';

interface Props {
  system: ScenarioSystem;
  point: Point;
  baseline: Point;
}

const TITLES = {
  exact: 'Exact figures',
  estimate: 'Estimated, and simulated with 95% intervals',
  none: 'Simulated, with 95% intervals',
};

function noteOn(system: ScenarioSystem, { chain }: Approach): string | undefined {
  if (isCell(system)) return undefined;
  if (!chain)
    return 'The chain cannot follow unequal priorities, or sources among several services, so this system is only simulated.';
  const undefinedHere =
    'The paper’s approximations are not defined for several services, a guard or sources.';
  if (chain !== 'estimate' || system.services.length === 1) return undefinedHere;
  return `${undefinedHere} The chain forgets who is in service: it is typically off by a few percent of a loss, but can be several times too low, or twice too high.`;
}

/** The headline figures of each service and of all together, with a simulation beside an estimate. */
export function MixHeadline({ system: latest, point, baseline }: Props): ReactElement {
  const termination = useScenario(terminationOf);
  const shown = point.shown?.approximated ? undefined : point.shown;
  const about = shown ?? { system: latest, ...approachOf([latest]) };
  const { system, chain } = about;
  const rows = headlineRows(system, termination, shown, baseline.stale ? undefined : baseline.shown);
  const checked = chain === 'estimate' || (chain === 'exact' && !!shown?.result.failure);

  return (
    <div className="mix-headline">
      <TableCard
        title={TITLES[chain ?? 'none']}
        table={() => headlineTable(about, rows)}
        stale={point.stale}
        busy={point.busy || point.checking}
        note={noteOn(system, about)}
      >
        <thead>
          <tr>
            <th scope="col" className="words">
              Service
            </th>
            {headlineQuantities(system, termination).map((quantity) => (
              <th key={quantity} scope="col" title={metricInfo(quantity, system).hint}>
                {metricInfo(quantity, system).label}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map(({ service, name, figures }) => (
            <tr key={service ?? 'all'} className={service === undefined ? 'total' : undefined}>
              <th scope="row" className="words" title={name}>
                {service !== undefined && <ServiceDot index={service} />}
                {name}
              </th>
              {figures.map(({ quantity, solved, simulated, before }) => {
                const text = (reading: Reading, coming: boolean): string =>
                  reading !== undefined ? formatReading(reading, isShare(quantity)) : coming ? '…' : '—';
                const main = chain ? solved : simulated;
                const change = relativeChange(meanOf(main), before);
                return (
                  <td key={quantity}>
                    <b>{text(main, point.busy)}</b>{' '}
                    {checked && <small>{text(simulated, point.checking)}</small>}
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
