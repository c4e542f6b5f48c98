/** The numbers at the answer, as the card lists them and its CSV file has them. */
import { type LimitName, LIMITS } from '../../model/dimensioning/limits.ts';
import { isOutranked } from '../../model/system/mix.ts';
import { siteDistance } from '../../radio/area.ts';
import { inNetwork } from '../../radio/inputs.ts';
import { LIMIT_WORDS } from '../../scenario/plan-words.ts';
import { limitIn, limitsOf, soughtIn } from '../../scenario/plan.ts';
import { capacityOf, isCell } from '../../scenario/systems.ts';
import { formatAmount, formatPercent, formatShort, LEAST_PERCENT } from '../format.ts';
import { formatInterval, type Reading } from '../results/intervals.ts';
import { sameConstraint } from './evidence.ts';
import { type Findings, limitedShare, meanIn, quantityAt, systemIn, totalAt } from './findings.ts';
import type { Answered, Standing } from './verdict.ts';

export interface Figure {
  label: string;
  /** Undefined while it is not known. */
  reading: Reading;
  /** A share has none. */
  unit?: string;
  /** Words after the number. */
  remark?: string;
  /** 1 is no limit. */
  max?: number;
  binds?: boolean;
}

function limited(findings: Findings<Answered>, limit: LimitName, service?: number): Figure {
  const constraint = { service: service ?? 0, limit };
  const reading = limitedShare(findings, constraint);
  const max = limitIn(findings.study, limit, service);
  return {
    label: LIMIT_WORDS[limit].label,
    reading: LIMITS[limit].simulated ? reading : meanIn(reading),
    remark:
      max < 1
        ? `against ${max > LEAST_PERCENT ? `${formatShort(100 * max)}%` : formatShort(max)}`
        : undefined,
    max,
    binds: findings.verdict.binding.some((one) => sameConstraint(one, constraint)),
  };
}

function carried(findings: Findings<Answered>): Figure {
  const system = systemIn(findings);
  const label = 'Carried';
  if (!isCell(system)) return { label, reading: totalAt(findings, 'meanCustomers'), unit: 'Erlangs' };
  const { services } = system;
  return {
    label,
    reading: totalAt(findings, 'meanCustomers', (k) => services[k].bitrate),
    unit: 'Mbit/s',
    remark: services.some(({ maxPrbs }) => maxPrbs) ? 'at most, as some sessions are slowed' : undefined,
  };
}

/** Those of the whole system. */
export function totalsOf(findings: Findings<Answered>): Figure[] {
  const system = systemIn(findings);
  const spaced = soughtIn(findings.study).countsSites && isCell(system) && inNetwork(system.radio);
  return [
    ...(spaced ? [{ label: 'Between sites', reading: siteDistance(system.radio), unit: 'm' }] : []),
    carried(findings),
    { label: 'Utilisation', reading: totalAt(findings, 'meanOccupied', () => 1 / capacityOf(system)) },
    ...limitsOf(system).map((limit) => limited(findings, limit)),
  ];
}

/** A service's losses. An outage is listed where it has a limit, or the simulation has met one. */
export function lossesOf(findings: Findings<Answered>, service: number): Figure[] {
  const { system } = findings.study;
  const { reading, max } = limited(findings, 'outage', service);
  const outages = reading !== undefined && (max! < 1 || meanIn(reading)! > 0);
  const preemption = {
    label: 'Pre-emption',
    reading: quantityAt(findings, service, 'preemption'),
    remark: 'as part of the termination',
  };
  return limitsOf(system, service)
    .filter((limit) => outages || limit !== 'outage')
    .flatMap((limit) => [
      limited(findings, limit, service),
      ...(limit === 'termination' && isOutranked(system.services[service], system.services)
        ? [preemption]
        : []),
    ]);
}

export function formatFigure({ reading, unit }: Figure, standing: Standing): string | undefined {
  if (typeof reading === 'object') return formatInterval(reading, true);
  if (reading === undefined) return undefined;
  return unit ? `${formatAmount(reading, 3)} ${unit}` : formatPercent(reading, standing === 'exact' ? 3 : 2);
}
