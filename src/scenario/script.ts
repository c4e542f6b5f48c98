/** ES modules that compute what a view shows, with the package. */
import { METHOD_NAMES } from '../model/system/methods.ts';
import { type Parameter, PARAMETER_NAMES } from '../model/system/parameters.ts';
import { isSystem, systemOf } from '../model/system/system.ts';
import { erlangsByLoad, SIGNALS } from './accuracy-grid.ts';
import { PAPER_TABLES } from './paper-tables.ts';
import { isShared, valueAt } from './parameters.ts';
import { planScript } from './plan-script.ts';
import { type Scenario, showingOf, studyOf } from './scenario.ts';
import { assignment, declarations, type Form, literal } from './script-text.ts';
import { approachOf, familyOf, hasChain, type Subject, subjectOf } from './subject.ts';
import { capacityOf, isCell, type ScenarioMix } from './systems.ts';

/** One simulated point: the family's value if there is one, the sweep's, and the options that repeat its run. */
export type Run = [
  each: number | null,
  value: number,
  options: { seed: number; events: number; streams?: number },
];

/** What a view has simulated: the points of its curves, and the system as it stands. */
export interface Simulated {
  runs?: Run[];
  headline?: Run[2];
}

/** For a point that has not been simulated. */
const USUAL_EVENTS = 5e6;

/** The functions that a script imports, and its lines. */
interface Script {
  imports: string[];
  lines: string[];
}

function print(call: string): string {
  return `console.dir(${call}, { depth: null });`;
}

function indented(lines: string[]): string[] {
  return lines.map((line) => `  ${line}`);
}

function formOf({ system, approximated }: Subject): Form {
  return isCell(system) ? 'cell' : approximated ? 'system' : 'mix';
}

/** The lines of a loop in which each turn changes a copy of the inputs. */
function onCopies(form: Form, head: string, body: string[]): string[] {
  const names = form === 'cell' ? 'cell, traffic, carrier' : form;
  return [
    `for (const ${head}) {`,
    ...indented([`const { ${names} } = structuredClone(given);`, ...body]),
    '}',
  ];
}

function withCopies(subject: Subject): string[] {
  const form = formOf(subject);
  return [
    ...declarations(subject.system, form),
    `const given = { ${form === 'cell' ? 'cell, traffic, carrier' : form} };`,
  ];
}

/** The paper's three methods along the sweep. `sweep` takes only the fields of a system. */
function systemCurves({ sweep: { parameter } }: Subject): Script {
  const swept = PARAMETER_NAMES.includes(parameter as Parameter);
  const change =
    parameter === 'p' ? "demand: { kind: 'geometric', p: x }" : 'arrivalRate: x * system.arrivalRate';
  const curve = swept
    ? `[...sweep(system, '${parameter}', values, method)]`
    : `values.map((x) => solve({ ...system, ${change} }, method))`;
  return {
    imports: [swept ? 'sweep' : 'solve'],
    lines: [
      "for (const method of ['exact', 'new', 'old']) {",
      '  console.log(method);',
      `  const curve = ${curve};`,
      `  console.table(curve.map((metrics, i) => ({ ${parameter}: values[i], ...metrics })));`,
      '}',
    ],
  };
}

/** The chain along the sweep, for each service and then for all together. */
function mixCurves({ sweep: { parameter, service } }: Subject): Script {
  const target = isShared(parameter) ? { parameter } : { parameter, service };
  return {
    imports: ['sweepMix'],
    lines: [
      `const curve = [...sweepMix(mix, ${literal(target)}, values)];`,
      'for (const k of [...mix.services.keys(), null]) {',
      "  console.log(k === null ? 'All' : mix.services[k].name ?? '');",
      `  console.table(curve.map(({ services, overall }, i) => ({ ${parameter}: values[i], ...(services[k] ?? overall) })));`,
      '}',
    ],
  };
}

function chainCurves(subject: Subject): Script {
  const { system, family, values } = subject;
  const form = formOf(subject);
  const { imports, lines } = form === 'system' ? systemCurves(subject) : mixCurves(subject);
  const each =
    family &&
    onCopies(form, `each of ${literal(family.values)}`, [
      assignment(system, form, family, 'each', family.values),
      `console.log('${family.parameter} =', each);`,
      ...lines,
    ]);
  return { imports, lines: [`const values = ${literal(values)};`, ...(each ?? lines)] };
}

/** The runs, and for a cell beside each the paper's model of it, if that is drawn. */
function simulatedCurves(subject: Subject, runs: Run[]): Script {
  const { system, sweep, family, values, chain } = subject;
  const form = formOf(subject);
  const [name, call] = {
    system: ['simulate', 'console.table(simulate(system, options));'],
    mix: [
      'simulateMix',
      'for (const estimates of simulateMix(mix, options).services) console.table(estimates);',
    ],
    cell: [
      'simulateCell',
      'for (const estimates of simulateCell(cell, traffic, { ...options, ...carrier }).services) console.table(estimates);',
    ],
  }[form];
  const modelled = form === 'cell' && chain;
  return {
    imports: modelled ? [name, 'cellMix', 'solveMix'] : [name],
    lines: [
      'const runs = [',
      ...indented(runs.map((run) => `${literal(family ? run : run.slice(1))},`)),
      '];',
      ...onCopies(form, `[${family ? 'each, ' : ''}value, options] of runs`, [
        ...(family ? [assignment(system, form, family, 'each', family.values)] : []),
        assignment(system, form, sweep, 'value', values),
        `console.log(${family ? `'${family.parameter} =', each, ` : ''}'${sweep.parameter} =', value);`,
        call,
        ...(modelled ? [print('solveMix(cellMix(cell, traffic, carrier.capacity))')] : []),
      ]),
    ],
  };
}

function joined(...parts: Script[]): Script {
  return { imports: parts.flatMap(({ imports }) => imports), lines: parts.flatMap(({ lines }) => lines) };
}

function callOf(name: string, inputs: string): Script {
  return { imports: [name], lines: [print(`${name}(${inputs})`)] };
}

/** The system as it stands: by the chain, and by simulation where the page has that too. */
function headline(subject: Subject, run?: Run[2]): Script {
  const { system, seed } = subject;
  const { chain, simulated } = approachOf([system]);
  const options = run ?? { seed, events: USUAL_EVENTS };
  const calls = {
    system: METHOD_NAMES.map((method) => callOf('solve', `system, '${method}'`)),
    mix: [
      ...(chain ? [callOf('solveMix', 'mix')] : []),
      ...(simulated || run ? [callOf('simulateMix', `mix, ${literal(options)}`)] : []),
    ],
    cell: [callOf('simulateCell', `cell, traffic, ${literal({ ...options, capacity: capacityOf(system) })}`)],
  }[formOf(subject)];
  return joined({ imports: [], lines: ['', '// The headline figures.'] }, ...calls, {
    imports: [],
    lines: [''],
  });
}

function explore(subject: Subject, { runs = [], headline: run }: Simulated): Script {
  const { system, family, values, seed, simulated } = subject;
  const usual = familyOf(subject).flatMap((_, curve) =>
    values.map((value): Run => [family?.values[curve] ?? null, value, { seed, events: USUAL_EVENTS }]),
  );
  const curves = simulated
    ? [simulatedCurves(subject, runs.length > 0 ? runs : usual)]
    : [chainCurves(subject), ...(runs.length > 0 ? [simulatedCurves(subject, runs)] : [])];
  const copies = simulated || family || runs.length > 0;
  const inputs = copies ? withCopies(subject) : declarations(system, formOf(subject));
  return joined({ imports: [], lines: inputs }, headline(subject, run), ...curves);
}

function verification(subject: Subject, runs: Run[] = []): Script {
  const { system, sweep, seed } = subject;
  const usual: Run = [null, valueAt(system, sweep), { seed, events: USUAL_EVENTS }];
  const { imports, lines } = simulatedCurves(subject, runs.length > 0 ? runs : [usual]);
  return { imports, lines: [...withCopies(subject), ...lines] };
}

function accuracyMap(mix: ScenarioMix, method: string): Script {
  return {
    imports: ['solve', 'sweep'],
    lines: [
      ...declarations(mix, 'system'),
      ...METHOD_NAMES.map((one) => print(`solve(system, '${one}')`)),
      `const arrivalRates = ${literal(erlangsByLoad(systemOf(mix)))};`,
      `for (const signalRate of ${literal(SIGNALS)}) {`,
      `  for (const method of ['exact', '${method}']) {`,
      '    console.log(signalRate, method);',
      "    console.table([...sweep({ ...system, serviceRate: 1, signalRate }, 'arrivalRate', arrivalRates, method)]);",
      '  }',
      '}',
    ],
  };
}

function paperTables(): Script {
  const tables = PAPER_TABLES.map(({ number, system, parameter, values }) => ({
    number,
    system,
    parameter,
    values,
  }));
  return {
    imports: ['sweep'],
    lines: [
      'const tables = [',
      ...indented(tables.map((table) => `${literal(table)},`)),
      '];',
      'for (const { number, system, parameter, values } of tables) {',
      "  for (const method of ['exact', 'new']) {",
      '    console.log(`Table ${number}`, method);',
      '    const curve = [...sweep(system, parameter, values, method)];',
      '    console.table(curve.map(({ blocking, terminationOffered }, i) => ({ [parameter]: values[i], blocking, terminationOffered })));',
      '  }',
      '}',
    ],
  };
}

function distributions(mix: ScenarioMix): Script {
  const [name, form] = isSystem(mix) ? (['analyse', 'system'] as const) : (['analyseMix', 'mix'] as const);
  return {
    imports: [name],
    lines: [...declarations(mix, form), `console.log(JSON.stringify(${name}(${form}).distributions));`],
  };
}

function scriptOf(scenario: Scenario, simulated: Simulated): Script {
  const study = studyOf(scenario);
  const { system, simulation } = study;
  const { seed } = simulation;
  const subject = subjectOf(study, { seed, paperModel: scenario.view.paperModel });
  const showing = showingOf(scenario);
  if (showing === 'plan') return planScript(study);
  if (showing === 'simulation')
    return verification(subjectOf({ ...study, family: null }, { seed, paperModel: true }), simulated.runs);
  if (showing === 'paper') return paperTables();
  if (showing === 'map' && !isCell(system) && isSystem(system))
    return accuracyMap(system, scenario.map.method);
  if (showing === 'distributions' && !isCell(system) && hasChain(system)) return distributions(system);
  return explore(subject, simulated);
}

export function scriptFor(scenario: Scenario, simulated: Simulated = {}): string {
  const { imports, lines } = scriptOf(scenario, simulated);
  const names = [...new Set(imports)].sort().join(', ');
  return [`import { ${names} } from 'rels-calculator';`, '', ...lines, ''].join('\n');
}
