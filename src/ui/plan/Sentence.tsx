import type { ReactElement } from 'react';
import { useShallow } from 'zustand/react/shallow';
import { sumOf } from '../../model/numerics/sums.ts';
import { PARAMETERS } from '../../scenario/labels.ts';
import { plannedTarget } from '../../scenario/plan.ts';
import { useScenario } from '../../state/store.ts';
import { formatCount, formatShort } from '../format.ts';
import { DIGITS, type Verdict } from './verdict.ts';
import { formatAmount, HOUR, roundedDown } from './wording.ts';

/** The answer in a line. */
export function Sentence({ verdict }: { verdict: Verdict }): ReactElement {
  const { parameter } = useScenario(useShallow(plannedTarget));
  const inUse = useScenario((scenario) => scenario.cellInUse);
  const perHour = useScenario(
    ({ mix }) => HOUR * (mix.services.length > 1 ? sumOf(mix.services, ({ arrivalRate }) => arrivalRate) : 1),
  );
  if (verdict.value === null)
    return <>{verdict.standing === 'estimate' ? 'By the estimate, no' : 'No'} value meets this goal.</>;

  const { value, standing, confirmed } = verdict;
  const about = standing === 'estimate' ? 'about ' : '';
  if (parameter === 'capacity' || parameter === 'servers') {
    const plural = value === 1 ? '' : 's';
    const unit =
      parameter === 'servers'
        ? `server${plural}`
        : inUse
          ? `PRB${plural}`
          : `resource unit${plural} (PRB${plural})`;
    return (
      <>
        You need {about}
        <strong>
          {formatCount(value)} {unit}
        </strong>
        .
      </>
    );
  }
  if (verdict.binding.length === 0 && !confirmed && value > PARAMETERS.arrivalRate.max / 1e3)
    return <>Even the highest arrival rate keeps within these limits.</>;
  const digits = DIGITS[standing];
  const sessions = `${formatAmount(roundedDown(value * perHour, digits), digits)} sessions an hour`;
  const rate = formatShort(roundedDown(value, digits));
  return parameter === 'load' ? (
    <>
      The {inUse ? 'cell' : 'system'} can take {about || 'up to '}
      <strong>{rate} times</strong> this traffic, {sessions}.
    </>
  ) : inUse ? (
    <>
      The cell can take {about || 'up to '}
      <strong>{sessions}</strong>.
    </>
  ) : (
    <>
      The system can take {about || 'up to '}
      <strong>{rate} arrivals</strong> per time unit, or {sessions}.
    </>
  );
}
