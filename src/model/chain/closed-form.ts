import { ConvolutionPowers } from '../approximate/convolution-powers.ts';
import { LevelSums } from '../approximate/level-sums.ts';
import { productForm } from '../approximate/product-form.ts';
import { fromLogs } from '../numerics/sums.ts';
import type { ServiceMeans } from '../system/metrics.ts';
import { type Mix, offeredErlangs, offeredShares } from '../system/mix.ts';
import { admittedServices } from '../approximate/demand-tables.ts';
import type { Task } from '../task.ts';
import { metricsOfAll, type Solution } from './solution.ts';

/** Weights this close to the last ones differ only by rounding, as in a sweep of the load. */
const ROUNDING = 1e-14;

/** The chain without signals and guards, whose solution is the product form with w_k ∝ λ_k/μ_k. */
export function* solveProductForm(mix: Mix, sums: LevelSums): Task<Solution> {
  const { tables } = sums;
  const services = admittedServices(tables, mix);
  const weights = offeredShares(services);
  const load = offeredErlangs(services);
  sums.follow(weights, ROUNDING);
  const top = yield* sums.cover(mix);

  const forms = services.map((_, k) => productForm(sums.levels, top, mix.servers, load, k));
  const means = forms.map(
    ({ blocking, accepted, lossAtDepartures, meanOccupied, granted }, k): ServiceMeans => {
      const erlangs = services[k].arrivalRate / services[k].serviceRate;
      return {
        blocking,
        accepted,
        signalLoss: lossAtDepartures,
        meanCustomers: erlangs * accepted,
        meanOccupied: services.length > 1 ? erlangs * granted : meanOccupied,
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
      const logs = sums.levels
        .slice(0, top + 1)
        .map(({ logWeight }, n) => (n === 0 ? 0 : logWeight + n * Math.log(load)));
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
