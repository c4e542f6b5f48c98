/** The edits of a cell's carrier and channel. */
import { tidy } from '../model/numerics/tidy.ts';
import { inRange } from '../model/system/range.ts';
import { cellArea } from '../radio/area.ts';
import { carriersLike, type FrequencyRange, spacingsOf } from '../radio/carrier/carriers.ts';
import { cqiTablesOf } from '../radio/carrier/cqi-tables.ts';
import { CELL_RANGES } from '../radio/cell-ranges.ts';
import { cellAtBandwidth, FREQUENCY_LIMITS } from '../radio/cell.ts';
import type { LogEntry } from '../radio/channel/cqi-log.ts';
import { type Environment, ENVIRONMENTS } from '../radio/channel/environments.ts';
import { usesField } from '../radio/inputs.ts';
import { withSystem } from './edits.ts';
import { infoOf, valueAt, withValue } from './parameters.ts';
import { type Layout, MARGINS } from './presets.ts';
import type { Scenario, Study } from './scenario.ts';
import { allowed } from './sweep.ts';
import { cellOf, type Duplex, type Radio, type ScenarioCell, usableShare, without } from './systems.ts';

type CellStudy = Study<ScenarioCell>;

/** What a range takes where the cell's own choice is not open to it. */
const TYPICAL: Record<FrequencyRange, Pick<Radio, 'subcarrierSpacing' | 'frequency'>> = {
  FR1: { subcarrierSpacing: 30_000, frequency: 3.5 },
  FR2: { subcarrierSpacing: 120_000, frequency: 28 },
  LTE: { subcarrierSpacing: 15_000, frequency: 1.8 },
};

/** A field that is set to undefined is left out. A measured channel has no area, so it takes the cell's own traffic. */
export function withRadio(study: CellStudy, change: Partial<Radio>): CellStudy {
  const changed = { ...study.system.radio, ...change };
  const radio = without(
    changed,
    Object.keys(change).filter((name) => Reflect.get(change, name) === undefined),
  );
  const base = usesField(radio, 'perKm2') ? study : withPerKm2(study, false);
  return withSystem(base, { ...base.system, radio });
}

/** Types the traffic for a square kilometre, or for the cell. The cell's own traffic stays. */
export function withPerKm2(study: CellStudy, perKm2: boolean): CellStudy {
  const { system } = study;
  if (perKm2 === !!system.perKm2) return study;
  const factor = cellArea(system.radio) ** (perKm2 ? -1 : 1);
  const switched = perKm2 ? { ...system, perKm2 } : without(system, ['perKm2']);
  const scaled = system.services.reduce((before, { sources }, service) => {
    const target = { parameter: sources === undefined ? 'sessionsPerHour' : 'sources', service } as const;
    return withValue(
      before,
      target,
      allowed(infoOf(before, target), tidy(factor * valueAt(system, target), 7)),
    );
  }, switched);
  return withSystem(study, scaled);
}

/** Inputs that have their usual values take those that are usual after a change. One that was typed stays. */
function keptUsual(radio: Radio, before: Partial<Radio>, after: Partial<Radio>): Partial<Radio> {
  return Object.entries(before).every(([name, value]) => Reflect.get(radio, name) === value) ? after : {};
}

export function withEnvironment(study: CellStudy, environment: Environment): CellStudy {
  const { radio } = study.system;
  const [before, after] = [radio.environment, environment].map((one) => ENVIRONMENTS[one].usual);
  return withRadio(study, { environment, ...keptUsual(radio, before, after) });
}

export function withLayout(study: CellStudy, layout: Layout): CellStudy {
  const { radio } = study.system;
  return withRadio(study, { layout, ...keptUsual(radio, MARGINS[radio.layout ?? 'alone'], MARGINS[layout]) });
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
  const [nearest] = carriersLike(next)
    .map((carrier) => carrier.bandwidth)
    .sort((a, b) => Math.abs(a - bandwidth) - Math.abs(b - bandwidth));
  // Another range is other equipment, whose power no rule for the bandwidth speaks of.
  return onCarrier(study, change.range ? { ...next, bandwidth: nearest } : atBandwidth(next, nearest));
}

/** Moves to another standard carrier, under the cell's rule for the power. */
export function withBandwidth(study: CellStudy, bandwidth: number): CellStudy {
  return onCarrier(study, atBandwidth(study.system.radio, bandwidth));
}

/** The power is rounded to 0.01 dB. */
export function atBandwidth(radio: Radio, bandwidth: number): Radio {
  const { transmitPower } = cellAtBandwidth(cellOf(radio), bandwidth);
  if (transmitPower === radio.transmitPower) return { ...radio, bandwidth };
  const rounded = Number(transmitPower.toFixed(2));
  return { ...radio, bandwidth, transmitPower: allowed(CELL_RANGES.transmitPower, rounded) };
}

/** A carrier that is chosen is used whole. */
function onCarrier(study: CellStudy, radio: Radio): CellStudy {
  return withSystem(study, { ...study.system, capacity: null, radio });
}

/** A share that is to be typed starts from the one in force. */
export function withDuplex(study: CellStudy, duplex: Duplex): CellStudy {
  const typed = duplex === 'typed' && { usableShare: tidy(usableShare(study.system.radio)) };
  return withRadio(study, { duplex, ...typed });
}

/** Makes a measurement the cell's channel, and turns the page to the cell. Counts leave an earlier log in its place. */
export function withCqi(
  scenario: Scenario,
  { counts, countsByRank, log }: Pick<Radio, 'counts' | 'countsByRank'> & { log?: LogEntry[] | null },
): Scenario {
  const measured = log ? ({ log, source: 'log' } as const) : ({ source: 'counts' } as const);
  return {
    ...scenario,
    active: 'cell',
    cell: withRadio(scenario.cell, { counts, countsByRank, ...measured }),
  };
}
