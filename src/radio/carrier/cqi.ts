import { quote, RelsError } from '../../model/error.ts';
import { type Demand, type DemandEntry, mergeSizes, normalise } from '../../model/system/demand.ts';
import { checkRange, type Range } from '../../model/system/range.ts';
import { CELL_RANGES } from '../cell-ranges.ts';
import { CQI_TABLE_RANGE, CQI_TABLES, type CqiTable, weightsProblem } from './cqi-tables.ts';

export type { CqiTable } from './cqi-tables.ts';

/** What a session must carry, and what one resource block offers it. */
export interface Bearer {
  /** bit/s. */
  bitrate: number;
  /** Hz. */
  subcarrierSpacing: number;
  cqiTable: CqiTable;
  /** MIMO layers. 1 if left out. */
  layers?: number;
  /** The share of a block left for data after control overhead and the TDD split. 1 if left out. */
  usableShare?: number;
  /** Whether to count the time that the cyclic prefix takes. The paper’s Table 6 does not, nor does the default. */
  cyclicPrefix?: boolean;
}

export interface CqiDemandOptions extends Bearer {
  /** Weights of CQI 1–15, on any scale. */
  shares: number[];
}

const SUBCARRIERS_PER_PRB = 12;
/** A slot lasts as long as 15 symbols without their prefixes, and holds 14: 3GPP TS 38.306, §4.1.2. */
const PREFIX_FACTOR = 14 / 15;
const BITRATE_RANGE: Range = { label: 'Bitrate in bit/s (bitrate)', min: 1, max: 1e11 };
const SPACING_RANGE: Range = {
  label: 'Subcarrier spacing in Hz (subcarrierSpacing)',
  min: 15_000,
  max: 960_000,
};

/** A bitrate that fills k blocks exactly can come out a few ulps above k, which must not cost block k + 1. */
const ROUNDING = 1e-14;

/** The symbols of data that a resource block carries in a second, on all its layers. */
export function symbolsPerPrb(bearer: Omit<Bearer, 'bitrate'>): number {
  const { subcarrierSpacing, layers = 1, usableShare = 1, cyclicPrefix } = bearer;
  const symbolRate = subcarrierSpacing * (cyclicPrefix ? PREFIX_FACTOR : 1);
  return SUBCARRIERS_PER_PRB * symbolRate * layers * usableShare;
}

/** The resource blocks that carry the bitrate at each of CQI 1–15; or the parts of one, if it has several. */
export function prbsByCqi(bearer: Bearer, parts = 1): number[] {
  checkRange('bitrate', bearer?.bitrate, BITRATE_RANGE);
  const { bitrate, subcarrierSpacing, cqiTable, layers = 1, usableShare = 1, cyclicPrefix = false } = bearer;
  checkRange('subcarrierSpacing', subcarrierSpacing, SPACING_RANGE);
  checkRange('cqiTable', cqiTable, { ...CQI_TABLE_RANGE, label: 'CQI table (cqiTable)' });
  checkRange('layers', layers, { ...CELL_RANGES.layers, label: 'Layers (layers)' });
  checkRange('usableShare', usableShare, { ...CELL_RANGES.usableShare, label: 'Usable share (usableShare)' });
  if (typeof cyclicPrefix !== 'boolean') {
    throw new RelsError('cyclicPrefix', `“cyclicPrefix” must be true or false, not ${quote(cyclicPrefix)}.`);
  }
  const hertzPerPrb = symbolsPerPrb(bearer);
  return CQI_TABLES[cqiTable].efficiencies.map((efficiency) =>
    Math.ceil(((parts * bitrate) / (efficiency * hertzPerPrb)) * (1 - ROUNDING)),
  );
}

/** The demand in resource blocks of sessions whose channel quality has the given distribution. */
export function demandFromCqi(options: CqiDemandOptions): Demand {
  const sizes = prbsByCqi(options);
  const problem = weightsProblem(options.shares, 'share');
  if (problem) throw new RelsError('shares', problem);
  return demandOf(sizes.map((units, i) => ({ units, probability: options.shares[i] })));
}

/** The demand with these sizes and weights. A size may repeat. */
export function demandOf(weighted: DemandEntry[]): Extract<Demand, { kind: 'table' }> {
  return { kind: 'table', entries: normalise(mergeSizes(weighted)).filter((entry) => entry.probability > 0) };
}
