import { chosenService } from '../../scenario/scenario.ts';
import { type Import, useImport } from '../import/use-import.ts';

/** Open, drop and paste for the demand of the chosen service. */
export function useDemandImport(): Import {
  return useImport('demand', (scenario) => chosenService(scenario).demand);
}
