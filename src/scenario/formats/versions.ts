import * as v from 'valibot';
import { RelsError } from '../../model/error.ts';
import type { Scenario } from '../scenario.ts';
import { VERSION_1 } from './version-1.ts';
import { fromVersion1, VERSION_2, type Version2 } from './version-2.ts';

/** The version that links and files are written in. */
export const VERSION = 2;

/** The most that a link may unpack to. A scenario with two full demand tables takes about half of it. */
export const MAX_SCENARIO_BYTES = 256 * 1024;

/** For each version ever released, how its data becomes that of the present one. */
const DECODERS: Record<number, v.GenericSchema<unknown, Version2>> = {
  1: v.pipe(VERSION_1, v.transform(fromVersion1)),
  2: VERSION_2,
};

/** The scenario as the present version stores it. */
export function storedForm(scenario: Scenario): Version2 {
  const { log } = scenario.cell;
  const lists = log ? { cqi: log.map(({ cqi }) => cqi), seconds: log.map(({ seconds }) => seconds) } : null;
  return { ...scenario, cell: { ...scenario.cell, log: lists } as Version2['cell'] };
}

function liveForm({ cell: { log, ...cell }, ...rest }: Version2): Scenario {
  return {
    ...rest,
    cell: log ? { ...cell, log: log.cqi.map((cqi, i) => ({ cqi, seconds: log.seconds[i] })) } : cell,
  };
}

export type Medium = 'link' | 'file';

export function damaged(medium: Medium, cause: string): RelsError {
  return new RelsError(medium, `This ${medium} is damaged: ${cause.replace(/\.?$/, '.')}`);
}

export function checkVersion(medium: Medium, version: unknown): asserts version is number {
  if (typeof version === 'number' && version in DECODERS) return;
  if (typeof version !== 'number' || version < VERSION) throw damaged(medium, 'it has no valid version');
  throw new RelsError(
    medium,
    `This ${medium} comes from a newer version of ReLS Calculator (format ${version}; this one reads up to ${VERSION}). Open it in the latest version.`,
  );
}

/** Validates stored data. Nothing that is missing or wrong is replaced by a default. */
export function decodeScenario(medium: Medium, version: number, data: unknown): Scenario {
  const result = v.safeParse(DECODERS[version], data, { abortEarly: true });
  if (result.success) return liveForm(result.output);
  const [issue] = result.issues;
  const path = v.getDotPath(issue) ?? 'the scenario';
  const cause = issue.input === undefined ? 'is missing' : `is wrong. ${issue.message.slice(0, 200)}`;
  throw damaged(medium, `“${path}” ${cause}`);
}
