import { memo, type ReactElement } from 'react';
import { METRIC_NAMES } from '../../model/system/metrics.ts';
import type { Target } from '../../model/system/parameters.ts';
import { sameTarget } from '../../scenario/describe.ts';
import { withFamily, withSweptParameter } from '../../scenario/edits.ts';
import { METRICS, PARAMETERS } from '../../scenario/labels.ts';
import type { Quantity, View } from '../../scenario/scenario.ts';
import { following, POINTS_RANGE, sweepProblem, targetsOf } from '../../scenario/sweep.ts';
import { edit, editPart, useScenario } from '../../state/store.ts';
import { Checkbox, Select } from '../controls/choices.tsx';
import { NumberField } from '../controls/NumberField.tsx';
import { TerminationSwitch } from '../results/TerminationSwitch.tsx';
import { FamilyBar } from './FamilyBar.tsx';
import { TargetSelect } from './TargetSelect.tsx';

const PLOTS: [View['plot'], string][] = [
  ['losses', 'Both losses'],
  ...[...METRIC_NAMES, 'utilisation' as const].map((name): [Quantity, string] => [name, METRICS[name].label]),
];

export const SweepBar = memo(function SweepBar(): ReactElement {
  const sweep = useScenario((scenario) => scenario.sweep);
  const family = useScenario((scenario) => scenario.family);
  const plot = useScenario((scenario) => scenario.view.plot);
  // As text, so that the bar renders only when the list itself changes.
  const targets: Required<Target>[] = JSON.parse(
    useScenario(({ mix }) => JSON.stringify(targetsOf(mix, [sweep, family]))),
  );
  const logAxis = useScenario((scenario) => scenario.view.logAxis);

  function setLog(log: boolean): void {
    // A logarithmic sweep cannot start at 0, so it starts two decades below its end.
    const { from } =
      log && sweep.from === 0 ? following({ ...sweep, log, from: sweep.to }, sweep.to / 100) : sweep;
    if (!sweepProblem({ ...sweep, log, from })) editPart('sweep', { log, from });
  }

  return (
    <>
      <div className="toolbar sweep-bar">
        <TargetSelect
          label="Sweep"
          targets={targets}
          value={sweep}
          onChange={(target) => edit((scenario) => withSweptParameter(scenario, target!))}
        />
        {(['from', 'to'] as const).map((end) => (
          <NumberField
            key={end + sweep.parameter + sweep.service}
            label={end === 'from' ? 'From' : 'To'}
            value={sweep[end]}
            range={{
              ...PARAMETERS[sweep.parameter],
              label: `The sweep’s ${end === 'from' ? 'start' : 'end'}`,
            }}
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
        <Select label="Plot" options={PLOTS} value={plot} onChange={(to) => editPart('view', { plot: to })} />
        <TargetSelect
          label="One curve for each"
          none="—"
          targets={targets.filter((target) => !sameTarget(target, sweep))}
          value={family}
          onChange={(target) => edit((scenario) => withFamily(scenario, target))}
        />
        <TerminationSwitch />
        <button
          className="toolbar-end"
          onClick={() => edit((scenario) => ({ ...scenario, baseline: scenario.mix }))}
        >
          Pin as baseline
        </button>
      </div>
      {family && <FamilyBar family={family} />}
    </>
  );
});
