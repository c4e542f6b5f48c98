/** A network's users are a sample. How a plan reads it, and how far it can mislead. */
import type { Reading } from '../../model/dimensioning/limits.ts';
import type { Task } from '../../model/task.ts';
import type { Cell } from '../cell.ts';
import { FINAL_SAMPLE } from '../channel/sample.ts';
import { hasSolvedLoad, inNetwork } from '../inputs.ts';
import { drawUsers } from '../network/links.ts';
import { type CellSurvey, surveyCell } from '../traffic/survey.ts';
import type { Setting } from './cell-goal.ts';

/**
 * How far the final sample moves blocking and termination, at 95% confidence, as `npm run bench -- plans` measures
 * it. A solved load feeds the error back on itself.
 */
const LOSS_ERROR = { typedLoad: 0.035, solvedLoad: 0.09 };

/** The relative error that the final sample leaves in a reading near its limit, at 95% confidence. */
export function sampleError(cell: Cell, { limit, max }: Pick<Reading, 'limit' | 'max'>): number {
  if (!inNetwork(cell)) return 0;
  if (limit === 'blocking' || limit === 'termination')
    return LOSS_ERROR[hasSolvedLoad(cell) ? 'solvedLoad' : 'typedLoad'];
  // The others count the users beyond a threshold, so they are binomial.
  return 1.96 * Math.sqrt((1 - max) / (max * FINAL_SAMPLE.users));
}

/** `surveyCell`, with pauses. */
export function* surveyed({ cell, traffic, capacity }: Setting, sample = FINAL_SAMPLE): Task<CellSurvey> {
  yield* drawUsers(cell, sample);
  yield;
  return surveyCell(cell, traffic, capacity, sample);
}
