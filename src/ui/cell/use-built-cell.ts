import { type Built, builtCell } from '../../scenario/built-cell.ts';
import { chosenService } from '../../scenario/scenario.ts';
import { useScenario } from '../../state/store.ts';

/** The cell as the chosen service meets it. It keeps its identity while those inputs do. */
export function useBuiltCell(): Built {
  return useScenario(({ cell }) => builtCell(cell.system.radio, chosenService(cell).bitrate));
}
