import { memo, type ReactElement } from 'react';
import { useShallow } from 'zustand/react/shallow';
import { withFamily, withLogSweep, withSweptParameter } from '../../scenario/edits.ts';
import { metricInfo } from '../../scenario/labels.ts';
import { infoOf } from '../../scenario/parameters.ts';
import { plotsOf } from '../../scenario/scenario.ts';
import { endsOf, hasChain } from '../../scenario/subject.ts';
import { POINTS_RANGE, sweepProblem } from '../../scenario/sweep.ts';
import { editPart, editStudy, editStudyPart, useScenario, useStudy } from '../../state/store.ts';
import { Checkbox, Select } from '../controls/choices.tsx';
import { NumberField } from '../controls/NumberField.tsx';
import { isModelled } from '../results/series.ts';
import { TerminationSwitch } from '../results/TerminationSwitch.tsx';
import { editAndTell } from '../system/edit-and-tell.ts';
import { FamilyBar } from './FamilyBar.tsx';
import { TargetSelect } from './TargetSelect.tsx';

function PlotSelect(): ReactElement {
  const plot = useStudy((study) => study.plot);
  const plots = useStudy(useShallow(({ system }) => plotsOf(system)));
  const labels = useStudy(
    useShallow(({ system }) =>
      plots.map((one) => (one === 'losses' ? 'Both losses' : metricInfo(one, system).label)),
    ),
  );
  return (
    <Select
      label="Plot"
      options={plots.map((one, i) => [one, labels[i]])}
      value={plot}
      onChange={(to) => editStudy((study) => ({ ...study, plot: to }))}
    />
  );
}

/** Offered only where the paper's model can follow the cell, and has what is plotted. */
function PaperModelSwitch(): ReactElement | null {
  const value = useScenario((scenario) => scenario.view.paperModel);
  if (!useStudy((study) => isModelled(study) && endsOf(study).every(hasChain))) return null;
  return (
    <div className="control" role="group" aria-label="Also draw">
      <span className="control-label">Also draw</span>
      <Checkbox
        label="The paper’s model"
        value={value}
        onChange={(paperModel) => editPart('view', { paperModel })}
      />
    </div>
  );
}

const SWITCHES = { model: TerminationSwitch, cell: PaperModelSwitch };

export const SweepBar = memo(function SweepBar(): ReactElement {
  const sweep = useStudy((study) => study.sweep);
  const family = useStudy((study) => study.family);
  const range = useStudy((study) => infoOf(study.system, study.sweep));
  const Switch = SWITCHES[useScenario((scenario) => scenario.active)];
  const logAxis = useScenario((scenario) => scenario.view.logAxis);

  return (
    <>
      <div className="toolbar sweep-bar">
        <TargetSelect
          label="Sweep"
          of="sweep"
          onChange={(target) => editAndTell((study) => withSweptParameter(study, target!))}
        />
        {(['from', 'to'] as const).map((end) => (
          <NumberField
            key={end + sweep.parameter + sweep.service}
            label={end === 'from' ? 'From' : 'To'}
            value={sweep[end]}
            inPercent={range.unit === '%'}
            range={{ ...range, label: `The sweep’s ${end === 'from' ? 'start' : 'end'}` }}
            clash={(value) => sweepProblem({ ...sweep, [end]: value }, range)}
            onChange={(value, gestureId) => editStudyPart('sweep', { [end]: value }, gestureId)}
          />
        ))}
        <NumberField
          label="Points"
          value={sweep.points}
          range={POINTS_RANGE}
          onChange={(points, gestureId) => editStudyPart('sweep', { points }, gestureId)}
        />
        <div className="control" role="group" aria-label="Axes">
          <span className="control-label">Axes</span>
          <div className="row">
            <Checkbox
              label="Log x"
              value={sweep.log}
              onChange={(log) => editStudy((study) => withLogSweep(study, log))}
            />
            <Checkbox
              label="Log y"
              value={logAxis}
              onChange={(value) => editPart('view', { logAxis: value })}
            />
          </div>
        </div>
        <PlotSelect />
        <TargetSelect
          label="One curve for each"
          of="family"
          onChange={(target) => editAndTell((study) => withFamily(study, target))}
        />
        <Switch />
        <button
          className="toolbar-end"
          onClick={() => editStudy((study) => ({ ...study, baseline: study.system }))}
        >
          Pin as baseline
        </button>
      </div>
      {family && <FamilyBar family={family} />}
    </>
  );
});
