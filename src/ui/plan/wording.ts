import { tidy } from '../../model/numerics/tidy.ts';
import { sumOf } from '../../model/numerics/sums.ts';
import { serviceName } from '../../scenario/describe.ts';
import { infoOf } from '../../scenario/labels.ts';
import { plannedSystem, plannedTarget } from '../../scenario/plan.ts';
import type { Study } from '../../scenario/scenario.ts';
import { allowed } from '../../scenario/sweep.ts';
import { erlangsOf, HOUR, isCell, type ScenarioService, withRates } from '../../scenario/systems.ts';
import { formatAmount, formatCounted, formatShort } from '../format.ts';
import { type Answered, DIGITS, type Verdict } from './verdict.ts';

/** Rising whole numbers with their runs joined: “20–22, 25”. */
export function listRuns(values: number[]): string {
  const starts = values.filter((value) => !values.includes(value - 1));
  const ends = values.filter((value) => !values.includes(value + 1));
  return starts.map((start, i) => (start === ends[i] ? `${start}` : `${start}–${ends[i]}`)).join(', ');
}

/** To so many digits, rounded toward zero so that the rate that is shown still meets the goal. */
export function roundedDown(value: number, digits: number): number {
  const nearest = tidy(value, digits);
  return nearest <= value
    ? nearest
    : tidy(nearest - 10 ** (Math.floor(Math.log10(value)) + 1 - digits), digits);
}

/** The answer as it is shown and applied. */
export function shownValue(
  study: Pick<Study, 'system' | 'goal'>,
  { value, standing }: Answered & Pick<Verdict, 'standing'>,
): number {
  const range = infoOf(study.system, plannedTarget(study));
  return allowed(range, range.integer ? value : roundedDown(value, DIGITS[standing]));
}

export function amountOf(study: Pick<Study, 'system' | 'goal'>, value: number): string {
  return formatAmount(value, infoOf(study.system, plannedTarget(study)).integer ? 5 : 3);
}

/** The answer in a line, of which the middle part is the answer itself. */
export function sentenceOf(
  study: Pick<Study, 'system' | 'goal'>,
  verdict: Verdict,
): [before: string, answer?: string, after?: string] {
  const { standing } = verdict;
  if (verdict.value === null)
    return [`${standing === 'estimate' ? 'By the estimate, no' : 'No'} value meets this goal.`];
  const cell = isCell(study.system);
  const { parameter } = plannedTarget(study);
  const value = shownValue(study, verdict);
  const about = standing === 'estimate' || standing === 'provisional' ? 'about ' : '';
  const [needs, takes] = cell ? ['The cell needs', 'The cell can take'] : ['You need', 'The system can take'];
  if (parameter === 'capacity')
    return [`${needs} ${about}`, formatCounted(value, cell ? 'PRB' : 'resource unit'), '.'];
  if (parameter === 'servers')
    return cell
      ? [`The cell must admit ${about}`, formatCounted(value, 'session'), ' at once.']
      : [`${needs} ${about}`, formatCounted(value, 'server'), '.'];

  const digits = DIGITS[standing];
  const { services } = plannedSystem(study, value);
  const erlangs = `${formatAmount(sumOf<ScenarioService>(services, erlangsOf), digits)} Erlangs`;
  const lead = `${takes} ${about || 'up to '}`;
  const unbound = !about && verdict.binding.length === 0;
  const source = cell ? 'subscriber' : 'source';
  if (parameter === 'sources') {
    const count = formatCounted(value, source);
    const whose = services.length > 1 ? ` of ${serviceName(services, study.goal.service)}` : '';
    return unbound
      ? [`Even ${count}${whose} keep within these limits.`]
      : [lead, count, `${whose}, with ${erlangs} in all.`];
  }
  if (unbound) return ['Even the highest arrival rate keeps within these limits.'];
  const each = services[0].sources === undefined ? '' : ` from each idle ${source}`;
  if (parameter === 'sessionsPerHour')
    return [lead, `${formatAmount(value, digits)} sessions an hour`, `${each}, or ${erlangs}.`];
  if (parameter === 'arrivalRate')
    return [lead, `${formatShort(value)} arrivals`, ` per time unit${each}, or ${erlangs}.`];
  const hourly = sumOf<ScenarioService>(
    services,
    (service) => HOUR * erlangsOf(service) * withRates(service).serviceRate,
  );
  return [
    lead,
    `${formatShort(value)} times`,
    ` this traffic: ${cell ? `${formatAmount(hourly, digits)} sessions an hour, or ` : ''}${erlangs}.`,
  ];
}
