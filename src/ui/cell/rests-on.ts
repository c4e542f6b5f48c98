import { writeNumber } from '../../import/typed-number.ts';
import { inNetwork, SOURCES } from '../../radio/inputs.ts';
import { serviceName } from '../../scenario/describe.ts';
import { cellOf, type CellSystem, type ScenarioCell } from '../../scenario/systems.ts';
import { listed } from '../../scenario/words.ts';
import { formatAmount, formatCounted, formatShort } from '../format.ts';

function describeChannel({ radio }: CellSystem): string {
  const cell = cellOf(radio);
  if (!SOURCES[cell.source].located) return 'the channel as it was measured';
  if (!inNetwork(cell)) return 'a cell alone, with interference only as a margin';
  const load =
    cell.neighbourLoad === undefined
      ? 'as busy as the cell'
      : `at a load of ${formatShort(100 * cell.neighbourLoad)}%`;
  return `${cell.secondLink ? 'two links in ' : ''}a regular grid of neighbours ${load}`;
}

/** The main assumptions of a cell's results, in one sentence. */
export function restsOn(system: CellSystem): string {
  const { uplinkLimit, source } = cellOf(system.radio);
  const links =
    SOURCES[source].located && uplinkLimit !== undefined
      ? 'the downlink, with the uplink as a limit on range'
      : 'downlink only';
  const sessions = system.services.some(({ maxPrbs }) => maxPrbs !== undefined)
    ? 'sessions of a fixed bitrate up to their most PRBs'
    : 'sessions of a fixed bitrate';
  return `This holds for the cell as modelled: ${links}; ${sessions}; and ${describeChannel(system)}.`;
}

/** The traffic of a measured channel, as it is typed. */
export function describeTraffic({ services }: ScenarioCell): string {
  const each = services.map(({ sessionsPerHour, bitrate, duration, sources }, k) => {
    const sessions = `${formatAmount(sessionsPerHour, 4)} sessions an hour of ${serviceName(services, k)} (${writeNumber(bitrate)} Mbit/s for ${writeNumber(duration)} s)`;
    return sources === undefined
      ? sessions
      : `${formatCounted(sources, 'subscriber')}, each with ${sessions} while idle`;
  });
  return listed(each);
}
