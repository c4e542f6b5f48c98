/** The scenarios of 3GPP TR 38.901: urban micro (street canyon), urban macro and rural macro. */
export type Environment = 'UMi' | 'UMa' | 'RMa';

export interface EnvironmentInfo {
  name: string;
  /** The report's mast, in metres. */
  usual: { antennaHeight: number };
  /** Where its formulas hold, ends included, for the fields that a cell can take further. */
  valid: Partial<Record<'antennaHeight' | 'phoneHeight' | 'frequency' | 'radius', [number, number]>>;
}

export const ENVIRONMENTS: Record<Environment, EnvironmentInfo> = {
  UMi: {
    name: 'Urban street',
    usual: { antennaHeight: 10 },
    valid: { antennaHeight: [10, 10], phoneHeight: [1.5, 22.5], radius: [10, 5000] },
  },
  UMa: {
    name: 'Urban macro',
    usual: { antennaHeight: 25 },
    // Above 13 m the report adds terms to the breakpoint and the odds of sight, which are not implemented.
    valid: { antennaHeight: [25, 25], phoneHeight: [1.5, 13], radius: [10, 5000] },
  },
  RMa: {
    name: 'Rural',
    usual: { antennaHeight: 35 },
    // Only the loss in sight is given up to 10 km.
    valid: { antennaHeight: [10, 150], phoneHeight: [1, 10], frequency: [0.5, 30], radius: [10, 5000] },
  },
};

export const ENVIRONMENT_NAMES = Object.keys(ENVIRONMENTS) as Environment[];
export const DEFAULT_ENVIRONMENT: Environment = 'UMi';

/** What stands between the mast and a user indoors: TR 38.901, §7.4.3.1. */
export type Wall = 'low-loss' | 'high-loss' | 'flat';

export const WALLS: Record<Wall, { name: string; description: string }> = {
  'low-loss': { name: 'Low-loss', description: 'standard glass and concrete' },
  'high-loss': { name: 'High-loss', description: 'coated glass and concrete' },
  flat: { name: 'Flat', description: '20 dB at any frequency' },
};

export const WALL_NAMES = Object.keys(WALLS) as Wall[];
export const DEFAULT_WALL: Wall = 'low-loss';

/** GHz. */
const FLAT_WALL_BELOW = 6;

interface Site {
  environment?: Environment;
  frequency: number;
}

/** The walls that the report gives for an environment and frequency, the one to take first. */
export function wallsFor({ environment, frequency }: Site): Wall[] {
  if (environment === 'RMa') return ['low-loss'];
  return frequency < FLAT_WALL_BELOW ? ['flat', 'low-loss', 'high-loss'] : ['low-loss', 'high-loss'];
}

/** The wall that the report recommends. In a town from 6 GHz it leaves the choice open, and this is the low-loss one. */
export function recommendedWall(site: Site): Wall {
  return wallsFor(site)[0];
}
