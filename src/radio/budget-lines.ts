import { siteDistance } from './area.ts';
import { CELL_RANGES, type CellField, OPTION_RANGES } from './cell-ranges.ts';
import type { Cell } from './cell.ts';
import { bestModes, lossAtZeroSnr, thermalNoise } from './channel/link-budget.ts';
import { indoorLoss, lineOfSightLoss, noLineOfSightLoss } from './channel/path-loss.ts';
import { inNetwork } from './inputs.ts';

export interface BudgetLine {
  label: string;
  value: number;
  unit: string;
}

/**
 * The link budget of a valid cell from geometry. The lines down to the largest loss add up to it: gains count for
 * it, and the rest against. Then come the losses that users meet, and what a network adds.
 */
export function budgetLines(cell: Cell, neighbourLoad = cell.neighbourLoad): BudgetLine[] {
  const line = (label: string, value: number | undefined, unit = 'dB'): BudgetLine[] =>
    value === undefined ? [] : [{ label, value, unit }];
  const input = (field: CellField): BudgetLine[] =>
    line(CELL_RANGES[field].label, cell[field], CELL_RANGES[field].unit);
  const [{ maxLoss }] = bestModes(cell);
  const network = [
    line('Distance between sites', siteDistance(cell), 'm'),
    line(OPTION_RANGES.neighbourLoad.label, neighbourLoad && 100 * neighbourLoad, '%'),
    line(OPTION_RANGES.downtilt.label, cell.downtilt, '°'),
    line('Beam gain, which interference lacks', cell.beamGain),
  ];
  return [
    input('transmitPower'),
    input('antennaGain'),
    input('phoneGain'),
    input('otherLosses'),
    line('Thermal noise over the carrier', thermalNoise(cell), 'dBm'),
    input('noiseFigure'),
    line('Shannon SNR for CQI 1', lossAtZeroSnr(cell) - cell.snrGap - maxLoss),
    input('snrGap'),
    line('Largest loss in the downlink, without interference', maxLoss),
    line('Largest loss in the uplink', cell.uplinkLimit),
    line('Median path loss at the radius, in sight', lineOfSightLoss(cell.radius, cell)),
    line('Median path loss at the radius, out of sight', noLineOfSightLoss(cell.radius, cell)),
    cell.indoorShare ? line('Mean loss of the wall, indoors', indoorLoss(cell).mean) : [],
    cell.crowdDensity ? input('blockageLoss') : [],
    ...(inNetwork(cell) ? network : []),
  ].flat();
}
