import type { ReactElement } from 'react';
import {
  ENVIRONMENT_NAMES,
  ENVIRONMENTS,
  recommendedWall,
  type Wall,
  WALL_NAMES,
  WALLS,
} from '../../radio/channel/environments.ts';
import { varyingIn } from '../../scenario/subject.ts';
import type { Radio } from '../../scenario/systems.ts';
import { useScenario } from '../../state/store.ts';
import { Segmented, Select } from '../controls/choices.tsx';
import { CqiImport } from '../import/CqiImport.tsx';
import { useDropZone } from '../import/use-drop-zone.ts';
import { CellField, remarksOn } from './CellField.tsx';
import { CqiCounts } from './CqiCounts.tsx';
import { CqiLog } from './CqiLog.tsx';
import { editRadio } from './edit-radio.ts';
import { useBuiltCell } from './use-built-cell.ts';

function WallField({ radio }: { radio: Radio }): ReactElement {
  const { warning } = remarksOn(useBuiltCell(), 'wall');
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
      {warning && <p className="hint beyond-range">{warning}</p>}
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
          onChange={(environment) => editRadio({ environment, ...ENVIRONMENTS[environment].usual })}
        />
        <CellField name="frequency" />
      </div>
      <CellField slider name="radius" />
      <CellField slider name="transmitPower" />
      <CellField slider name="crowdDensity" />
      <CellField slider name="indoorShare" />
      {(radio.indoorShare > 0 || swept) && <WallField radio={radio} />}
    </>
  );
}

/** Where the users' channel quality comes from. */
export function ChannelPanel(): ReactElement {
  const radio = useScenario((scenario) => scenario.cell.system.radio);
  const built = useBuiltCell();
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
          onChange={(source) => editRadio({ source })}
        />
      </div>
      {radio.source === 'geometry' && <Geometry radio={radio} />}
      {radio.source === 'counts' && (
        <CqiCounts counts={radio.counts} problem={remarksOn(built, 'counts').problem} />
      )}
      <CqiLog radio={radio} problem={remarksOn(built, 'log').problem} />
      <CqiImport />
    </section>
  );
}
