import { type ReactElement, useMemo } from 'react';
import { curveJob } from '../../compute/jobs.ts';
import { LOSSES } from '../../model/dimensioning/goal.ts';
import { tidy } from '../../model/numerics/tidy.ts';
import { APPROXIMATIONS, METHOD_NAMES } from '../../model/system/methods.ts';
import type { Target } from '../../model/system/parameters.ts';
import { isSystem, mixOf, systemOf } from '../../model/system/system.ts';
import { erlangsByLoad, LOADS, SIGNALS } from '../../scenario/accuracy-grid.ts';
import { describeMix, listMix } from '../../scenario/describe.ts';
import { withService } from '../../scenario/edits.ts';
import { METHODS, METRICS } from '../../scenario/labels.ts';
import { metricOf } from '../../scenario/scenario.ts';
import { allowed } from '../../scenario/sweep.ts';
import { isRetryable, useJobs } from '../../state/results.ts';
import { edit, editPart, useScenario } from '../../state/store.ts';
import { Figure } from '../charts/Figure.tsx';
import { Segmented } from '../controls/choices.tsx';
import { relativeChange } from '../format.ts';
import { Failure } from '../results/Failure.tsx';
import { Headline } from '../results/Headline.tsx';
import { Results } from '../results/Results.tsx';
import { LOSS_LABELS } from '../results/styles.ts';
import { TerminationSwitch } from '../results/TerminationSwitch.tsx';
import { usePoint } from '../results/use-point.ts';
import { ERROR_BANDS, HeatMap, type MapTile } from './HeatMap.tsx';

const RATES: Target[] = [{ parameter: 'arrivalRate' }, { parameter: 'signalRate' }];

export function AccuracyMap(): ReactElement {
  if (useScenario((scenario) => isSystem(scenario.mix))) return <SystemMap />;
  return (
    <Results busy={false}>
      <p className="lead">
        This map shows the errors of the paper’s approximations, which are not defined for several services or
        a guard. Simulation shows how far the chain is off for this mix.
      </p>
    </Results>
  );
}

function SystemMap(): ReactElement {
  const mix = useScenario((scenario) => scenario.mix);
  const system = useMemo(() => systemOf(mix), [mix]);
  const { method, loss } = useScenario((scenario) => scenario.map);
  const metric = useScenario((scenario) => metricOf(loss, scenario.view));
  const point = usePoint(mix);
  const erlangs = useMemo(() => erlangsByLoad(system), [system]);
  const rows = useJobs(
    SIGNALS.map((signalRate) =>
      curveJob(
        mixOf({ ...system, serviceRate: 1, signalRate }),
        { parameter: 'arrivalRate' },
        erlangs,
        METHOD_NAMES,
      ),
    ),
  );

  const cells = rows.flatMap((result, row) =>
    erlangs.map((load, column): MapTile & { exact?: number; approximate?: number } => {
      const found = result.output?.[column];
      const [exact, approximate] = [found?.exact?.overall[metric], found?.[method]?.overall[metric]];
      const error = found || result.status !== 'running' ? relativeChange(approximate, exact) : undefined;
      const arrivalRate = tidy(load * system.serviceRate);
      const signalRate = tidy(SIGNALS[row] * system.serviceRate);
      const current = arrivalRate === system.arrivalRate && signalRate === system.signalRate;
      return { row, column, arrivalRate, signalRate, exact, approximate, error, current };
    }),
  );
  const busy = rows.some((result) => result.status === 'running');
  const crash = rows.find((result) => result.error)?.error;
  const failure =
    crash ?? rows.flatMap((result) => result.output ?? []).find((found) => found.failure)?.failure;
  const gaps = failure && `Some cells have no exact value. ${failure}`;
  const title = `Error of the ${method} method: ${METRICS[metric].label.toLowerCase()}`;

  return (
    <Results busy={busy || point.busy}>
      <p className="lead">
        Where each approximation can be trusted, for your servers, capacity and demand. Choose a cell to load
        its rates.
      </p>
      <div className="toolbar">
        <Segmented
          label="Approximation"
          options={APPROXIMATIONS.map((one) => [one, METHODS[one].label])}
          value={method}
          onChange={(to) => editPart('map', { method: to })}
        />
        <Segmented
          label="Error in"
          options={LOSSES.map((one) => [one, LOSS_LABELS[one]])}
          value={loss}
          onChange={(to) => editPart('map', { loss: to })}
        />
        <TerminationSwitch />
      </div>
      <Failure message={gaps} retryable={rows.some(isRetryable)} />
      <Figure
        {...{ title, busy, gaps }}
        height={360}
        legend={ERROR_BANDS}
        draw={(size) => (
          <HeatMap
            {...size}
            name={title}
            cells={cells}
            onChoose={({ arrivalRate, signalRate }) =>
              edit((scenario) =>
                withService(scenario, {
                  arrivalRate: allowed('arrivalRate', arrivalRate),
                  signalRate: allowed('signalRate', signalRate),
                }),
              )
            }
          />
        )}
        caption={() =>
          `${describeMix(mix, RATES)}. Relative error against the exact method, in percent. At load 1 the offered traffic would just fill the units or the servers.`
        }
        table={() => ({
          parameters: listMix(mix, RATES),
          columns: [
            'Load',
            'γ/μ',
            'Arrival rate λ',
            'Signal rate γ',
            'Exact',
            METHODS[method].label,
            'Relative error',
          ],
          rows: cells.map((cell) => [
            LOADS[cell.column],
            SIGNALS[cell.row],
            cell.arrivalRate,
            cell.signalRate,
            cell.exact ?? null,
            cell.approximate ?? null,
            cell.error ?? null,
          ]),
        })}
      >
        <p className="note centred">
          Errors are in percent. At load 1 the offered traffic would just fill the units or the servers. A
          dash means that the exact value is 0 or unknown.
        </p>
      </Figure>
      <Headline point={point} />
    </Results>
  );
}
