import type { ReactElement } from 'react';
import { writeNumber } from '../../import/typed-number.ts';
import { CELL_EXAMPLES, EXAMPLE_LOG } from '../../scenario/cell-examples.ts';
import { serviceName } from '../../scenario/describe.ts';
import { sameData } from '../../scenario/same-data.ts';
import type { ScenarioCell } from '../../scenario/systems.ts';
import { useScenario } from '../../state/store.ts';
import { formatAmount, formatPercent } from '../format.ts';
import { useBuiltCell } from './use-built-cell.ts';
import './cell.css';

/** With more of the users out of coverage than this, the losses of the others mislead. */
const POOR_COVERAGE = 0.05;

function describeTraffic({ services }: ScenarioCell): string {
  const each = services.map(
    ({ sessionsPerHour, bitrate, duration }, k) =>
      `${formatAmount(sessionsPerHour, 4)} sessions an hour of ${serviceName(services, k)} (${writeNumber(bitrate)} Mbit/s for ${writeNumber(duration)} s)`,
  );
  return new Intl.ListFormat('en').format(each);
}

/** Whom the cell's results leave out; or for a measurement, which traffic they are for. It goes beside every one. */
export default function Coverage(): ReactElement | null {
  const system = useScenario((scenario) => scenario.cell.system);
  const { built } = useBuiltCell();
  const { radio } = system;
  if (!built) return null;
  if (radio.source !== 'geometry') {
    const madeUp = radio.source === 'log' && sameData(radio.log, EXAMPLE_LOG);
    return (
      <p className="note coverage">
        {madeUp
          ? 'This log is made up, not measured. It gives'
          : radio.source === 'log'
            ? 'The log gives'
            : 'The counts give'}{' '}
        the channel of those who reported, and nothing on coverage or traffic. The results are for{' '}
        <b>{describeTraffic(system)}</b>, as set under Traffic.
      </p>
    );
  }
  const share = (
    <b>{built.outOfCoverage < 1e-4 ? 'Under 0.01%' : formatPercent(built.outOfCoverage, 2)} of users</b>
  );
  if (built.outOfCoverage > POOR_COVERAGE) {
    return (
      <div className="callout warning coverage">
        <p>
          {share} are out of coverage. They make no sessions, so worse coverage can lower the losses and the
          PRBs needed.
        </p>
      </div>
    );
  }
  return (
    <p className="note coverage">
      {share} are out of coverage, and make no sessions.
      {CELL_EXAMPLES.some((example) => sameData(example.system.radio, radio)) &&
        ' This cell is illustrative, not a real network’s.'}
    </p>
  );
}
