import type { ReactElement } from 'react';
import type { CellPortrait } from '../../radio/traffic/survey.ts';
import { SOURCES, usesField } from '../../radio/inputs.ts';
import { CELL_EXAMPLES, EXAMPLE_LOG } from '../../scenario/cell-examples.ts';
import { sameData } from '../../scenario/same-data.ts';
import { plotsOf } from '../../scenario/scenario.ts';
import { cellOf, type ScenarioCell } from '../../scenario/systems.ts';
import { formatPercent, formatShort } from '../format.ts';
import { POOR_COVERAGE } from '../results/coverage.ts';
import { beyondCarrier } from '../results/wording.ts';
import { describeTraffic } from './rests-on.ts';
import { useCellFacts } from './use-built-cell.ts';
import './cell.css';

/** A share of the users or the sessions that is smaller than this is not worth a figure. */
const NEGLIGIBLE = 1e-4;

function shareOf(share: number, whom: string): ReactElement {
  return (
    <b>
      {share < NEGLIGIBLE ? `Under ${formatPercent(NEGLIGIBLE, 1)}` : formatPercent(share, 2)} of {whom}
    </b>
  );
}

function Measured({ system }: { system: ScenarioCell }): ReactElement {
  const { radio } = system;
  const madeUp = usesField(radio, 'log') && sameData(radio.log, EXAMPLE_LOG);
  const gives = usesField(radio, 'log') ? 'The log gives' : 'The counts give';
  return (
    <>
      {madeUp ? 'This log is made up, not measured. It gives' : gives} the channel of those who reported, and
      nothing on coverage or traffic. The results are for <b>{describeTraffic(system)}</b>, as set under
      Traffic.
    </>
  );
}

function Covered({ outOfCoverage, covered }: CellPortrait): ReactElement {
  if (!covered) return <b>Every user is out of coverage.</b>;
  return (
    <>
      {shareOf(outOfCoverage, 'users')} are out of coverage.
      {outOfCoverage > POOR_COVERAGE &&
        ' They make no sessions, so worse coverage can lower the losses and the PRBs needed.'}
    </>
  );
}

/** Whom the cell's results leave out, or for a measurement which traffic they are for, and what else they hang on. */
export default function Coverage(): ReactElement | null {
  const { shown, stale } = useCellFacts();
  const { system, facts } = shown ?? {};
  if (!system || !facts) return null;
  const { covered, outOfCoverage, slowed, neighbourLoad, exposed, crossingRate } = facts;
  const beyond = beyondCarrier([system]);
  const cuts = exposed >= NEGLIGIBLE && !!crossingRate;
  const text = (
    <>
      {SOURCES[system.radio.source].located ? <Covered {...facts} /> : <Measured system={system} />}
      {covered && plotsOf(system).includes('slowed') && <> {shareOf(slowed, 'sessions')} are slowed.</>}
      {covered && neighbourLoad !== undefined && (
        <>
          {' '}
          The neighbours’ load is <b>{formatShort(100 * neighbourLoad, 2)}%</b>.
        </>
      )}
      {cuts &&
        ` The crowd causes the outage: it can cut ${formatPercent(exposed, 2)} of users off their site.`}
      {cuts &&
        cellOf(system.radio).secondLink &&
        ' A second link can raise the outage, as more sessions live to meet one.'}
      {beyond && ` ${beyond}`}
      {CELL_EXAMPLES.some((example) => sameData(example.system.radio, system.radio)) &&
        SOURCES[system.radio.source].located &&
        ' This cell is illustrative.'}
    </>
  );
  const dimmed = stale ? ' stale' : '';
  return outOfCoverage > POOR_COVERAGE || beyond ? (
    <div className={`callout warning coverage${dimmed}`}>
      <p>{text}</p>
    </div>
  ) : (
    <p className={`note coverage${dimmed}`}>{text}</p>
  );
}
