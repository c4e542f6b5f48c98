import { type ReactElement, useMemo } from 'react';
import { demandEntries } from '../../model/system/demand.ts';
import { describeSystem, listSystem } from '../../scenario/describe.ts';
import { chosenService } from '../../scenario/scenario.ts';
import { currentScenario, useChosenName, useScenario } from '../../state/store.ts';
import { PlotFigure } from '../charts/PlotFigure.tsx';
import type { PlotSpec } from '../charts/spec.ts';
import { serviceColor } from '../results/styles.ts';

/** The geometric family's bars stop where they become too low to see. */
const VISIBLE = 2e-3;

export function DemandChart(): ReactElement {
  const demand = useScenario((scenario) => chosenService(scenario.model).demand);
  const capacity = useScenario((scenario) => scenario.model.system.capacity);
  const service = useScenario((scenario) => scenario.model.service);
  const owner = useChosenName();
  const entries = useMemo(() => demandEntries(demand, capacity), [demand, capacity]);

  const spec = useMemo((): PlotSpec => {
    const shown =
      demand.kind === 'table'
        ? entries
        : entries.filter((e) => e.probability > VISIBLE * entries[0].probability);
    const ys = (fitting: boolean): (number | null)[] =>
      shown.map(({ units, probability }) => (units <= capacity === fitting ? probability : null));
    const tooLarge = {
      id: 'above',
      label: 'Above the capacity',
      color: owner ? 'var(--exact)' : 'var(--old)',
      bars: true,
      ys: ys(false),
    };
    return {
      x: { label: 'Units', integer: true },
      y: { label: 'Probability' },
      xs: shown.map((entry) => entry.units),
      series: [
        { id: 'demand', label: 'Probability', color: serviceColor(service), bars: true, ys: ys(true) },
        ...(shown.at(-1)!.units > capacity ? [tooLarge] : []),
      ],
    };
  }, [demand.kind, entries, capacity, service, owner]);

  return (
    <PlotFigure
      compact
      title={owner ? `Demand distribution of ${owner}` : 'Demand distribution'}
      spec={spec}
      height={124}
      caption={() => describeSystem(currentScenario().model.system)}
      table={() => ({
        parameters: [
          ...listSystem(currentScenario().model.system).filter(([name]) => !name.startsWith('Demand')),
          ...(owner ? [['Service', owner] as [string, string]] : []),
        ],
        columns: ['Units', 'Probability'],
        rows: entries.map(({ units, probability }) => [units, probability]),
      })}
    />
  );
}
