import type { ReactElement } from 'react';
import {
  ENVIRONMENT_NAMES,
  ENVIRONMENTS,
  recommendedWall,
  type Wall,
  WALL_NAMES,
  WALLS,
} from '../../radio/channel/environments.ts';
import { usesField } from '../../radio/inputs.ts';
import { withEnvironment, withRadio } from '../../scenario/cell-edits.ts';
import { varyingIn } from '../../scenario/subject.ts';
import type { Radio, ScenarioCell } from '../../scenario/systems.ts';
import { useScenario } from '../../state/store.ts';
import { Segmented, Select } from '../controls/choices.tsx';
import { CqiImport } from '../import/CqiImport.tsx';
import { useDropZone } from '../import/use-drop-zone.ts';
import { editAndTell } from '../system/edit-and-tell.ts';
import { CellField, remarksOn } from './CellField.tsx';
import { CqiCounts } from './CqiCounts.tsx';
import { CqiLog } from './CqiLog.tsx';
import { editRadio } from './edit-radio.ts';
import { Neighbours } from './Neighbours.tsx';
import { useCellProblems } from './use-built-cell.ts';

function WallField({ radio }: { radio: Radio }): ReactElement {
  const { warning } = remarksOn(useCellProblems(), 'wall');
  const options = WALL_NAMES.map((wall): [Wall, string] => [
    wall,
    `${WALLS[wall].name}: ${WALLS[wall].description}`,
  ]);
  return (
    <div className="wall">
      <Select
        label="Wall"
        options={[['recommended', `As TR 38.901 recommends: ${recommendedWall(radio)}`], ...options]}
        value={radio.wall ?? 'recommended'}
        onChange={(wall) => editRadio({ wall: wall === 'recommended' ? null : wall })}
      />
      {warning && <p className="beyond-range">{warning}</p>}
    </div>
  );
}

function Geometry({ radio }: { radio: Radio }): ReactElement {
  const swept = useScenario(({ cell }) =>
    varyingIn(cell).some(({ parameter }) => parameter === 'indoorShare'),
  );
  return (
    <>
      <div className="fields">
        <Select
          label="Environment"
          options={ENVIRONMENT_NAMES.map((name) => [name, ENVIRONMENTS[name].name])}
          value={radio.environment}
          onChange={(environment) =>
            editAndTell<ScenarioCell>((study) => withEnvironment(study, environment), 'Channel')
          }
        />
        <CellField name="frequency" />
      </div>
      <CellField slider name="radius" />
      <CellField slider name="transmitPower" />
      <CellField slider name="crowdDensity" />
      <CellField slider name="indoorShare" />
      {(radio.indoorShare > 0 || swept) && <WallField radio={radio} />}
      <Neighbours />
    </>
  );
}

/** Where the users' channel quality comes from. */
export function ChannelPanel(): ReactElement {
  const radio = useScenario((scenario) => scenario.cell.system.radio);
  const checked = useCellProblems();
  const zone = useDropZone('cqi');
  return (
    <section aria-label="Channel" {...zone}>
      <div className="card-head">
        <h2>Channel</h2>
        <Segmented
          label="Channel quality from"
          hideLabel
          options={[
            ['geometry', 'Geometry'],
            ['counts', 'Counts'],
            ...(radio.log ? [['log', 'Log'] as ['log', string]] : []),
          ]}
          value={radio.source}
          onChange={(source) => editAndTell<ScenarioCell>((study) => withRadio(study, { source }), 'Channel')}
        />
      </div>
      {usesField(radio, 'radius') && <Geometry radio={radio} />}
      {usesField(radio, 'counts') && (
        <CqiCounts
          radio={radio}
          problem={remarksOn(checked, 'counts').problem ?? remarksOn(checked, 'countsByRank').problem}
        />
      )}
      <CqiLog radio={radio} problem={remarksOn(checked, 'log').problem} />
      <CqiImport />
    </section>
  );
}
