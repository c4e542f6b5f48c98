import { RelsError } from '../model/error.ts';
import type { Demand } from '../model/system/demand.ts';

/** What a reader needs to be told about a file. Plain data, so that it can leave a worker. */
export interface Question {
  /** The names by which the options know the columns. */
  columns: string[];
  /** The first rows under them. */
  rows: string[][];
  /** Each an option of the reader, and the values that could be meant: names of columns, as a rule. */
  choices: { option: string; candidates: string[] }[];
  /** Which of several files is meant, counted from 0. */
  file?: number;
}

/** One of several demands in a file, with its share of the arrivals. */
export interface DemandClass {
  name: string;
  demand: Demand;
  share: number;
}

/** Why a file was not read, with what a caller needs to go on. */
export class ReadError extends RelsError {
  /** Answered by reading again with options. */
  question?: Question;
  /** The demands of a file that holds several. */
  classes?: DemandClass[];
  /** A file that was given as a demand is one for `readCqi`. */
  holdsCqi?: boolean;
}

export function refusal(message: string, question?: Question): ReadError {
  return Object.assign(new ReadError('file', message), question && { question });
}

/** A refusal that starts with a place such as “line 3”. */
export function refusalAt(place: string, cause: string): ReadError {
  return refusal(`${place.charAt(0).toUpperCase()}${place.slice(1)}: ${cause}`);
}

export function tooLarge(message: string): ReadError {
  return new ReadError('file', message, 'too-large');
}

export function noRows(): ReadError {
  return refusal('There are no rows of numbers.');
}

export function attempt<Result>(action: () => Result): Result | ReadError {
  try {
    return action();
  } catch (error) {
    if (error instanceof ReadError) return error;
    throw error;
  }
}

/** If the action fails on a file that has a deeper fault, that `cause` is given instead. */
export function withCause<Result>(cause: string | undefined, action: () => Result): Result {
  const result = attempt(action);
  if (result instanceof ReadError) throw cause && result.kind === 'input' ? refusal(cause) : result;
  return result;
}

/** The steps that both readers share blame the file. A reader then names its own field. */
export function blame(field: string, error: unknown): unknown {
  return error instanceof ReadError ? Object.assign(error, { field }) : error;
}
