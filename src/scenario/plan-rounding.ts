/** How an answer is rounded, on the page and in its script: to the side on which it still meets the goal. */
import { tidy } from '../model/numerics/tidy.ts';
import { CELL_AXES, type CellVariable } from '../radio/planning/cell-goal.ts';

/** The digits that are worth showing of an exact answer, and of any other. */
export const DIGITS = { exact: 4, simulated: 3 };

const DECIBEL_STEP = 0.1;

/** In steps. A value that misses a step by a rounding error is on it. */
const SLACK = 1e-9;

export type Side = 'floor' | 'ceil';

export function safeSide(vary: CellVariable): Side {
  return CELL_AXES[vary].seeks === 'least' ? 'ceil' : 'floor';
}

/** Undefined where the step follows from the digits. */
function fixedStep(vary: CellVariable): number | undefined {
  return { whole: 1, linear: DECIBEL_STEP, logarithmic: undefined }[CELL_AXES[vary].spacing];
}

export function rounded(value: number, vary: CellVariable, digits: number, side = safeSide(vary)): number {
  const step = fixedStep(vary) ?? 10 ** (Math.floor(Math.log10(value || 1)) + 1 - digits);
  return tidy(step * Math[side](value / step + (side === 'floor' ? SLACK : -SLACK))) + 0;
}

/** The same as statements, which round `found` to `shown`. */
export function roundingLines(vary: CellVariable, digits: number): string[] {
  const side = safeSide(vary);
  const step = fixedStep(vary) ?? `10 ** (Math.floor(Math.log10(found || 1)) - ${digits - 1})`;
  const steps = `Math.${side}(found / step ${side === 'floor' ? '+' : '-'} ${SLACK})`;
  return [
    `// The page rounds ${side === 'floor' ? 'down' : 'up'}, so that its answer still meets the goal.`,
    `const step = ${step};`,
    `const shown = Number((step * ${steps}).toPrecision(12));`,
  ];
}
