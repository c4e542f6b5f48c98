import { memo, type ReactElement, useDeferredValue, useMemo } from 'react';
import type { CellPortrait } from '../../radio/traffic/survey.ts';
import type { Source } from '../../radio/cell.ts';
import { SOURCES } from '../../radio/inputs.ts';
import type { Table } from '../../scenario/csv.ts';
import { describeSystem, listSystem, serviceName } from '../../scenario/describe.ts';
import { cellOf, type ScenarioCell, withRates } from '../../scenario/systems.ts';
import { useScenario } from '../../state/store.ts';
import { useLast } from '../../state/use-last.ts';
import type { FigureProps } from '../charts/Figure.tsx';
import { PlotFigure } from '../charts/PlotFigure.tsx';
import { barSpec } from '../charts/spec.ts';
import { formatAmount, formatPercent } from '../format.ts';
import { DistanceChart } from './DistanceChart.tsx';
import { LogChart } from './LogChart.tsx';
import { SinrChart } from './SinrChart.tsx';
import { SiteMap } from './SiteMap.tsx';
import { useCellFacts } from './use-built-cell.ts';
import './cell.css';

interface Shown {
  /** It covers somebody. */
  system: ScenarioCell;
  facts: CellPortrait;
  service: number;
}

interface SourceProps extends Shown {
  /** The service's name, where there are several. */
  owner?: string;
  figure: Pick<FigureProps, 'caption' | 'stale' | 'busy'> & { parameters: Table['parameters'] };
}

const NETWORK_HEIGHT = 290;

function Geometry({ system, facts, service, owner, figure }: SourceProps): ReactElement {
  const { radio, services } = system;
  const rates = useMemo(() => withRates(services[service]), [services, service]);
  if (!facts.map) return <DistanceChart cell={cellOf(radio)} service={rates} owner={owner} {...figure} />;
  return (
    <>
      <SinrChart percentiles={facts.sinrPercentiles!} height={NETWORK_HEIGHT} {...figure} />
      <SiteMap map={facts.map} radius={radio.radius} height={NETWORK_HEIGHT - 24} {...figure} />
    </>
  );
}

function Log({ system, figure }: SourceProps): ReactElement {
  return <LogChart log={system.radio.log!} {...figure} />;
}

/** The charts that a source has of its own, and what its CQIs are shares of. */
const BY_SOURCE: Record<Source, { Own?: (props: SourceProps) => ReactElement; share: string }> = {
  geometry: { Own: Geometry, share: 'Share of sessions' },
  counts: { share: 'Share of sessions' },
  log: { Own: Log, share: 'Share of the time' },
};

/** What follows from the inputs, for every export. */
function listFacts({ system, facts }: Shown): [name: string, share: number][] {
  const { outOfCoverage, neighbourLoad } = facts;
  const listed: [string, number][] = [];
  if (SOURCES[system.radio.source].located) listed.push(['Share out of coverage', outOfCoverage]);
  if (neighbourLoad !== undefined) listed.push(['Neighbours’ load that held', neighbourLoad]);
  return listed;
}

const Charts = memo(function Charts(props: Shown & { stale: boolean; busy: boolean }): ReactElement {
  const { system, facts, service, stale, busy } = props;
  const { cqiShares, userRate } = facts;
  const { prbsByCqi, demandInPrbs } = facts.services[service];
  const { Own, share: label } = BY_SOURCE[system.radio.source];
  const share = { label, percent: true };
  const owner = system.services.length > 1 ? serviceName(system.services, service) : undefined;
  const cqis = cqiShares.map((_, i) => i + 1);
  const listed = listFacts(props);
  const parameters = [...listSystem(system), ...listed];
  const told = listed.map(([name, value]) => ` ${name}: ${formatPercent(value, 2)}.`);
  const shared = { caption: () => `${describeSystem(system)}.${told.join('')}`, stale, busy };

  return (
    <div className="cell-charts">
      {Own && <Own {...{ system, facts, service, owner }} figure={{ ...shared, parameters }} />}
      <PlotFigure
        {...shared}
        height={190}
        title="Channel quality"
        spec={{
          ...barSpec('CQI', share, cqis, cqiShares),
          note: `A user alone on the carrier: mean ${formatAmount(userRate.mean, 3)} Mbit/s, 5th percentile ${formatAmount(userRate.edge, 2)} Mbit/s.`,
        }}
        table={() => ({
          parameters: [
            ...parameters,
            ['Mean rate of a lone user (Mbit/s)', userRate.mean],
            ['Its 5th percentile (Mbit/s)', userRate.edge],
          ],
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

/** The cell's channel, and what it asks of the chosen service's sessions. The curves go first. */
export default function CellCharts(): ReactElement | null {
  const { shown, stale, busy } = useCellFacts();
  const service = useScenario((scenario) => scenario.cell.service);
  const fresh = useMemo(
    () => (shown?.facts.covered && !stale ? { ...shown, service } : undefined),
    [shown, stale, service],
  );
  const drawn = useDeferredValue(useLast(fresh));
  return drawn ? <Charts {...drawn} stale={drawn !== fresh} busy={busy || drawn !== fresh} /> : null;
}
