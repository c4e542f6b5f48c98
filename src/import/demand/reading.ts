import type { Demand } from '../../model/system/demand.ts';
import type { DemandClass } from '../refusal.ts';
import type { Noted, Options } from '../table/choose-sheet.ts';

export interface DemandOptions extends Options {
  units?: string;
  /** null if each row is one observation. */
  weights?: string | null;
  /** The column that names each row's class, or null to merge all rows. */
  classes?: string | null;
  /** The one class to read, of several. */
  only?: string;
}

export interface DemandReading extends Noted {
  demand: Demand;
  /** The parts of the demand, if the file names a class for each row. */
  classes?: DemandClass[];
}
