import { pointSimulation } from '../../compute/curves.ts';
import { copiedToModel, describeCopy } from '../../scenario/cell-copy.ts';
import { solvable } from '../../scenario/systems.ts';
import { notify } from '../../state/notices.ts';
import { compute, peek } from '../../state/results.ts';
import { currentScenario, load } from '../../state/store.ts';
import { formatPercent } from '../format.ts';
import { meanOf, readingAt } from '../results/intervals.ts';

/** A worker makes the mix. If the cell is edited meanwhile, the copy is of the cell as it then stands. */
export async function copyToModel(): Promise<void> {
  const { system, simulation } = currentScenario().cell;
  try {
    const mix = await compute({ kind: 'paperModel', system: solvable(system) });
    if (currentScenario().cell.system !== system) return await copyToModel();
    const point = peek(pointSimulation(system, simulation.seed))?.output?.points[0];
    const outage = meanOf(readingAt(point, { origin: 'simulated' }, 'outage', 1));
    load((scenario) => copiedToModel(scenario, mix));
    notify({
      topic: 'copy',
      tone: 'info',
      text: describeCopy(system, mix, outage ? formatPercent(outage, 2) : undefined),
      holds: () => currentScenario().active === 'model',
    });
  } catch (error) {
    notify({ topic: 'copy', tone: 'error', text: `The cell was not copied. ${(error as Error).message}` });
  }
}
