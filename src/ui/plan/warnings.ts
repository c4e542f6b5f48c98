/** What a reader of the answer must not miss: what decides it, and every warning. */
import { cellWarnings } from '../../radio/cell-warnings.ts';
import { CELL_AXES } from '../../radio/planning/cell-goal.ts';
import { shortLogWarning } from '../../radio/traffic/traffic.ts';
import { serviceName } from '../../scenario/describe.ts';
import { limitIn, limitsOf } from '../../scenario/plan.ts';
import { cellOf, isCell, type ScenarioCell, withRates } from '../../scenario/systems.ts';
import { formatPercent, formatShort } from '../format.ts';
import { POOR_COVERAGE } from '../results/coverage.ts';
import { meanOf } from '../results/intervals.ts';
import { beyondCarrier } from '../results/wording.ts';
import { fixedTrafficOf, noCarrierOf, outageCause, type Remark, remediesOf } from './advice.ts';
import { type Findings, isSettled, limitedShare, systemIn } from './findings.ts';
import { decisionOf, reachOf, whose } from './sentence.ts';
import { type Answered, decidingLimit } from './verdict.ts';

/** A goal that lets more of the sessions than this lose their link is met only in name. */
const FREQUENT_OUTAGE = 0.05;

/** Rising whole numbers with their runs joined: “20–22, 25”. */
export function listRuns(values: number[]): string {
  const starts = values.filter((value) => !values.includes(value - 1));
  const ends = values.filter((value) => !values.includes(value + 1));
  return starts.map((start, i) => (start === ends[i] ? `${start}` : `${start}–${ends[i]}`)).join(', ');
}

function poorCoverage({ study, survey }: Findings): string | undefined {
  if (!survey || survey.outOfCoverage <= POOR_COVERAGE || !limitsOf(study.system).includes('coverage'))
    return undefined;
  if (limitIn(study, 'coverage') < 1) return undefined;
  return `${formatPercent(survey.outOfCoverage, 2)} of users are out of coverage. They make no sessions, so worse coverage can lower the losses and the PRBs needed.`;
}

function frequentOutage(findings: Findings<Answered>, system: ScenarioCell): string | undefined {
  const shares = system.services.map((_, service) =>
    limitsOf(system, service).includes('outage') && limitIn(findings.study, 'outage', service) === 1
      ? (meanOf(limitedShare(findings, { service, limit: 'outage' })) ?? 0)
      : 0,
  );
  const worst = Math.max(...shares);
  if (worst <= FREQUENT_OUTAGE) return undefined;
  return `${formatPercent(worst, 2)} of the sessions${whose(system, shares.indexOf(worst))} lose their link, which this goal does not limit. ${outageCause(system)}`;
}

function ofCell(findings: Findings, system: ScenarioCell): (string | null | undefined | false)[] {
  const { study } = findings;
  const cell = cellOf(system.radio);
  const named = system.services.map((one, k) => ({
    ...withRates(one),
    name: serviceName(system.services, k),
  }));
  return [
    shortLogWarning(cell, named),
    study.goal.parameter !== 'capacity' && beyondCarrier([system]),
    poorCoverage(findings),
    isSettled(findings) && frequentOutage(findings, system),
    // The sidebar warns of its own values, but has not seen the answer.
    isSettled(findings) && cellWarnings(cell).find(({ field }) => field === study.goal.parameter)?.message,
  ];
}

export function warningsOf(findings: Findings): Remark[] {
  const system = systemIn(findings);
  const failing = (findings.verdict.value !== null && findings.verdict.largerValuesThatFail) || [];
  const texts = [
    failing.length > 0 && `More is not always better: the goal fails again at ${listRuns(failing)}.`,
    ...(isCell(system) ? ofCell(findings, system) : []),
  ].filter((warning) => typeof warning === 'string');
  return [
    ...texts.map((text) => ({ text })),
    noCarrierOf(findings) ?? [],
    fixedTrafficOf(findings) ?? [],
  ].flat();
}

/** What decides the answer, or what would help where there is none. */
export function explanationOf(findings: Findings): string {
  const { study, verdict } = findings;
  return [
    isSettled(findings) && decisionOf(findings),
    isCell(study.system) && decidingLimit(verdict)?.limit === 'outage' && outageCause(study.system),
    verdict.interferenceLimited &&
      isCell(study.system) &&
      CELL_AXES[study.goal.parameter].geometry &&
      // The uplink's range may be why power buys no coverage.
      decidingLimit(verdict)?.limit !== 'coverage' &&
      `Interference rules this cell, so more power than its present ${formatShort(study.system.radio.transmitPower)} dBm buys nothing.`,
    verdict.value === null ? remediesOf(verdict) : reachOf({ study, verdict }),
  ]
    .filter(Boolean)
    .join(' ');
}
