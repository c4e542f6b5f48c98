import { memo, type ReactElement, useDeferredValue, useMemo } from 'react';
import { builtCell } from '../../scenario/built-cell.ts';
import { describeSystem, listSystem, serviceName } from '../../scenario/describe.ts';
import { type ScenarioCell, withRates } from '../../scenario/systems.ts';
import { useScenario } from '../../state/store.ts';
import { useLast } from '../../state/use-last.ts';
import { PlotFigure } from '../charts/PlotFigure.tsx';
import { barSpec } from '../charts/spec.ts';
import { formatPercent } from '../format.ts';
import { DistanceChart } from './DistanceChart.tsx';
import { LogChart } from './LogChart.tsx';
import './cell.css';

interface Props {
  /** Possible. */
  system: ScenarioCell;
  service: number;
  stale: boolean;
}

const Charts = memo(function Charts({ system, service, stale }: Props): ReactElement {
  const { radio, services } = system;
  const { cell, built } = builtCell(radio, services[service].bitrate);
  const { cqiShares, prbsByCqi, demandInPrbs, outOfCoverage } = built!;
  const rates = useMemo(() => withRates(services[service]), [services, service]);
  const owner = services.length > 1 ? serviceName(services, service) : undefined;
  const cqis = cqiShares.map((_, i) => i + 1);
  const parameters = listSystem(system);
  const coverage = cell.source === 'geometry' ? ` Out of coverage: ${formatPercent(outOfCoverage, 2)}.` : '';
  const shared = { caption: () => `${describeSystem(system)}.${coverage}`, stale, busy: stale };
  const share = { label: cell.source === 'log' ? 'Share of the time' : 'Share of sessions', percent: true };

  return (
    <div className="cell-charts">
      {cell.source === 'geometry' && (
        <DistanceChart {...{ cell, owner, parameters }} service={rates} {...shared} />
      )}
      {cell.source === 'log' && <LogChart log={cell.log!} {...shared} />}
      <PlotFigure
        {...shared}
        height={190}
        title="Channel quality"
        spec={barSpec('CQI', share, cqis, cqiShares)}
        table={() => ({
          parameters: [...parameters, ['Share out of coverage', outOfCoverage]],
          columns: ['CQI', 'Share', owner ? `PRBs of ${owner}` : 'PRBs'],
          rows: cqis.map((cqi, i) => [cqi, cqiShares[i], prbsByCqi[i]]),
        })}
      />
      <PlotFigure
        {...shared}
        height={190}
        title={`PRBs that a session${owner ? ` of ${owner}` : ''} needs`}
        spec={barSpec(
          'PRBs',
          share,
          demandInPrbs.map(({ prbs }) => prbs),
          demandInPrbs.map(({ probability }) => probability),
        )}
        table={() => ({
          parameters,
          columns: ['PRBs', 'Probability'],
          rows: demandInPrbs.map(({ prbs, probability }) => [prbs, probability]),
        })}
      />
    </div>
  );
});

/** What the cell asks of the chosen service's sessions: by distance or over time, and in all. The curves go first. */
export default function CellCharts(): ReactElement | null {
  const latest = useScenario((scenario) => scenario.cell.system);
  const chosen = useScenario((scenario) => scenario.cell.service);
  const wanted = useMemo(() => ({ system: latest, service: chosen }), [latest, chosen]);
  const deferred = useDeferredValue(wanted);
  const { system, service } = deferred;
  const shown = useLast(builtCell(system.radio, system.services[service].bitrate).built && deferred);
  return shown ? <Charts {...shown} stale={shown !== wanted} /> : null;
}
