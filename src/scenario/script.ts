/** ES modules that compute what a view shows, with the package. */
import {
  isShared,
  type Parameter,
  PARAMETER_NAMES,
  readParameter,
  type Target,
} from '../model/system/parameters.ts';
import { isSystem, systemOf } from '../model/system/system.ts';
import { erlangsByLoad, SIGNALS } from './accuracy-grid.ts';
import { serviceName } from './describe.ts';
import { plannedTarget, planQuestion } from './plan.ts';
import { isApproximated, type Scenario, solvable } from './scenario.ts';
import { sweepValues } from './sweep.ts';

/** A finished simulation: the swept parameter's values, and the options of each run. */
export type SimulatedPoints = [value: number, options: { seed: number; events: number; streams: number }][];

/** The functions that a script imports, and its lines. */
type Script = [imports: string, ...lines: string[]];

/** Data as a person would write it. Text is quoted and escaped, so a name can never become code. */
function literal(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(literal).join(', ')}]`;
  if (typeof value === 'string') return /^[\w ]*$/.test(value) ? `'${value}'` : JSON.stringify(value);
  if (typeof value !== 'object' || value === null) return String(value);
  const fields = Object.entries(value).filter(([, field]) => field !== undefined);
  return `{ ${fields.map(([name, field]) => `${name}: ${literal(field)}`).join(', ')} }`;
}

function declaration(name: string, fields: object): string[] {
  const lines = Object.entries(fields).flatMap(([key, value]) =>
    key === 'services'
      ? ['  services: [', ...(value as unknown[]).map((one) => `    ${literal(one)},`), '  ],']
      : [`  ${key}: ${literal(value)},`],
  );
  return [`const ${name} = {`, ...lines, '};'];
}

function named<S extends object>(services: S[], { mix }: Scenario): S[] {
  return services.map((service, k) =>
    services.length > 1 ? { name: serviceName(mix.services, k), ...service } : service,
  );
}

function declareMix(scenario: Scenario, asSystem: boolean, mix = solvable(scenario.mix)): string[] {
  return asSystem
    ? declaration('system', systemOf(mix))
    : declaration('mix', { ...mix, services: named(mix.services, scenario) });
}

/** The statement that sets a parameter of the declared system or mix. */
function assignment(
  { mix }: Scenario,
  asSystem: boolean,
  { parameter, service }: Target,
  value: string,
): string {
  const whole = asSystem ? 'system' : 'mix';
  const owner = (k: number | undefined): string => (asSystem ? whole : `mix.services[${k}]`);
  if (parameter === 'load')
    return mix.services
      .map(({ arrivalRate }, k) => `${owner(k)}.arrivalRate = ${value} * ${arrivalRate};`)
      .join(' ');
  return `${isShared(parameter) ? whole : owner(service)}.${parameter === 'p' ? 'demand.p' : parameter} = ${value};`;
}

function print(call: string): string {
  return `console.dir(${call}, { depth: null });`;
}

function indented(lines: string[]): string[] {
  return lines.map((line) => `  ${line}`);
}

/** The paper's three methods along the sweep. `sweep` takes only the fields of a system. */
function systemCurves({ sweep: { parameter } }: Scenario): Script {
  const swept = PARAMETER_NAMES.includes(parameter as Parameter);
  const change =
    parameter === 'p' ? "demand: { kind: 'geometric', p: x }" : 'arrivalRate: x * system.arrivalRate';
  const curve = swept
    ? `[...sweep(system, '${parameter}', values, method)]`
    : `values.map((x) => solve({ ...system, ${change} }, method))`;
  return [
    swept ? 'solve, sweep' : 'solve',
    "for (const method of ['exact', 'new', 'old']) {",
    '  console.log(method, solve(system, method));',
    `  const curve = ${curve};`,
    `  console.table(curve.map((metrics, i) => ({ ${parameter}: values[i], ...metrics })));`,
    '}',
  ];
}

/** The chain along the sweep, for each service and then for all together. */
function mixCurves({ sweep: { parameter, service } }: Scenario): Script {
  const target = isShared(parameter) ? { parameter } : { parameter, service };
  return [
    'solveMix, sweepMix',
    `const curve = [...sweepMix(mix, ${literal(target)}, values)];`,
    'for (const k of [...mix.services.keys(), null]) {',
    "  console.log(k === null ? 'All' : mix.services[k].name ?? '');",
    `  console.table(curve.map(({ services, overall }, i) => ({ ${parameter}: values[i], ...(services[k] ?? overall) })));`,
    '}',
  ];
}

/** `simulated` is the run that stands beside an estimate. */
function explore(scenario: Scenario, simulated?: SimulatedPoints): Script {
  const { sweep, family } = scenario;
  const asSystem = isApproximated(scenario);
  const [imports, ...curves] = asSystem ? systemCurves(scenario) : mixCurves(scenario);
  const run = !asSystem && simulated?.[0][1];
  const each = family && [
    `for (const value of ${literal(family.values)}) {`,
    ...indented([
      assignment(scenario, asSystem, family, 'value'),
      `console.log('${family.parameter} =', value);`,
      ...curves,
    ]),
    '}',
  ];
  return [
    run ? `simulateMix, ${imports}` : imports,
    ...declareMix(scenario, asSystem),
    ...(asSystem ? [] : [print('solveMix(mix)')]),
    ...(run ? [print(`simulateMix(mix, ${literal(run)})`)] : []),
    `const values = ${literal(sweepValues(sweep))};`,
    ...(each ?? curves),
  ];
}

function plan(scenario: Scenario): Script {
  const { mix, goal, cell, confirm } = planQuestion(scenario);
  const { seed } = scenario.simulation;
  if (cell) {
    const { log, ...fields } = cell.cell;
    const pairs = log?.map(({ cqi, seconds }) => [cqi, seconds]);
    return [
      'dimensionCell',
      ...declaration('cell', fields),
      ...(fields.source === 'log'
        ? [`cell.log = ${JSON.stringify(pairs)}.map(([cqi, seconds]) => ({ cqi, seconds }));`]
        : []),
      ...declaration('traffic', { ...cell.traffic, services: named(cell.traffic.services, scenario) }),
      print(
        `dimensionCell(cell, traffic, ${literal({ ...goal, seed, capacity: goal.vary === 'capacity' ? undefined : mix.capacity })})`,
      ),
    ];
  }
  if (isSystem(mix)) {
    const own = { vary: plannedTarget(scenario).parameter, ...goal.limits[0] };
    return ['dimension', ...declareMix(scenario, true), `console.log(dimension(system, ${literal(own)}));`];
  }
  const name = confirm ? 'confirmMix' : 'dimensionMix';
  return [
    name,
    ...declareMix(scenario, false, mix),
    print(`${name}(mix, ${literal(confirm ? { ...goal, seed } : goal)})`),
  ];
}

function simulation(scenario: Scenario, simulated?: SimulatedPoints): Script {
  const { mix, sweep } = scenario;
  const asSystem = isApproximated({ mix, sweep, family: null });
  const runs = simulated ?? [[readParameter(mix, sweep), { seed: scenario.simulation.seed, events: 1e7 }]];
  return [
    asSystem ? 'simulate' : 'simulateMix',
    ...declareMix(scenario, asSystem),
    `for (const [value, options] of ${literal(runs)}) {`,
    `  ${assignment(scenario, asSystem, sweep, 'value')}`,
    asSystem
      ? '  console.table(simulate(system, options));'
      : '  for (const estimates of simulateMix(mix, options).services) console.table(estimates);',
    '}',
  ];
}

function accuracyMap(scenario: Scenario): Script {
  return [
    'sweep',
    ...declareMix(scenario, true),
    `const arrivalRates = ${literal(erlangsByLoad(systemOf(scenario.mix)))};`,
    `for (const signalRate of ${literal(SIGNALS)}) {`,
    `  for (const method of ['exact', '${scenario.map.method}']) {`,
    '    console.log(signalRate, method);',
    "    console.table([...sweep({ ...system, serviceRate: 1, signalRate }, 'arrivalRate', arrivalRates, method)]);",
    '  }',
    '}',
  ];
}

function scriptOf(scenario: Scenario, simulated?: SimulatedPoints): Script {
  const { view, mix } = scenario;
  const showing = view.tab === 'verify' ? view.check : view.tab;
  if (showing === 'plan') return plan(scenario);
  if (showing === 'simulation') return simulation(scenario, simulated);
  if (showing === 'map' && isSystem(mix)) return accuracyMap(scenario);
  if (showing !== 'distributions') return explore(scenario, simulated);
  const [name, argument] = isSystem(mix) ? ['analyse', 'system'] : ['analyseMix', 'mix'];
  return [
    name,
    ...declareMix(scenario, isSystem(mix)),
    `console.log(JSON.stringify(${name}(${argument}).distributions));`,
  ];
}

export function scriptFor(scenario: Scenario, simulated?: SimulatedPoints): string {
  const [imports, ...lines] = scriptOf(scenario, simulated);
  return [`import { ${imports} } from 'rels-calculator';`, '', ...lines, ''].join('\n');
}
