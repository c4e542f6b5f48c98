/** What Plan offers to do: apply the answer, or remove what holds it back. Each offer is an edit of the study. */
import { sumOf } from '../../model/numerics/sums.ts';
import { type Carrier, smallestCarrier } from '../../radio/carrier/carriers.ts';
import { SOURCES } from '../../radio/inputs.ts';
import { CELL_AXES } from '../../radio/planning/cell-goal.ts';
import type { Remedy } from '../../radio/planning/remedies.ts';
import { atBandwidth, withBandwidth, withPerKm2 } from '../../scenario/cell-edits.ts';
import { serviceName, uncapitalised } from '../../scenario/describe.ts';
import { withParameter, withUnlimitedServers } from '../../scenario/edits.ts';
import { valueAt } from '../../scenario/parameters.ts';
import { goalsOf, limitIn, type Planned, plannedTarget, soughtIn } from '../../scenario/plan.ts';
import { type Goal, LEAST_CAPACITY, type Study } from '../../scenario/scenario.ts';
import { isCell, type Kind, kindOf, type ScenarioCell } from '../../scenario/systems.ts';
import { listed } from '../../scenario/words.ts';
import { formatCounted, formatPercent, formatShort } from '../format.ts';
import type { Findings } from './findings.ts';
import { wholeAmountOf } from './sentence.ts';
import { type Answered, decidingLimit, safeEnd, type Unanswered } from './verdict.ts';

export interface Offer {
  label: string;
  edit(study: Study): Study;
}

export interface Remark {
  text: string;
  offer?: Offer;
}

export interface Action extends Required<Remark> {
  /** Whether the system is already as the edit would leave it. */
  applied: boolean;
}

/** Where noise leaves the narrowest carrier in doubt, Apply takes the one that holds the safe end of the range. */
function choosingCarrier({ study, verdict }: Findings<Answered>): Action | undefined {
  const { system } = study;
  const { carrier } = verdict;
  if (!carrier?.narrowest || !isCell(system)) return undefined;
  const { narrowest, marginal, transmitPower } = carrier;
  const { radio } = system;
  // At the same total power a wider carrier has another demand, and may fail too.
  const hasPower = transmitPower !== undefined;
  const wider =
    hasPower && radio.comparePower === 'total'
      ? undefined
      : smallestCarrier(safeEnd('capacity', verdict), radio);
  const chosen = wider ?? narrowest;
  function named({ bandwidth, prbs }: Carrier): string {
    const power = hasPower ? ` at ${formatShort(atBandwidth(radio, bandwidth).transmitPower)} dBm` : '';
    return `${bandwidth} MHz (${prbs} PRBs)${power}`;
  }
  const applied = chosen.bandwidth === radio.bandwidth && system.capacity === null;
  const instead = chosen.prbs > narrowest.prbs;
  const doubt = instead
    ? ` That is too close to be sure of, so take ${named(chosen)}.`
    : marginal && !wider
      ? ' That is too close to be sure of.'
      : '';
  return {
    text: `The narrowest carrier that meets the goal is ${named(narrowest)}.${doubt}${applied ? ' The cell has it.' : ''}`,
    offer: {
      label: 'Apply',
      edit: (before) => withBandwidth(before as Study<ScenarioCell>, chosen.bandwidth),
    },
    applied,
  };
}

/** Chooses the advised carrier, or else the safe end of the range. */
export function actionOf(findings: Findings<Answered>): Action {
  const { study, verdict } = findings;
  const target = plannedTarget(study);
  const { value, range = [value, value] } = verdict;
  const safe = safeEnd(study.goal.parameter, verdict);
  const current = valueAt(study.system, target);
  // Applying may change the question, whose new answer then differs within the noise. That is no reason to apply again.
  const noise = CELL_AXES[study.goal.parameter].spacing === 'whole' ? 0 : range[1] - range[0];
  const nearby = Math.abs(current - safe) <= noise && (current - value) * (safe - value) > 0;
  const applied = current === safe || nearby;
  const toBeSafe = safe === value ? '' : ', the safe end of the range';
  const caveat = verdict.carrier ? ', which no single carrier has' : toBeSafe;
  const effect = `${soughtIn(study).sets ?? 'Sets'} ${wholeAmountOf(study, safe)}${caveat}.`;
  return (
    choosingCarrier(findings) ?? {
      text: applied ? 'Applied.' : effect,
      offer: { label: 'Apply', edit: (before) => withParameter(before, target, safe) },
      applied,
    }
  );
}

function finding({ system }: Planned, goal: Goal): Offer {
  return {
    label: `Find the ${uncapitalised(soughtIn({ system, goal }).option)}`,
    edit: (study) => ({ ...study, goal: { ...study.goal, ...goal } }),
  };
}

const LIFTS: Record<Kind, string> = { model: 'Remove the server limit', cell: 'Remove the session limit' };

/** The way out where a resource that is not sought holds the answer back. */
export function wayOut({ study, verdict }: Findings): Offer | undefined {
  const { system, goal } = study;
  if (verdict.bottleneck === goal.parameter) return undefined;
  if (verdict.bottleneck === 'servers' && !system.unlimitedServers)
    return { label: LIFTS[kindOf(system)], edit: (before) => withUnlimitedServers(before, true) };
  if (verdict.bottleneck !== 'capacity' || verdict.value !== null) return undefined;
  return finding(study, LEAST_CAPACITY);
}

/** Where no carrier is wide enough, the cell must shrink, or else its traffic. */
export function noCarrierOf({ study, verdict }: Findings): Remark | undefined {
  if (verdict.value === null || verdict.carrier?.narrowest !== null) return undefined;
  const goals = goalsOf(study.system);
  const instead = goals.find(({ parameter }) => parameter === 'radius') ?? { parameter: 'load', service: 0 };
  return { text: verdict.carrier.reason, offer: finding(study, instead) };
}

/** Sites counted at a fixed traffic for each cell would serve more people the smaller they are. */
export function fixedTrafficOf({ study }: Findings): Remark | undefined {
  const { system, goal } = study;
  if (!isCell(system) || system.perKm2 || !goal.area || !soughtIn(study).countsSites) return undefined;
  return {
    text: 'Each cell has the same traffic whatever its radius, so more sites also mean more traffic in the area.',
    offer: {
      label: 'Give the traffic per km²',
      edit: (before) => withPerKm2(before as Study<ScenarioCell>, true),
    },
  };
}

/** Where the PRBs run out for the sake of the few sessions that need most of them. */
export function largeDemandsOf({ study, verdict, survey }: Findings): Remark | undefined {
  const deciding = decidingLimit(verdict);
  if (!survey?.largeDemands || !deciding || verdict.bottleneck !== 'capacity') return undefined;
  const { maxPrbs, services, share } = survey.largeDemands;
  // A limit that can bear to lose them all is not theirs to decide. Slowed, they would be let in, and take more room.
  if (share <= limitIn(study, deciding.limit, deciding.service)) return undefined;
  const all = study.system.services;
  const names = all.length > 1 ? ` of ${listed(services.map((k) => serviceName(all, k)))}` : '';
  const text = `A few large demands decide this: ${formatPercent(share, 2)} of the sessions${names} need more than ${formatCounted(maxPrbs, 'PRB')}, a quarter of the carrier.`;
  // The offer must not trade this limit for that on slowed sessions.
  const slowed = (k: number): number =>
    sumOf(survey.services[k].demandInPrbs, ({ prbs, probability }) => (prbs > maxPrbs ? probability : 0));
  if (services.some((k) => slowed(k) > limitIn(study, 'slowed', k))) return { text };
  const edit = (before: Study): Study =>
    services.reduce(
      (next, service) => withParameter(next, { parameter: 'maxPrbs', service }, maxPrbs),
      before,
    );
  return { text, offer: { label: `Slow them to ${formatCounted(maxPrbs, 'PRB')}`, edit } };
}

const REMEDIES: Record<Remedy['change'], Record<Remedy['to'], string>> = {
  capacity: { more: 'more PRBs', less: 'fewer PRBs' },
  servers: { more: 'more sessions at once', less: 'fewer sessions at once' },
  load: { more: 'more traffic', less: 'less traffic' },
  bitrate: { more: 'a higher bitrate', less: 'a lower bitrate' },
  maxPrbs: { more: 'more PRBs a session', less: 'a limit on the PRBs of a session' },
  radius: { more: 'a larger radius', less: 'a smaller radius' },
  transmitPower: { more: 'more power', less: 'less power' },
  uplinkLimit: { more: 'an uplink that bears more loss', less: 'an uplink that bears less loss' },
  neighbourLoad: { more: 'busier neighbours', less: 'quieter neighbours' },
  crowdDensity: { more: 'a denser crowd', less: 'a thinner crowd' },
  outageTolerance: { more: 'a longer outage tolerance', less: 'a shorter outage tolerance' },
};

export function remediesOf({ remedies = [] }: Unanswered): string | undefined {
  const list = new Intl.ListFormat('en', { type: 'disjunction' });
  const words = remedies.map(({ change, to }) => REMEDIES[change][to]);
  return words.length > 0 ? `What would help: ${list.format(words)}.` : undefined;
}

const OUTAGE_CAUSES = { crowd: 'The crowd causes the outage', log: 'The log’s gaps cause the outage' };

export function outageCause({ radio }: ScenarioCell): string {
  return `${OUTAGE_CAUSES[SOURCES[radio.source].outageCause!]}, and more PRBs do not cure it.`;
}
