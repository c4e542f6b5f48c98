/** The answer in words: its sentence, its range, and what decides it. */
import type { Resource } from '../../model/dimensioning/goal.ts';
import { type Constraint, LIMITS } from '../../model/dimensioning/limits.ts';
import { sumOf } from '../../model/numerics/sums.ts';
import { offeredErlangs } from '../../model/system/mix.ts';
import { ownTraffic } from '../../radio/area.ts';
import { CELL_AXES } from '../../radio/planning/cell-goal.ts';
import { serviceName } from '../../scenario/describe.ts';
import { infoOf } from '../../scenario/parameters.ts';
import { type About, LIMIT_WORDS } from '../../scenario/plan-words.ts';
import { type Planned, plannedSystem, plannedTarget, soughtIn } from '../../scenario/plan.ts';
import { HOUR, isCell, type Kind, kindOf, type ScenarioSystem, trafficOf } from '../../scenario/systems.ts';
import { listed } from '../../scenario/words.ts';
import { formatAmount, formatCount, formatCounted } from '../format.ts';
import { type Findings, isUnbound, sitesAt } from './findings.ts';
import { type Answered, digitsOf } from './verdict.ts';

export function whose({ services }: ScenarioSystem, service: number): string {
  return services.length > 1 ? ` of ${serviceName(services, service)}` : '';
}

/** A number that is typed or already rounded, with all its digits. */
function numberOf(value: number): string {
  return formatAmount(value, 7).replace('-', '−');
}

/** The same with what it counts. */
function amountOf(study: Planned, value: number): string {
  const { noun, unit = infoOf(study.system, plannedTarget(study)).unit } = soughtIn(study);
  return noun ? formatCounted(value, noun) : `${numberOf(value)} ${unit}`;
}

/** The same for a number that stands alone, with what it is given for, such as “per km²”. */
export function wholeAmountOf(study: Planned, value: number): string {
  const sought = soughtIn(study);
  const { unit } = infoOf(study.system, plannedTarget(study));
  const per = (sought.noun ?? sought.unit) && unit?.startsWith('per ') ? ` ${unit}` : '';
  return amountOf(study, value) + per;
}

function aboutAnswer({ study, verdict }: Findings<Answered>): About {
  const system = plannedSystem(study, verdict.value);
  const { services } = isCell(system) ? ownTraffic(system.radio, trafficOf(system)) : system;
  const digits = digitsOf(verdict.standing);
  const hourly = sumOf([...services], (one) => HOUR * offeredErlangs([one]) * one.serviceRate);
  const { unit } = infoOf(system, plannedTarget(study));
  const ofOneSource = study.goal.parameter === 'load' && services[0].sources !== undefined;
  const where = isCell(system) && system.perKm2 ? ' a cell' : '';
  return {
    whose: whose(system, study.goal.service),
    each: ofOneSource ? ` from each idle ${IDLE[kindOf(system)]}` : unit ? ` ${unit}` : '',
    erlangs: `${formatAmount(offeredErlangs(services), digits)} Erlangs${where}`,
    hourly: `${formatAmount(hourly, digits)} sessions an hour`,
  };
}

const IDLE: Record<Kind, string> = { model: 'source', cell: 'subscriber' };

/** The answer in a line, of which the middle part is the answer itself. */
export function sentenceOf({ study, verdict }: Findings): [before: string, answer?: string, after?: string] {
  const { standing } = verdict;
  if (verdict.value === null)
    return [`${standing === 'estimate' ? 'By the estimate, no' : 'No'} value meets this goal.`];
  const { lead, tail, extreme } = soughtIn(study);
  if (isUnbound({ study, verdict })) return [`Even ${extreme} keeps within these limits.`];

  const about = standing === 'estimate' || standing === 'provisional' ? 'about ' : '';
  const upTo = about || (CELL_AXES[study.goal.parameter].seeks === 'most' ? 'up to ' : '');
  const amount = amountOf(study, verdict.value);
  const sites = sitesAt(study, verdict.value);
  if (sites === undefined)
    return [`${lead} ${upTo}`, amount, `${tail?.(aboutAnswer({ study, verdict })) ?? ''}.`];
  return [
    `An area of ${numberOf(study.goal.area!)} km² needs ${about}`,
    formatCounted(sites, 'site'),
    `, with a radius of ${upTo}${amount}.`,
  ];
}

/** A cell is a model of a real one, so it has no true value: its range is only the noise. */
const RANGES: Record<Kind, (between: string) => string> = {
  model: (between) => `The true value lies ${between}, at about 95% confidence.`,
  cell: (between) => `The simulation’s noise puts it ${between}.`,
};

export function rangeOf({ study, verdict: { range } }: Findings<Answered>): string | undefined {
  if (!range) return undefined;
  const [low, high] = range;
  if (low === high) return 'No neighbouring value is in doubt.';
  const between = `between ${numberOf(low)} and ${wholeAmountOf(study, high)}`;
  const [most, fewest] = range.map((radius) => sitesAt(study, radius));
  const sites = most !== fewest ? `, or ${formatCount(fewest!)} to ${formatCounted(most!, 'site')}` : '';
  return RANGES[kindOf(study.system)](between + sites);
}

/** What runs out, given the limit on servers if there is one. */
const SHORTAGES: Record<Kind, Record<Resource, (servers?: string) => string>> = {
  model: {
    capacity: (servers) => `the units run out${servers ? ' before the servers' : ''}`,
    servers: (servers) => `the ${servers} servers run out before the units`,
  },
  cell: {
    capacity: (servers) => `the PRBs run out${servers ? ' before the limit on sessions' : ''}`,
    servers: (servers) => `the cell reaches its ${servers} sessions at once before the PRBs run out`,
  },
};

export function limitName(system: ScenarioSystem, { service, limit }: Constraint): string {
  return LIMIT_WORDS[limit].name + (LIMITS[limit].perService ? whose(system, service) : '');
}

/** The limits that decide, and the resource whose lack causes those losses. */
export function decisionOf({ study, verdict }: Findings<Answered>): string | undefined {
  const { value, binding, bottleneck } = verdict;
  if (binding.length === 0) return undefined;
  const system = plannedSystem(study, value);
  const limits = listed(binding.map((one) => `the ${limitName(system, one)}`));
  const lifted = system.unlimitedServers && bottleneck === 'capacity';
  const servers = lifted ? undefined : formatCount(system.servers);
  const shortage = bottleneck && SHORTAGES[kindOf(system)][bottleneck](servers);
  return `Decided by ${limits}${shortage ? `: ${shortage}` : ''}.`;
}

/** For a radius: how far coverage alone would reach, and so whether more spectrum would save sites. */
export function reachOf({ study, verdict }: Findings<Answered>): string | undefined {
  const { value, binding, bottleneck, coverageRadius } = verdict;
  if (!coverageRadius || binding.length === 0) return undefined;
  if (binding[0].limit === 'coverage' || coverageRadius <= value) return 'More spectrum would save no sites.';
  const sites = sitesAt(study, coverageRadius);
  const fewer = sites === undefined ? '' : `, with ${formatCounted(sites, 'site')}`;
  const saves = bottleneck === 'capacity' && (sites === undefined || sites < sitesAt(study, value)!);
  return `Coverage alone would reach ${amountOf(study, coverageRadius)}${fewer}${saves ? ', so more spectrum can save sites' : ''}.`;
}
