export { type CqiOptions, type CqiReading, readCqi } from './import/read-cqi.ts';
export { type DemandOptions, type DemandReading, readDemand } from './import/read-demand.ts';
export { type Question, ReadError } from './import/refusal.ts';
export { analyse, analyseMix, type Analysis, type Distributions, type MixAnalysis } from './model/analyse.ts';
export type { Diagnostics } from './model/chain/solution.ts';
export { type Confirmation, confirmMix } from './model/dimensioning/confirm/confirm.ts';
export { dimension, dimensionMix } from './model/dimensioning/dimension.ts';
export type { Dimensioning, Goal, Limit, MixDimensioning, MixGoal } from './model/dimensioning/goal.ts';
export type { Reading } from './model/dimensioning/limits.ts';
export { RelsError } from './model/error.ts';
export {
  type Estimate,
  type Estimates,
  type MixEstimates,
  simulate,
  simulateMix,
} from './model/simulation/simulate.ts';
export { solve, solveMix, sweep, sweepMix } from './model/solve.ts';
export type { Demand, DemandEntry } from './model/system/demand.ts';
export type { Method } from './model/system/methods.ts';
export type { Metrics, MixMetrics } from './model/system/metrics.ts';
export type { Mix, Service } from './model/system/mix.ts';
export type { Parameter, Target } from './model/system/parameters.ts';
export type { System } from './model/system/system.ts';
export { buildCell, type BuiltCell, cellMix } from './radio/build-cell.ts';
export { type Cell, DEFAULT_CELL } from './radio/cell.ts';
export type { LogEntry } from './radio/channel/cqi-log.ts';
export { demandFromCqi } from './radio/carrier/cqi.ts';
export type { CellLimit } from './radio/planning/cell-goal.ts';
export type { Remedy } from './radio/planning/remedies.ts';
export { type CellDimensioning, type CellGoal, dimensionCell } from './radio/traffic/dimension-cell.ts';
export { type CellEstimates, type CellSimulation, simulateCell } from './radio/traffic/simulate-cell.ts';
export type { Traffic, TrafficService } from './radio/traffic/traffic.ts';
export { CELL_FIELDS } from './scenario/cell-fields.ts';
