/** The edits of a cell's carrier and channel, and its copy as the paper's model. */
import { tidy } from '../model/numerics/tidy.ts';
import { inRange } from '../model/system/range.ts';
import { cellMix } from '../radio/build-cell.ts';
import { carriersLike, findCarrier, type FrequencyRange, spacingsOf } from '../radio/carrier/carriers.ts';
import { cqiTablesOf } from '../radio/carrier/cqi-tables.ts';
import { CELL_RANGES } from '../radio/cell-ranges.ts';
import { cellAtBandwidth, FREQUENCY_LIMITS } from '../radio/cell.ts';
import type { LogEntry } from '../radio/channel/cqi-log.ts';
import { trafficTarget, withSystem } from './edits.ts';
import { DEFAULT_SCENARIO, withModel } from './presets.ts';
import type { Scenario, Study } from './scenario.ts';
import { allowed, sweepAround } from './sweep.ts';
import {
  cellOf,
  type Duplex,
  type Radio,
  type ScenarioCell,
  type ScenarioMix,
  trafficOf,
  usableShare,
} from './systems.ts';

type CellStudy = Study<ScenarioCell>;

/** What a range takes where the cell's own choice is not open to it. */
const TYPICAL: Record<FrequencyRange, Pick<Radio, 'subcarrierSpacing' | 'frequency'>> = {
  FR1: { subcarrierSpacing: 30_000, frequency: 3.5 },
  FR2: { subcarrierSpacing: 120_000, frequency: 28 },
  LTE: { subcarrierSpacing: 15_000, frequency: 1.8 },
};

export function withRadio(study: CellStudy, change: Partial<Radio>): CellStudy {
  return withSystem(study, { ...study.system, radio: { ...study.system.radio, ...change } });
}

/** Changes range or spacing, and moves whatever that makes invalid to the nearest valid choice. */
export function withTuning(
  study: CellStudy,
  change: Partial<Pick<Radio, 'range' | 'subcarrierSpacing'>>,
): CellStudy {
  const next = { ...study.system.radio, ...change };
  const { range, bandwidth } = next;
  if (!spacingsOf(range).includes(next.subcarrierSpacing))
    next.subcarrierSpacing = TYPICAL[range].subcarrierSpacing;
  if (change.range && !inRange(next.frequency, FREQUENCY_LIMITS[range]))
    next.frequency = TYPICAL[range].frequency;
  if (!cqiTablesOf(range).includes(next.cqiTable)) next.cqiTable = 1;
  if (!findCarrier(next)) {
    const widths = carriersLike(next).map((carrier) => carrier.bandwidth);
    [next.bandwidth] = widths.sort((a, b) => Math.abs(a - bandwidth) - Math.abs(b - bandwidth));
  }
  return withRadio(study, next);
}

/** A share that is to be typed starts from the one in force. */
export function withDuplex(study: CellStudy, duplex: Duplex): CellStudy {
  const typed = duplex === 'typed' && { usableShare: tidy(usableShare(study.system.radio)) };
  return withRadio(study, { duplex, ...typed });
}

/** Moves to all the PRBs of another standard carrier, under the cell's rule for the power. */
export function withBandwidth(study: CellStudy, bandwidth: number): CellStudy {
  const { radio } = study.system;
  const transmitPower = allowed(
    CELL_RANGES.transmitPower,
    cellAtBandwidth(cellOf(radio), bandwidth).transmitPower,
  );
  return withSystem(study, {
    ...study.system,
    capacity: null,
    radio: { ...radio, bandwidth, transmitPower },
  });
}

/** Makes a measurement the cell's channel, and turns the page to the cell. */
export function withCqi(
  scenario: Scenario,
  { counts, log }: { counts: number[]; log: LogEntry[] | null | undefined },
): Scenario {
  const cell = withRadio(scenario.cell, { counts, log: log ?? undefined, source: log ? 'log' : 'counts' });
  return { ...scenario, active: 'cell', cell };
}

/**
 * Writes the cell's capacity, demands and rates into the paper's model, once, and turns the page to that. Also tells
 * how many of its units make a PRB. Throws a RelsError for an impossible cell.
 */
export function copiedToModel(scenario: Scenario): { scenario: Scenario; unitsPerPrb: number } {
  const cell = scenario.cell.system;
  const { unitsPerPrb, ...mix } = cellMix(cellOf(cell.radio), trafficOf(cell), cell.capacity ?? undefined);
  const system: ScenarioMix = {
    ...mix,
    unlimitedServers: cell.unlimitedServers,
    services: mix.services.map((service, k) => {
      const { name, limit } = cell.services[k];
      return { guard: 0, ...service, name, limit };
    }),
  };
  const sweep = sweepAround(system, trafficTarget(system), DEFAULT_SCENARIO.model.sweep.points);
  return { scenario: withModel(scenario, system, sweep, 'termination'), unitsPerPrb };
}
