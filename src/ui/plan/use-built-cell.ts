import { useMemo } from 'react';
import type { BuiltCell } from '../../radio/build-cell.ts';
import type { Cell, CellProblem } from '../../radio/cell.ts';
import type { TrafficService } from '../../radio/traffic/traffic.ts';
import { builtCell } from '../../scenario/cell-edits.ts';
import { chosenService } from '../../scenario/scenario.ts';
import { useChosenName, useScenario } from '../../state/store.ts';
import { useLast } from '../../state/use-last.ts';

/** The cell as the chosen service meets it. */
export interface CellView {
  cell: Cell;
  built: BuiltCell;
  service: Pick<TrafficService, 'bitrate' | 'serviceRate'>;
  /** The service's name, where there are several. */
  owner?: string;
}

export interface CellState {
  /** Undefined while the inputs describe no possible cell. */
  fresh?: CellView;
  /** The last that was possible. */
  shown?: CellView;
  problems: CellProblem[];
}

export function useBuiltCell(): CellState {
  const inputs = useScenario((scenario) => scenario.cell);
  const { bitrate, serviceRate } = useScenario(chosenService);
  const owner = useChosenName();
  const { fresh, problems } = useMemo(() => {
    const cell = { ...inputs, bitrate };
    const { result: built, problems } = builtCell(inputs, bitrate);
    return { fresh: built && { cell, built, service: { bitrate, serviceRate }, owner }, problems };
  }, [inputs, bitrate, serviceRate, owner]);
  return { fresh, shown: useLast(fresh), problems };
}
