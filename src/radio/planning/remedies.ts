/** What would help a cell that cannot meet a limit. A change of the links is named only if it is seen to help. */
import { clamp } from '../../model/dimensioning/axis.ts';
import type { Resource } from '../../model/dimensioning/goal.ts';
import type { Bound, LimitName } from '../../model/dimensioning/limits.ts';
import { CELL_RANGES, type CellField, OPTION_RANGES, SERVICE_RANGES } from '../cell-ranges.ts';
import { ROUGH_SAMPLE } from '../channel/sample.ts';
import { inNetwork, usesField } from '../inputs.ts';
import { type CellSurvey, surveyCell } from '../traffic/survey.ts';
import { type CellVariable, type Setting, withServices } from './cell-goal.ts';

export interface Remedy {
  change: Exclude<CellVariable, 'sources'> | 'maxPrbs' | 'uplinkLimit' | 'neighbourLoad' | 'outageTolerance';
  to: 'more' | 'less';
}

/** For each limit, a number that takes no simulation and moves with it. */
const SIGNS: Record<LimitName, (facts: CellSurvey, service: number) => number> = {
  blocking: ({ services }, k) => services[k].meanPrbs,
  termination: ({ services }, k) => services[k].meanPrbs,
  outage: ({ exposed }) => exposed,
  slowed: ({ services }, k) => services[k].slowed,
  coverage: ({ outOfCoverage }) => outOfCoverage,
};

/** A change helps if it lowers that number by this share. */
const WORTHWHILE = 0.05;
/** How much more power or range of the uplink is tried. */
const DECIBELS = 10;
/** A share of the users too small to call a gain in coverage. */
const NEGLIGIBLE_USERS = 0.002;

/** The same few users, before and after a change, show its effect well enough. */
function survey({ cell, traffic, capacity }: Setting): CellSurvey {
  return surveyCell(cell, traffic, capacity, ROUGH_SAMPLE);
}

/** The setting with a number of the cell changed as far as its range allows; unchanged if the cell has no such number. */
function nudged(
  setting: Setting,
  field: CellField | keyof typeof OPTION_RANGES,
  change: (own: number) => number,
): Setting {
  const { cell } = setting;
  const own = cell[field];
  if (own === undefined || !usesField(cell, field)) return setting;
  const { min, max } = { ...CELL_RANGES, ...OPTION_RANGES }[field];
  return { ...setting, cell: { ...cell, [field]: clamp(change(own), min, max) } };
}

function withMorePower(setting: Setting): Setting {
  return nudged(setting, 'transmitPower', (power) => power + DECIBELS);
}

const TRIED: (Remedy & { apply(setting: Setting, service: number): Setting })[] = [
  { change: 'radius', to: 'less', apply: (setting) => nudged(setting, 'radius', (radius) => radius / 2) },
  { change: 'transmitPower', to: 'more', apply: withMorePower },
  {
    change: 'uplinkLimit',
    to: 'more',
    apply: (setting) => nudged(setting, 'uplinkLimit', (loss) => loss + DECIBELS),
  },
  {
    change: 'neighbourLoad',
    to: 'less',
    apply: (setting) => nudged(setting, 'neighbourLoad', (load) => load / 2),
  },
  {
    change: 'bitrate',
    to: 'less',
    apply: (setting, k) =>
      withServices(
        setting,
        ({ bitrate }) => ({ bitrate: Math.max(CELL_RANGES.bitrate.min, bitrate / 2) }),
        k,
      ),
  },
  {
    change: 'maxPrbs',
    to: 'more',
    apply: (setting, k) =>
      withServices(
        setting,
        ({ maxPrbs }) => ({ maxPrbs: maxPrbs && Math.min(SERVICE_RANGES.maxPrbs.max, 2 * maxPrbs) }),
        k,
      ),
  },
];

/** What helps by its nature, though no survey shows it. */
function byNature(
  { cell }: Setting,
  facts: CellSurvey,
  { limit, max }: Bound,
  bottleneck?: Resource,
): Remedy[] {
  const crowd: Remedy[] =
    usesField(cell, 'crowdDensity') && cell.crowdDensity > 0 ? [{ change: 'crowdDensity', to: 'less' }] : [];
  if (limit === 'outage') return [...crowd, { change: 'outageTolerance', to: 'more' }];
  if (!facts.covered)
    return [
      { change: 'radius', to: 'less' },
      { change: 'transmitPower', to: 'more' },
    ];
  if (!bottleneck) return [];
  const remedies: Remedy[] = [
    { change: bottleneck, to: 'more' },
    { change: 'load', to: 'less' },
  ];
  if (bottleneck === 'servers') return remedies;
  // Under a limit that allows for losing all the large sessions, capping them only lets them in.
  if ((facts.largeDemands?.share ?? 0) > max) remedies.push({ change: 'maxPrbs', to: 'less' });
  return limit === 'termination' ? [...remedies, ...crowd] : remedies;
}

/** Other than what was varied: the search has tried that. */
export function remediesFor(
  setting: Setting,
  unmet: Bound,
  vary: CellVariable,
  bottleneck?: Resource,
): Remedy[] {
  const { limit, service } = unmet;
  const facts = survey(setting);
  const sign = (of: CellSurvey): number => SIGNS[limit](of, service);
  const helps = (changed: Setting): boolean =>
    changed !== setting && sign(survey(changed)) < (1 - WORTHWHILE) * sign(facts);
  const isNew = ({ change }: Remedy): boolean => change !== (vary === 'sources' ? 'load' : vary);
  const tried =
    bottleneck === 'servers' || !facts.covered
      ? []
      : TRIED.filter((one) => isNew(one) && helps(one.apply(setting, service)));
  return [
    ...byNature(setting, facts, unmet, bottleneck).filter(isNew),
    ...tried.map(({ change, to }) => ({ change, to })),
  ];
}

/** Whether the neighbours' interference rules, so that ten times the power would neither save PRBs nor cover more. */
export function isInterferenceLimited(setting: Setting): boolean {
  if (!inNetwork(setting.cell)) return false;
  const own = nudged(setting, 'transmitPower', (power) =>
    Math.min(power, CELL_RANGES.transmitPower.max - DECIBELS),
  );
  const [before, after] = [own, withMorePower(own)].map(survey);
  return (
    before.covered &&
    before.outOfCoverage - after.outOfCoverage < NEGLIGIBLE_USERS &&
    before.services.every(({ meanPrbs }, k) => after.services[k].meanPrbs >= (1 - WORTHWHILE) * meanPrbs)
  );
}
