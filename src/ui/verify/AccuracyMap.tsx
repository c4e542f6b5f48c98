import { type ReactElement, useMemo } from 'react';
import { isRetryable } from '../../compute/result-cache.ts';
import { LOSSES } from '../../model/dimensioning/goal.ts';
import { APPROXIMATIONS } from '../../model/system/methods.ts';
import { PARAMETER_RANGES, type Target } from '../../model/system/parameters.ts';
import { isSystem, systemOf } from '../../model/system/system.ts';
import { LOADS, SIGNALS } from '../../scenario/accuracy-grid.ts';
import { describeSystem, listSystem } from '../../scenario/describe.ts';
import { withService } from '../../scenario/edits.ts';
import { METHODS, metricInfo } from '../../scenario/labels.ts';
import { hasChain } from '../../scenario/subject.ts';
import { allowed } from '../../scenario/sweep.ts';
import { useJobs } from '../../state/results.ts';
import { editModel, editPart, useScenario } from '../../state/store.ts';
import { Figure } from '../charts/Figure.tsx';
import { Segmented } from '../controls/choices.tsx';
import { Failure } from '../results/Failure.tsx';
import { Headline } from '../results/Headline.tsx';
import { Results } from '../results/Results.tsx';
import { LOSS_LABELS } from '../results/styles.ts';
import { TerminationSwitch } from '../results/TerminationSwitch.tsx';
import { usePoint } from '../results/use-point.ts';
import { mapJobs, mapTiles } from './accuracy-tiles.ts';
import { ERROR_BANDS, HeatMap } from './HeatMap.tsx';

const RATES: Target[] = [{ parameter: 'arrivalRate' }, { parameter: 'signalRate' }];

export function AccuracyMap(): ReactElement {
  const system = useScenario((scenario) => scenario.model.system);
  if (isSystem(system)) return <SystemMap />;
  return (
    <Results busy={false}>
      <p className="lead">
        This map shows the errors of the paper’s approximations, which are not defined for several services, a
        guard or sources. {hasChain(system) && 'Simulation shows how far the chain is off for this mix.'}
      </p>
    </Results>
  );
}

function SystemMap(): ReactElement {
  const mix = useScenario((scenario) => scenario.model.system);
  const system = useMemo(() => systemOf(mix), [mix]);
  const { method, loss } = useScenario((scenario) => scenario.map);
  const metric = useScenario((scenario) => (loss === 'blocking' ? loss : scenario.view.termination));
  const point = usePoint(mix);
  const rows = useJobs(useMemo(() => mapJobs(system), [system]));
  const cells = mapTiles(system, rows, method, metric);
  const busy = rows.some((result) => result.status === 'running');
  const crash = rows.find((result) => result.error)?.error;
  const failure =
    crash ?? rows.flatMap((result) => result.output ?? []).find((found) => found.failure)?.failure;
  const gaps = failure && `Some cells have no exact value. ${failure}`;
  const title = `Error of the ${method} method: ${metricInfo(metric).label.toLowerCase()}`;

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
              editModel((study) =>
                withService(study, {
                  arrivalRate: allowed(PARAMETER_RANGES.arrivalRate, arrivalRate),
                  signalRate: allowed(PARAMETER_RANGES.signalRate, signalRate),
                }),
              )
            }
          />
        )}
        caption={() =>
          `${describeSystem(mix, RATES)}. Relative error against the exact method, in percent. At load 1 the offered traffic would just fill the units or the servers.`
        }
        table={() => ({
          parameters: listSystem(mix, RATES),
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
      <Headline system={mix} approximated point={point} />
    </Results>
  );
}
