/** The scenarios of 3GPP TR 38.901: urban micro (street canyon), urban macro and rural macro. */
export type Environment = 'UMi' | 'UMa' | 'RMa';

export interface EnvironmentInfo {
  name: string;
  /** In metres: the report's mast, and a radius that such a site serves at mid-band. */
  usual: { antennaHeight: number; radius: number };
  /** Where its formulas hold, ends included, for the fields that a cell can take further. */
  valid: Partial<Record<'antennaHeight' | 'phoneHeight' | 'frequency', [number, number]>>;
}

export const ENVIRONMENTS: Record<Environment, EnvironmentInfo> = {
  UMi: {
    name: 'Urban street',
    usual: { antennaHeight: 10, radius: 200 },
    valid: { antennaHeight: [10, 10], phoneHeight: [1.5, 22.5] },
  },
  UMa: {
    name: 'Urban macro',
    usual: { antennaHeight: 25, radius: 400 },
    // Above 13 m the report adds terms to the breakpoint and the odds of sight, which are not implemented.
    valid: { antennaHeight: [25, 25], phoneHeight: [1.5, 13] },
  },
  RMa: {
    name: 'Rural',
    usual: { antennaHeight: 35, radius: 1000 },
    valid: { antennaHeight: [10, 150], phoneHeight: [1, 10], frequency: [0.5, 30] },
  },
};

export const ENVIRONMENT_NAMES = Object.keys(ENVIRONMENTS) as Environment[];
export const DEFAULT_ENVIRONMENT: Environment = 'UMi';
