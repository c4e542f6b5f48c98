/** A system, and changes to it, as the JavaScript that the package takes. */
import { systemOf } from '../model/system/system.ts';
import { usableShareOf } from '../radio/carrier/duplex.ts';
import { serviceName } from './describe.ts';
import { isShared, type Target } from './parameters.ts';
import { capacityOf, cellOf, HOUR, isCell, type ScenarioSystem, solvable, trafficOf } from './systems.ts';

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
  const pairs = log?.map(({ cqi, seconds }) => [cqi, seconds]);
  const traffic = trafficOf(system);
  return [
    ...declaration('cell', fields),
    ...(fields.source === 'log'
      ? [`cell.log = ${JSON.stringify(pairs)}.map(([cqi, seconds]) => ({ cqi, seconds }));`]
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
  const { parameter, service = 0 } = target;
  const whole = form === 'cell' ? 'traffic' : form;
  const owner = form === 'system' ? whole : `${whole}.services[${service}]`;
  if (parameter === 'load' && form !== 'system')
    return `for (const service of ${whole}.services) service.arrivalRate *= ${name};`;
  if (parameter === 'load') return `system.arrivalRate *= ${name};`;
  if (parameter === 'p') return `${owner}.demand.p = ${name};`;
  if (parameter === 'sessionsPerHour') return `${owner}.arrivalRate = ${name} / ${HOUR};`;
  if (parameter === 'duration') return `${owner}.serviceRate = 1 / ${name};`;
  if (!isShared(parameter)) return `${owner}.${parameter} = ${name};`;
  if (!isCell(system) || parameter === 'servers') return `${whole}.${parameter} = ${name};`;

  const { radio } = system;
  if (parameter === 'capacity') return `carrier.capacity = ${name};`;
  if (parameter === 'indoorShare') return `cell.indoorShare = ${name} / 100;`;
  if (parameter === 'downlinkShare')
    return `cell.usableShare = ${usableShareOf(radio.range, 1)} * ${name} / 100;`;
  // The recommended wall changes with the frequency.
  const walls =
    parameter === 'frequency' ? values.map((frequency) => cellOf({ ...radio, frequency }).wall) : [];
  const wall = walls.some((one) => one !== cellOf(radio).wall)
    ? ` cell.wall = ${literal(walls)}[${literal(values)}.indexOf(${name})];`
    : '';
  return `cell.${parameter} = ${name};${wall}`;
}
