/** The script of Plan: the search, and then its answer as the page words it. */
import { isSystem } from '../model/system/system.ts';
import { CELL_AXES } from '../radio/planning/cell-goal.ts';
import { infoOf } from './parameters.ts';
import { DIGITS, roundingLines } from './plan-rounding.ts';
import { type PlanQuestion, planQuestion, soughtIn } from './plan.ts';
import type { Study } from './scenario.ts';
import { declarations, type Form, literal } from './script-text.ts';
import { capacityOf, isCell } from './systems.ts';

interface Search {
  name: string;
  form: Form;
  options: object;
}

function searchOf({ system, goal, chain, target }: PlanQuestion, seed: number): Search {
  if (isCell(system)) {
    const capacity = goal.vary === 'capacity' ? undefined : capacityOf(system);
    return { name: 'dimensionCell', form: 'cell', options: { ...goal, seed, capacity } };
  }
  if (isSystem(system))
    return { name: 'dimension', form: 'system', options: { vary: target.parameter, ...goal.limits[0] } };
  return chain === 'exact'
    ? { name: 'dimensionMix', form: 'mix', options: goal }
    : { name: 'confirmMix', form: 'mix', options: { ...goal, seed } };
}

function headlineLines(study: Study, { system, goal, chain, target, scale }: PlanQuestion): string[] {
  const { noun, unit = infoOf(system, target).unit, countsSites } = soughtIn(study);
  const words = literal(noun ? `${noun}s` : unit);
  if (CELL_AXES[goal.vary].spacing === 'whole') return [`console.log(answer.value, ${words});`];
  const area = countsSites && study.goal.area;
  return [
    scale === 1
      ? 'const found = answer.value;'
      : `const found = ${scale} * answer.value; // The value is a factor on the traffic above.`,
    ...roundingLines(goal.vary, chain === 'exact' ? DIGITS.exact : DIGITS.simulated),
    ...(area ? [`console.log(Math.ceil(${area} / (answer.siteArea * (shown / found) ** 2)), 'sites');`] : []),
    `console.log(shown, ${words});`,
  ];
}

/** It prints all that the search gives. The first number that it logs is the one in bold on the page. */
export function planScript(study: Study): { imports: string[]; lines: string[] } {
  const question = planQuestion(study);
  const { system, goal } = question;
  const { name, form, options } = searchOf(question, study.simulation.seed);
  const named = {
    ...system,
    services: system.services.map((one, k) => ({ ...study.system.services[k], ...one })),
  } as Study['system'];
  // Only a load is a factor on what it is asked about, so only there must the script have the question's blank.
  const asked = goal.vary === 'load' && form !== 'system' ? named : study.system;
  return {
    imports: [name],
    lines: [
      ...declarations(asked, form, false),
      `const answer = ${name}(${form === 'cell' ? 'cell, traffic' : form}, ${literal(options)});`,
      'console.dir(answer, { depth: null });',
      'if (answer.value !== null) {',
      ...headlineLines(study, question).map((line) => `  ${line}`),
      '}',
    ],
  };
}
