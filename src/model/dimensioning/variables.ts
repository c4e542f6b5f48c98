/** What the theory of a mix says of each thing that can be varied: where to start, when to give up, and why. */
import { totalProbability } from '../system/demand.ts';
import type { Mix, Service } from '../system/mix.ts';
import { PARAMETER_RANGES } from '../system/parameters.ts';
import { mixAt } from './axis.ts';
import {
  LARGEST,
  leastCapacity,
  leastCustomers,
  leastOccupied,
  mostTraffic,
  oversizeReason,
  saturatingLoad,
} from './bounds.ts';
import type { Evaluation } from './evaluator.ts';
import type { Limit, Resource, Variable, Varied } from './goal.ts';
import { amount, forService, percent, phrase, type Phrase, rounded, type Terms } from './reason.ts';

export interface Problem extends Varied {
  mix: Mix;
  limits: Limit[];
  terms: Terms;
}

/** Why no value meets the goal, and the resource that would have to grow instead. */
export interface Obstacle {
  words: Phrase;
  bottleneck?: Resource;
}

interface MixVariable {
  /** The least of a resource, or the most traffic, that could meet the goal. */
  bound(problem: Problem): number;
  /** What the bounds alone show, without solving. */
  ruledOut(problem: Problem): Obstacle | undefined;
  /** What the search shows, after its `last` trial has failed too. */
  failure(problem: Problem, last: Evaluation, tried: Evaluation[]): Obstacle;
  /** A value, as a reason names it. */
  inWords(value: number, terms: Terms): string;

  /** For a resource: whether more of it could change a service's losses by no more than is negligible. */
  isSaturated?(service: Service, k: number, trial: Evaluation, negligible: number): boolean;
  /** Whether a value counts resource units, so that the losses can ripple along it with the sizes of the demands. */
  inUnits?: true;
  /** Whether more of it adds to termination, which then cannot guide a search. */
  raisesTermination?: true;
}

export function blocksLittle({ broken }: Evaluation): boolean {
  return !broken.some(({ limit }) => limit === 'blocking');
}

/** The losses of the service that fails, in two forms for a sentence. */
function lossesAt({ mix }: Problem, { broken, metrics }: Evaluation): { losses: Phrase; stays: Phrase } {
  const { service } = broken.find(({ limit }) => limit === 'blocking') ?? broken[0];
  const { blocking, termination } = metrics.services[service];
  const whose = forService(mix, service);
  return {
    losses: phrase`${percent(blocking)} blocking and ${percent(termination)} termination${whose}`,
    stays: phrase`blocking${whose} stays at ${percent(blocking)}`,
  };
}

function lackOf(bottleneck: Resource, { blame }: Terms, words: Phrase): Obstacle {
  return { words: phrase`${blame[bottleneck]}: ${words}`, bottleneck };
}

function oversize({ mix, limits, terms }: Problem): Obstacle | undefined {
  const words = oversizeReason(mix, limits, terms);
  return words && lackOf('capacity', terms, words);
}

const CAPACITY: MixVariable = {
  inUnits: true,
  bound: (problem) => leastCapacity(mixAt(problem.mix, problem, LARGEST), problem.limits),
  ruledOut(problem) {
    const { mix, limits, terms } = problem;
    const customers = leastCustomers(mix, limits);
    if (customers > mix.servers && mix.servers < LARGEST) {
      const words = phrase`meeting the goal keeps at least ${rounded(customers)} ${terms.customers} in service on average, and ${terms.N} is ${mix.servers}. No capacity helps.`;
      return lackOf('servers', terms, words);
    }
    if (CAPACITY.bound(problem) <= LARGEST) return undefined;
    const tooLarge = phrase`The goal needs more than ${amount(LARGEST, terms)}, the largest capacity that can be solved.`;
    return { words: oversizeReason(mixAt(mix, problem, LARGEST), limits, terms) ?? tooLarge };
  },
  failure(problem, last) {
    const { mix, terms } = problem;
    const { losses, stays } = lossesAt(problem, last);
    if (last.value < LARGEST)
      return lackOf(
        'servers',
        terms,
        phrase`while ${terms.N} is ${mix.servers}, ${stays} however large the capacity.`,
      );
    return {
      words: phrase`Even ${amount(LARGEST, terms)}, the largest capacity that can be solved, give ${losses}.`,
    };
  },
  inWords: (value, terms) => `${rounded(value, 5)} ${terms.units}`,
  isSaturated({ demand, signalRate, serviceRate, guard = 0 }, k, { metrics, serversFull }, negligible) {
    const { blocking, signalLoss } = metrics.services[k];
    const above = (room: number): number =>
      demand.kind === 'table'
        ? totalProbability(demand.entries.filter(({ units }) => units > room))
        : (1 - demand.p) ** Math.max(0, room);
    const forLackOfUnits = blocking - serversFull - above(LARGEST - guard) * (1 - serversFull);
    const floor = Math.max(negligible, 1e-14);
    return forLackOfUnits < floor && (signalRate / serviceRate) * (signalLoss - above(LARGEST)) < floor;
  },
};

const SERVERS: MixVariable = {
  raisesTermination: true,
  bound: ({ mix, limits }) => leastCustomers(mix, limits),
  ruledOut(problem) {
    const { mix, limits, terms } = problem;
    const tooLarge = oversize(problem);
    if (tooLarge) return tooLarge;
    const units = leastOccupied(mix, limits);
    if (units > mix.capacity) {
      const words = phrase`meeting the goal keeps at least ${amount(units, terms, 3)} in use on average, and ${terms.R} is ${mix.capacity / terms.unitSize}. No number of ${terms.servers} helps.`;
      return lackOf('capacity', terms, words);
    }
    if (SERVERS.bound(problem) <= LARGEST) return undefined;
    return { words: phrase`The goal needs more than 10,000 ${terms.servers}, the most that can be solved.` };
  },
  failure(problem, last, tried) {
    const { mix, terms } = problem;
    const [fewest] = tried.filter(blocksLittle).sort((a, b) => a.value - b.value);
    const dropped = fewest?.broken[0].service;
    const words = fewest
      ? phrase`blocking needs ${fewest.value} ${terms.servers}, and with that many the termination${forService(mix, dropped)} is ${percent(fewest.metrics.services[dropped].termination)}.`
      : phrase`while ${terms.R} is ${mix.capacity / terms.unitSize}, ${lossesAt(problem, last).stays} however many ${terms.servers} are allowed.`;
    return lackOf('capacity', terms, words);
  },
  inWords: (value, terms) => `${rounded(value, 5)} ${terms.servers}`,
  isSaturated: (_service, _k, { serversFull }, negligible) => serversFull < negligible,
};

/** An amount of traffic. `least` names the smallest, and `rangeFor` gives the values among which its bound lies. */
function traffic(
  least: (terms: Terms) => string,
  rangeFor: (mix: Mix) => { min: number; max: number },
): MixVariable {
  return {
    bound: (problem) => mostTraffic(problem.mix, problem, problem.limits, rangeFor(problem.mix)),
    ruledOut: oversize,
    failure: (problem, last) => ({
      words: phrase`Even ${least(problem.terms)} gives ${lossesAt(problem, last).losses}.`,
    }),
    inWords: () => 'next to no traffic',
  };
}

export const MIX_VARIABLES: Record<Variable, MixVariable> = {
  capacity: CAPACITY,
  servers: SERVERS,
  arrivalRate: traffic(
    () => 'the lowest arrival rate, 1e-12,',
    () => PARAMETER_RANGES.arrivalRate,
  ),
  load: traffic(
    () => 'the lowest load',
    (mix) => ({ min: PARAMETER_RANGES.load.min, max: saturatingLoad(mix) }),
  ),
  sources: {
    ...traffic(
      ({ source }) => `a single ${source}`,
      () => PARAMETER_RANGES.sources,
    ),
    inWords: (value, { source }) => (value === 1 ? `a single ${source}` : `${rounded(value, 5)} ${source}s`),
  },
};
