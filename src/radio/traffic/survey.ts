/** What is known of a cell under its traffic at once, without a simulation. */

import { sumOf } from '../../model/numerics/sums.ts';
import { offeredErlangs, offeredRate } from '../../model/system/mix.ts';
import { findCarrier } from '../carrier/carriers.ts';
import { symbolsPerPrb } from '../carrier/cqi.ts';
import type { Cell } from '../cell.ts';
import { sinrPercentiles } from '../channel/channel-of.ts';
import { cqiSharesOf, demandInPrbs, meanPrbs } from '../channel/channel.ts';
import { efficiencyOf, prbsByMode, prbsOnAllLayers } from '../channel/modes.ts';
import { FINAL_SAMPLE, type Sample } from '../channel/sample.ts';
import { inNetwork } from '../inputs.ts';
import { networkMap, type NetworkMap } from '../network/network-census.ts';
import { loadedCell, type LoadedCell } from './loaded-cell.ts';
import type { Traffic, TrafficService } from './traffic.ts';

/** Of a service's sessions as they start, in resource blocks. */
export interface ServiceSurvey {
  /** The share that get less than their bitrate, because of `maxPrbs`. */
  slowed: number;
  meanPrbs: number;
  /** Sizes rise. */
  demandInPrbs: { prbs: number; probability: number }[];
  /** At CQI 1–15, on all the cell's layers. */
  prbsByCqi: number[];
  /** The share that whole blocks add to the mean, over blocks shared in time. It is 0 in a cell that shares them. */
  roundingExcess: number;
}

/** A few sessions that each need much of the carrier, and cause most of the swings in its load. */
export interface LargeDemands {
  /** The limit that a scheduler might set: a quarter of the carrier. */
  maxPrbs: number;
  /** The indices of the services whose sessions can need more. */
  services: number[];
  /** The share of those services' sessions that do. */
  share: number;
}

export interface CellSurvey {
  /** False if next to no user has a link. There are then no sessions: their demands are empty, and their figures 0. */
  covered: boolean;
  outOfCoverage: number;
  /** In a network: as it was typed, or as it was solved. */
  neighbourLoad?: number;
  /** The share of the users in coverage whose link one person in the path would cut. */
  exposed: number;
  /** Mbit/s of a user with a link who has the carrier to itself: the mean, and the 5th percentile. */
  userRate: { mean: number; edge: number };
  cqiShares: number[];
  crossingRate: number | null;
  /** Of the sessions of all services. */
  slowed: number;
  services: ServiceSurvey[];
  /** Only where they decide a plan. */
  largeDemands?: LargeDemands;
}

const EDGE_SHARE = 0.05;
const SCHEDULED_SHARE = 1 / 4;
/** Beyond this share of the sessions, the bitrate is too high for the carrier, and no limit on the edge helps. */
const FEW = 1 / 4;

function surveyService({ cell, channel }: LoadedCell, service: TrafficService): ServiceSurvey {
  const { bitrate, maxPrbs = Infinity } = service;
  const needs = prbsByMode(cell, channel.modes, { bitrate });
  const mean = meanPrbs(cell, channel, service);
  const shared = meanPrbs({ ...cell, timeSharing: true }, channel, service);
  const slowed = sumOf(needs, (need, mode) => (need > maxPrbs ? channel.shares[mode] : 0));
  return {
    slowed: Math.min(1, slowed),
    meanPrbs: mean,
    demandInPrbs: demandInPrbs(cell, channel, service),
    prbsByCqi: prbsOnAllLayers(cell, service),
    roundingExcess: channel.covered ? mean / shared - 1 : 0,
  };
}

function userRate({ cell, channel: { modes, shares } }: LoadedCell): CellSurvey['userRate'] {
  const symbols = findCarrier(cell)!.prbs * symbolsPerPrb({ ...cell, layers: 1, cyclicPrefix: true });
  const rates = modes.map((mode) => (symbols * efficiencyOf(mode, cell)) / 1e6);
  let below = 0;
  const edge = rates.find((_, mode) => (below += shares[mode]) >= EDGE_SHARE) ?? 0;
  return { mean: sumOf(rates, (rate, mode) => rate * shares[mode]), edge };
}

/** The mean of a figure of each service, over the sessions of the chosen ones. */
function overSessions({ services }: Traffic, chosen: number[], figure: (k: number) => number): number {
  const rateOf = (k: number): number => offeredRate(services[k]);
  return sumOf(chosen, (k) => rateOf(k) * figure(k)) / sumOf(chosen, rateOf);
}

/** The variance of an unlimited cell's load is the sum of Erlangs × PRBs², and a plan needs room for its root. */
function largeDemands({ cell, traffic }: LoadedCell, surveys: ServiceSurvey[]): LargeDemands | undefined {
  const maxPrbs = Math.floor(SCHEDULED_SHARE * findCarrier(cell)!.prbs);
  const all = surveys.map((survey) => survey.demandInPrbs);
  const large = all.map((demand) => demand.filter(({ prbs }) => prbs > maxPrbs));
  const variance = (demands: typeof all): number =>
    sumOf(
      traffic.services,
      (service, k) =>
        offeredErlangs([service]) * sumOf(demands[k], ({ prbs, probability }) => probability * prbs ** 2),
    );
  if (variance(large) <= variance(all) / 2) return undefined;
  const services = [...large.keys()].filter((k) => large[k].length > 0);
  const share = overSessions(traffic, services, (k) => sumOf(large[k], ({ probability }) => probability));
  return share <= FEW ? { maxPrbs, services, share } : undefined;
}

export function surveyOf(loaded: LoadedCell): CellSurvey {
  const { cell, traffic, channel } = loaded;
  const { covered, outOfCoverage, exposed, crossingRate } = channel;
  const services = traffic.services.map((service) => surveyService(loaded, service));
  const large = largeDemands(loaded, services);
  return {
    covered,
    outOfCoverage,
    ...(inNetwork(cell) && { neighbourLoad: cell.neighbourLoad }),
    exposed,
    userRate: userRate(loaded),
    cqiShares: cqiSharesOf(channel),
    crossingRate,
    slowed: overSessions(traffic, [...services.keys()], (k) => services[k].slowed),
    services,
    ...(large && { largeDemands: large }),
  };
}

/** Throws a RelsError on the first field with a problem. That nobody is covered is none. */
export function surveyCell(cell: Cell, traffic: Traffic, capacity?: number, sample?: Sample): CellSurvey {
  return surveyOf(loadedCell(cell, traffic, capacity, sample));
}

export interface CellPortrait extends CellSurvey {
  /** From geometry: as `buildCell` gives them. */
  sinrPercentiles?: number[];
  /** In a network. */
  map?: NetworkMap;
}

/** The survey, and what it takes to draw the cell. */
export function portrayCell(
  given: Cell,
  traffic: Traffic,
  capacity?: number,
  sample = FINAL_SAMPLE,
): CellPortrait {
  const loaded = loadedCell(given, traffic, capacity, sample);
  const { cell } = loaded;
  return {
    ...surveyOf(loaded),
    ...sinrPercentiles(cell, sample),
    ...(inNetwork(cell) && { map: networkMap(cell) }),
  };
}
