import { erlangsByLoad, SIGNALS } from './accuracy-grid.ts';
import { type Scenario, solvable } from './scenario.ts';
import { sweepValues } from './sweep.ts';

/** JSON as a person would write it in a script. It holds only numbers and the package's own words. */
function literal(value: unknown): string {
  return JSON.stringify(value)
    .replace(/"(\w+)":/g, '$1: ')
    .replaceAll('"', "'")
    .replace(/[,{]/g, '$& ')
    .replaceAll('}', ' }');
}

/** A finished simulation: the swept parameter's values, and the seed and events of each run. */
export type SimulatedPoints = [value: number, seed: number, events: number][];

function body(scenario: Scenario, simulated?: SimulatedPoints): [imports: string, ...lines: string[]] {
  const { system, view, sweep, goal, simulation, map } = scenario;
  const showing = view.tab === 'verify' ? view.check : view.tab;
  if (showing === 'plan') return ['dimension', `console.log(dimension(system, ${literal(goal)}));`];
  if (showing === 'distributions')
    return ['analyse', 'console.log(JSON.stringify(analyse(system).distributions));'];
  if (showing === 'simulation') {
    return [
      'simulate',
      `for (const [${sweep.parameter}, seed, events] of ${literal(simulated ?? [[system[sweep.parameter], simulation.seed, 1e7]])}) {`,
      `  console.table(simulate({ ...system, ${sweep.parameter} }, { seed, events }));`,
      '}',
    ];
  }
  if (showing === 'map') {
    return [
      'sweep',
      `const arrivalRates = ${literal(erlangsByLoad(system))};`,
      `for (const signalRate of ${literal(SIGNALS)}) {`,
      `  for (const method of ['exact', '${map.method}']) {`,
      '    console.log(signalRate, method);',
      "    console.table([...sweep({ ...system, serviceRate: 1, signalRate }, 'arrivalRate', arrivalRates, method)]);",
      '  }',
      '}',
    ];
  }
  return [
    'solve, sweep',
    `const values = ${literal(sweepValues(sweep))};`,
    "for (const method of ['exact', 'new', 'old']) {",
    '  console.log(method, solve(system, method));',
    `  const curve = [...sweep(system, '${sweep.parameter}', values, method)];`,
    `  console.table(curve.map((metrics, i) => ({ ${sweep.parameter}: values[i], ...metrics })));`,
    '}',
  ];
}

/** An ES module that computes what the open view shows, with the package. */
export function scriptFor(scenario: Scenario, simulated?: SimulatedPoints): string {
  const [imports, ...lines] = body(scenario, simulated);
  const fields = Object.entries(solvable(scenario.system)).map(
    ([name, value]) => `  ${name}: ${literal(value)},`,
  );
  return [
    `import { ${imports} } from 'rels-calculator';`,
    '',
    'const system = {',
    ...fields,
    '};',
    ...lines,
    '',
  ].join('\n');
}
