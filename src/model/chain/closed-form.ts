import { ConvolutionPowers } from '../approximate/convolution-powers.ts';
import { type LevelSum, LevelSums, loadOf } from '../approximate/level-sums.ts';
import { productForm, type ProductForm } from '../approximate/product-form.ts';
import { fromLogs } from '../numerics/sums.ts';
import type { ServiceMeans } from '../system/metrics.ts';
import { type Mix, offeredShares } from '../system/mix.ts';
import { admittedServices } from '../approximate/demand-tables.ts';
import type { Task } from '../task.ts';
import { metricsOfAll, type Solution } from './solution.ts';

/** Weights this close to the last ones differ only by rounding, as in a sweep of the load. */
const ROUNDING = 1e-14;

/** The levels up to `top`, with the M·(M − 1)·… ways in which M sources can fill each. That turns 1/n! into (M choose n). */
function fromSources(levels: LevelSum[], top: number, sources: number | undefined): LevelSum[] {
  if (sources === undefined) return levels.slice(0, top + 1);
  let logChoices = 0;
  return levels.slice(0, Math.min(top, sources) + 1).map((level, n) => {
    if (n > 0) logChoices += Math.log(sources - n + 1);
    return { ...level, logWeight: level.logWeight + logChoices };
  });
}

/** The chain without signals and guards, whose solution is the product form with w_k ∝ λ_k/μ_k. */
export function* solveProductForm(mix: Mix, sums: LevelSums): Task<Solution> {
  const { tables } = sums;
  const services = admittedServices(tables, mix);
  const weights = offeredShares(services);
  const load = loadOf(services);
  sums.follow(weights, ROUNDING);
  const top = yield* sums.cover(mix);

  // A service with sources is alone. Its arrivals find the system as the other M − 1 sources would have it.
  const sources = services[0]?.sources;
  const levels = fromSources(sums.levels, top, sources);
  const found = sources === undefined ? levels : fromSources(sums.levels, top, sources - 1);
  const formOf = (some: LevelSum[], k: number): ProductForm =>
    productForm(some, some.length - 1, mix.servers, load, k);

  const forms = services.map((_, k) => formOf(found, k));
  const means = forms.map(
    ({ blocking, accepted, lossAtDepartures, meanOccupied, granted }, k): ServiceMeans => {
      const erlangs = loadOf([services[k]]);
      const carried = erlangs * accepted;
      const losses = { blocking, accepted, signalLoss: lossAtDepartures };
      if (sources === undefined)
        return {
          ...losses,
          meanCustomers: carried,
          meanOccupied: services.length > 1 ? erlangs * granted : meanOccupied,
        };
      // Each of the M − N̄ idle sources carries so much.
      return {
        ...losses,
        meanCustomers: (sources * carried) / (1 + carried),
        meanOccupied: formOf(levels, k).meanOccupied,
      };
    },
  );

  return {
    metrics: metricsOfAll(mix, tables.services, means),
    serversFull: forms[0]?.serversFull ?? 0,
    diagnostics: {
      solver: 'iteration',
      kernels: tables.arena.kind,
      states: sums.levels[top].statesUpTo,
      iterations: 0,
      residual: 0,
    },
    *visit(visitor) {
      const logs = levels.map(({ logWeight }, n) => (n === 0 ? 0 : logWeight + n * Math.log(load)));
      const free = tables.arena.top;
      const powers = new ConvolutionPowers(tables);
      powers.restart(weights);
      for (const [n, mass] of fromLogs(logs).entries()) {
        if (n > 0) yield* powers.advance();
        const { low, count } = powers.span;
        for (let i = 0; mass > 0 && i < count; i++)
          visitor(n, (low + i) * tables.step, mass * tables.arena.f64[powers.shape + i]);
      }
      tables.arena.top = free;
    },
  };
}
