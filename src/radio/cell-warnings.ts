import { tidy } from '../model/numerics/tidy.ts';
import { serviceLabel } from '../model/system/mix.ts';
import { slipsIn } from '../model/system/slips.ts';
import { findCarrier } from './carrier/carriers.ts';
import { CELL_RANGES, type CellField, OPTION_RANGES } from './cell-ranges.ts';
import type { Cell, CellProblem } from './cell.ts';
import { LOG_RANGES } from './channel/cqi-log.ts';
import { DEFAULT_ENVIRONMENT, ENVIRONMENTS, WALLS, wallsFor } from './channel/environments.ts';
import { INPUT_NAMES_OF, usesField } from './inputs.ts';
import { shortLogWarning, type Traffic } from './traffic/traffic.ts';

/** The fields that take the path loss beyond the range of its standard, or are at odds. The cell can be built all the same. */
export function cellWarnings(cell: Cell): CellProblem[] {
  const environment = ENVIRONMENTS[cell.environment ?? DEFAULT_ENVIRONMENT];
  if (!usesField(cell, 'environment') || !environment) return [];
  const model = `The ${environment.name.toLowerCase()} model of TR 38.901`;
  const ranges = Object.entries(environment.valid) as [CellField, [number, number]][];
  const warnings: CellProblem[] = ranges
    .filter(([field, [min, max]]) => cell[field] < min || cell[field] > max)
    .map(([field, [min, max]]) => {
      const range = `${min === max ? min : `${min}–${max.toLocaleString('en-US')}`} ${CELL_RANGES[field].unit}`;
      return { field, message: `${model} holds for ${range}; this is an extrapolation.` };
    });
  const given = wallsFor(cell);
  if (cell.indoorShare && cell.wall && WALLS[cell.wall] && !given.includes(cell.wall)) {
    const names = given.map((wall) => WALLS[wall].name.toLowerCase()).join(' and the ');
    warnings.push({
      field: 'wall',
      message: `${model} has only the ${names} wall at ${cell.frequency} GHz.`,
    });
  }
  const gains = tidy(cell.antennaGain + cell.phoneGain);
  if (usesField(cell, 'beamGain') && cell.beamGain && cell.beamGain > gains)
    warnings.push({
      field: 'beamGain',
      message: `It is a part of the two antennas’ gains, which are only ${gains} dBi.`,
    });
  return warnings;
}

/** The fields that are misspelt, or that belong to another holder. Anything may have a name. */
function strayFields(given: object, holder: keyof typeof INPUT_NAMES_OF, owner?: string): string[] {
  const own: string[] = INPUT_NAMES_OF[holder];
  const misplaced = Object.entries<string[]>(INPUT_NAMES_OF).flatMap(([home, fields]) =>
    fields
      .filter((field) => field !== 'name' && !own.includes(field) && Reflect.get(given, field) !== undefined)
      .map((field) => `“${field}” belongs to the ${home}, and has no effect on the ${holder}.`),
  );
  return [...slipsIn(given, own), ...misplaced].map((warning) => (owner ? `${owner}: ${warning}` : warning));
}

/** What a valid cell may not mean as it stands: a misspelt field, an input without effect, a radius beyond the formulas. */
export function inputWarnings(cell: Cell): string[] {
  const asNetwork = { ...cell, layout: 'network' } as const;
  const idle = Object.keys(OPTION_RANGES).filter((name) => {
    const field = name as keyof typeof OPTION_RANGES;
    return cell[field] !== undefined && !usesField(cell, field) && usesField(asNetwork, field);
  });
  return [
    ...strayFields(cell, 'cell'),
    ...(usesField(cell, 'log') ? slipsIn(cell.log![0], Object.keys(LOG_RANGES), 'Log entry 1') : []),
    ...idle.map((field) => `“${field}” has no effect on a cell alone. Set “layout” to “network”.`),
    ...cellWarnings(cell).flatMap(({ field, message }) =>
      field === 'radius' ? [`Cell radius: ${message}`] : [],
    ),
  ];
}

function capacityWarning(cell: Cell, capacity = 0): string | null {
  const { prbs, bandwidth } = findCarrier(cell)!;
  if (capacity <= prbs) return null;
  return `This result is for ${capacity.toLocaleString('en-US')} PRBs, but the ${bandwidth} MHz carrier has only ${prbs}.`;
}

/** What a result for a valid cell, traffic and capacity does not allow for, in words for the user. */
export function resultWarnings(cell: Cell, traffic: Traffic, capacity?: number): string[] {
  return [
    ...inputWarnings(cell),
    ...strayFields(traffic, 'traffic'),
    ...traffic.services.flatMap((one, k) => strayFields(one, 'service', serviceLabel(traffic.services, k))),
    shortLogWarning(cell, traffic.services),
    capacityWarning(cell, capacity),
  ].filter((warning) => warning !== null);
}
