import * as v from 'valibot';
import { RelsError } from '../../model/error.ts';
import type { Scenario } from '../scenario.ts';
import type { ScenarioCell } from '../systems.ts';
import { logEntries, logLists } from './log-lists.ts';
import { VERSION_1 } from './version-1.ts';
import { fromVersion1, VERSION_2, type Version2 } from './version-2.ts';
import { VERSION_3, type Version3 } from './version-3.ts';
import { VERSION_4, type Version4 } from './version-4.ts';

/** The version that links and files are written in. */
export const VERSION = 4;

/** The most that a link may unpack to. A scenario with two full demand tables takes about half of it. */
export const MAX_SCENARIO_BYTES = 256 * 1024;

/** Decoding a version 1 or 2 throws this until `loadOldVersions` is done. */
export class OldVersionsNotLoaded extends Error {}

let stepUp: ((old: Version2) => Version3) | undefined;

/** The step up from version 2 builds a radio cell, whose code the first screen should not wait for. */
export async function loadOldVersions(): Promise<void> {
  stepUp = (await import('./from-version-2.ts')).fromVersion2;
}

function fromVersion2(old: Version2): Version3 {
  if (!stepUp) throw new OldVersionsNotLoaded('Await loadOldVersions() before decoding a version 1 or 2.');
  return stepUp(old);
}

/** For each version ever released, how its data becomes that of the present one. Version 4 only adds to version 3. */
const DECODERS: Record<number, v.GenericSchema<unknown, Version4>> = {
  1: v.pipe(VERSION_1, v.transform(fromVersion1), v.transform(fromVersion2)),
  2: v.pipe(VERSION_2, v.transform(fromVersion2)),
  3: VERSION_3,
  4: VERSION_4,
};

type StoredCell = Version4['cell']['system'];

function storedCell({ radio, ...rest }: ScenarioCell): StoredCell {
  return { radio: { ...radio, log: radio.log ? logLists(radio.log) : null }, ...rest };
}

function liveCell({ radio: { log, ...radio }, ...rest }: StoredCell): ScenarioCell {
  return { radio: log ? { ...radio, log: logEntries(log) } : radio, ...rest };
}

/** The scenario as the present version stores it. */
export function storedForm(scenario: Scenario): object {
  const { system, baseline } = scenario.cell;
  const cell = { ...scenario.cell, system: storedCell(system), baseline: baseline && storedCell(baseline) };
  return { ...scenario, cell };
}

function liveForm({ cell, ...rest }: Version4): Scenario {
  const { system, baseline } = cell;
  return { ...rest, cell: { ...cell, system: liveCell(system), baseline: baseline && liveCell(baseline) } };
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
  if (!result.success) {
    const [issue] = result.issues;
    const path = v.getDotPath(issue) ?? 'the scenario';
    const cause = issue.input === undefined ? 'is missing' : `is wrong. ${issue.message.slice(0, 200)}`;
    throw damaged(medium, `“${path}” ${cause}`);
  }
  return liveForm(result.output);
}
