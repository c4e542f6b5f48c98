/** All that the page knows of one number. Fields, sweeps, captions, CSV headers and Script follow from it. */
import type { Range } from '../../model/system/range.ts';
import type { Solvable } from '../systems.ts';

/** What a script calls the things that a parameter can change. */
export interface ScriptNames {
  /** The variable that holds the parameter's value, and the values that it takes. */
  value: string;
  values: number[];
  /** The system, mix or traffic; the parameter's own service; and the list of all services. */
  whole: string;
  service: string;
  services: string;
}

/** Where a number is kept. `service` is 0 for one that all services share. */
export interface Access<System> {
  ofService?: boolean;
  /** Undefined while the number is left out. */
  read(system: System, service: number): number | undefined;
  write(system: System, service: number, value: number): System;
  /** The statements that do the same to the package's inputs. */
  script(names: ScriptNames, system: System): string;
}

/** A number that can be left out, which means something that no value does. */
export interface Optional<System> {
  /** What stands in the place of its value. */
  none: string;
  /** Why adding or removing it changes another number too, as a sentence. */
  why?: string;
  add(system: System, service: number): System;
  remove(system: System, service: number): System;
}

/** The name and the range of a number, and how its slider moves. */
export interface ParameterInfo extends Range {
  /** The paper's symbol. A cell's numbers have units instead. */
  symbol?: string;
  unit?: string;
  hint: string;
  /** The slider's usual ends, which it stretches to hold a typed value. The whole range if left out. */
  slider?: [number, number];
  /** Between the slider's stops. Without it they are whole numbers, or else spaced by ratio. */
  step?: number;
}

export interface Descriptor<System = Solvable> extends ParameterInfo, Access<System> {
  /** On an axis and in a list, where the label and the symbol would not do. */
  name?: string;
  /** After a value, where the unit would not do: “273 PRBs”. */
  counts?: string;
  /** The part of the sidebar that holds it. `own` is a place that its panel lays out. Without one it is under More inputs. */
  panel?: 'own' | 'options' | 'neighbours';

  /** Whether it bears on the results. Always, if left out. */
  applies?(system: System, service: number): boolean;
  /** Whether the page offers to sweep it. Always, if left out. */
  offered?(system: System): boolean;
  /** Why a service cannot be given this option yet, if it cannot. */
  obstacle?(system: System, service: number): string | undefined;
  /** What is odd about a value that is allowed, if anything is. */
  warning?(system: System, service: number): string | undefined;
  /** Whether it follows from what a caption says anyway. */
  implied?: boolean;
  optional?: Optional<System>;
  /** What stands in for this descriptor where the number has another meaning. It must keep its identity. */
  meaning?(system: System, service: number): Descriptor<System> | undefined;
  /** What else follows when the user sets it, which a sweep does not. */
  settle?(system: System): System;

  /** What a sweep covers at first, where the values around the present one would show too little. */
  sweep?(system: System, service: number): [number, number] | undefined;
  /** The part of its range that a first sweep keeps to. */
  band?(system: System): Range;
}
