import { memo, type ReactElement } from 'react';
import { PARAMETER_NAMES } from '../../model/system/parameters.ts';
import { parameterName } from '../../scenario/describe.ts';
import { withSweptParameter } from '../../scenario/edits.ts';
import { PARAMETERS } from '../../scenario/labels.ts';
import { following, POINTS_RANGE, sweepProblem } from '../../scenario/sweep.ts';
import { edit, editPart, useScenario } from '../../state/store.ts';
import { Checkbox, Select } from '../controls/choices.tsx';
import { NumberField } from '../controls/NumberField.tsx';
import { TerminationSwitch } from '../results/TerminationSwitch.tsx';

export const SweepBar = memo(function SweepBar(): ReactElement {
  const sweep = useScenario((scenario) => scenario.sweep);
  const logAxis = useScenario((scenario) => scenario.view.logAxis);

  function setLog(log: boolean): void {
    // A logarithmic sweep cannot start at 0, so it starts two decades below its end.
    const { from } =
      log && sweep.from === 0 ? following({ ...sweep, log, from: sweep.to }, sweep.to / 100) : sweep;
    if (!sweepProblem({ ...sweep, log, from })) editPart('sweep', { log, from });
  }

  return (
    <div className="toolbar">
      <Select
        label="Sweep"
        options={PARAMETER_NAMES.map((name) => [name, parameterName(name)])}
        value={sweep.parameter}
        onChange={(parameter) => edit((scenario) => withSweptParameter(scenario, parameter))}
      />
      {(['from', 'to'] as const).map((end) => (
        <NumberField
          key={end + sweep.parameter}
          label={end === 'from' ? 'From' : 'To'}
          value={sweep[end]}
          range={{ ...PARAMETERS[sweep.parameter], label: `The sweep’s ${end === 'from' ? 'start' : 'end'}` }}
          clash={(value) => sweepProblem({ ...sweep, [end]: value })}
          onChange={(value, gestureId) => editPart('sweep', { [end]: value }, gestureId)}
        />
      ))}
      <NumberField
        label="Points"
        value={sweep.points}
        range={POINTS_RANGE}
        onChange={(points, gestureId) => editPart('sweep', { points }, gestureId)}
      />
      <div className="control" role="group" aria-label="Axes">
        <span className="control-label">Axes</span>
        <div className="row">
          <Checkbox label="Log x" value={sweep.log} onChange={setLog} />
          <Checkbox
            label="Log y"
            value={logAxis}
            onChange={(value) => editPart('view', { logAxis: value })}
          />
        </div>
      </div>
      <TerminationSwitch />
      <button
        className="toolbar-end"
        onClick={() => edit((scenario) => ({ ...scenario, baseline: scenario.system }))}
      >
        Pin as baseline
      </button>
    </div>
  );
});
