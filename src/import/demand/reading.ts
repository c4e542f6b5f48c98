import type { Demand } from '../../model/system/demand.ts';
import type { DemandClass } from '../refusal.ts';

/** The answers to a reader's questions. A column goes by its name in `question.columns`. */
export interface DemandOptions {
  sheet?: string;
  units?: string;
  /** null if each row is one observation. */
  weights?: string | null;
  /** The column that names each row's class, or null to merge all rows. */
  classes?: string | null;
  /** The one class to read, of several. */
  only?: string;
  /** Refuse with the question even if the columns are clear. */
  ask?: boolean;
}

export interface DemandReading {
  demand: Demand;
  /** What the reader did to the data, a sentence each. Empty for a clean file. */
  notes: string[];
  /** The parts of the demand, if the file names a class for each row. */
  classes?: DemandClass[];
  /** The reader took some of the columns where it might have taken others, which `ask` offers. */
  choseColumns?: boolean;
}
