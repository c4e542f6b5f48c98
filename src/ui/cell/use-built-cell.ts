import { useMemo } from 'react';
import { portraitJob } from '../../compute/jobs.ts';
import type { CellPortrait } from '../../radio/traffic/survey.ts';
import { cellProblems } from '../../radio/cell-checks.ts';
import type { Cell, CellProblem } from '../../radio/cell.ts';
import { cellOf, type Radio, type ScenarioCell } from '../../scenario/systems.ts';
import { useJob } from '../../state/results.ts';
import { useScenario } from '../../state/store.ts';
import { useLast } from '../../state/use-last.ts';

export interface CheckedCell {
  cell: Cell;
  /** Empty where the inputs describe a possible cell. */
  problems: CellProblem[];
}

/** Checking a long log takes milliseconds, and every field asks at every render. */
const checked = new WeakMap<Radio, CheckedCell>();

function check(radio: Radio): CheckedCell {
  const cell = cellOf(radio);
  if (!checked.has(radio)) checked.set(radio, { cell, problems: cellProblems(cell) });
  return checked.get(radio)!;
}

/** It keeps its identity while the carrier and the channel do. */
export function useCellProblems(): CheckedCell {
  return useScenario(({ cell }) => check(cell.system.radio));
}

export interface CellFacts {
  /** The newest that are known, and the system that they are of. Undefined where the cell is impossible. */
  shown?: { system: ScenarioCell; facts: CellPortrait };
  /** Whether that is an earlier system. */
  stale: boolean;
  /** Whether they are still to come, or are of only a part of a network's users. */
  busy: boolean;
}

/** What a worker tells of the cell without a simulation. */
export function useCellFacts(): CellFacts {
  const system = useScenario(({ cell }) => cell.system);
  const { status, output } = useJob(portraitJob(system))!;
  const fresh = useMemo(() => output && { system, facts: output }, [system, output]);
  const last = useLast(fresh);
  const busy = status === 'running';
  return { shown: busy ? last : fresh, stale: busy && !fresh, busy };
}
