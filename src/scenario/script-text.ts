/** A system, and changes to it, as the JavaScript that the package takes. */
import { systemOf } from '../model/system/system.ts';
import { serviceName } from './describe.ts';
import { infoOf, type Target } from './parameters.ts';
import { capacityOf, cellOf, isCell, type ScenarioSystem, solvable, trafficOf } from './systems.ts';

/** What a script declares: the paper's `system`, a `mix`, or a `cell` with its `traffic` and `carrier`. */
export type Form = 'system' | 'mix' | 'cell';

/** Data as a person would write it. Text is quoted and escaped, so a name can never become code. */
export function literal(value: unknown): string {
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

/** `carrier` holds the PRBs in use. */
export function declarations(system: ScenarioSystem, form: Form, withCarrier = true): string[] {
  const named = (services: object[]): object[] =>
    services.map((one, k) => (services.length > 1 ? { name: serviceName(system.services, k), ...one } : one));
  if (!isCell(system)) {
    const mix = solvable(system);
    return form === 'system'
      ? declaration(form, systemOf(mix))
      : declaration(form, { ...mix, services: named(mix.services) });
  }
  const { log, ...fields } = cellOf(system.radio);
  const reports = log?.map(({ cqi, seconds, layers }) => (layers ? [cqi, seconds, layers] : [cqi, seconds]));
  const traffic = trafficOf(system);
  return [
    ...declaration('cell', fields),
    ...(reports
      ? [`cell.log = ${JSON.stringify(reports)}.map(([cqi, seconds, layers]) => ({ cqi, seconds, layers }));`]
      : []),
    ...declaration('traffic', { ...traffic, services: named(traffic.services) }),
    ...(withCarrier ? [`const carrier = ${literal({ capacity: capacityOf(system) })};`] : []),
  ];
}

/** The statements that set a parameter to the variable `name`, which takes these values. */
export function assignment(
  system: ScenarioSystem,
  form: Form,
  target: Target,
  name: string,
  values: number[],
): string {
  const whole = form === 'cell' ? 'traffic' : form;
  const [service, services] =
    form === 'system'
      ? [whole, `[${whole}]`]
      : [`${whole}.services[${target.service ?? 0}]`, `${whole}.services`];
  return infoOf(system, target).script({ value: name, values, whole, service, services }, system);
}
