/** Tables 1–5 of Maslov, Sopin and Samouylov (2025), as printed. */
import type { System } from '../model/system/system.ts';
import { GEOMETRIC_SYSTEM } from './presets.ts';

export interface PaperRow {
  metric: 'blocking' | 'terminationOffered';
  method: 'exact' | 'new';
  printed: number[];
  /** The swept values at which the print is wrong. */
  misprints?: number[];
}

export interface PaperTable {
  number: number;
  system: System;
  parameter: 'arrivalRate' | 'signalRate';
  values: number[];
  rows: PaperRow[];
  /** Why the marked cells are misprints. */
  explanation?: string;
}

/** The tables print four decimals, some cut off and some rounded. */
export const PRINT_TOLERANCE = 1e-4;

const BY_ARRIVALS = { parameter: 'arrivalRate' as const, values: [15, 16, 17, 18, 19, 20, 21, 22, 23] };
const BY_SIGNALS = { parameter: 'signalRate' as const, values: [0.1, 0.5, 1, 1.5, 2, 2.5, 3, 3.5, 4] };

// prettier-ignore
export const PAPER_TABLES: PaperTable[] = [
  {
    number: 1,
    system: { ...GEOMETRIC_SYSTEM, signalRate: 0.5 },
    ...BY_ARRIVALS,
    rows: [
      { metric: 'blocking', method: 'exact',
        printed: [0.0528, 0.0644, 0.0766, 0.0892, 0.1021, 0.1151, 0.1281, 0.141, 0.1538] },
      { metric: 'blocking', method: 'new',
        printed: [0.0525, 0.0636, 0.0752, 0.0871, 0.0992, 0.1113, 0.1234, 0.1354, 0.1472] },
      { metric: 'terminationOffered', method: 'exact',
        printed: [0.0125, 0.0149, 0.0174, 0.0199, 0.0224, 0.0247, 0.0271, 0.0293, 0.0315] },
      { metric: 'terminationOffered', method: 'new',
        printed: [0.0126, 0.015, 0.0174, 0.0198, 0.0221, 0.0244, 0.0266, 0.0288, 0.0308] },
    ],
  },
  {
    number: 2,
    system: { ...GEOMETRIC_SYSTEM, signalRate: 5 },
    ...BY_ARRIVALS,
    rows: [
      { metric: 'blocking', method: 'exact',
        printed: [0.0372, 0.0446, 0.0522, 0.0599, 0.0678, 0.0757, 0.0836, 0.0914, 0.0992] },
      { metric: 'blocking', method: 'new',
        printed: [0.0386, 0.0454, 0.0524, 0.0594, 0.0664, 0.0734, 0.0803, 0.0872, 0.0939] },
      { metric: 'terminationOffered', method: 'exact',
        printed: [0.0785, 0.0913, 0.104, 0.1164, 0.1283, 0.1398, 0.1507, 0.1611, 0.1708] },
      { metric: 'terminationOffered', method: 'new',
        printed: [0.0877, 0.1004, 0.1126, 0.1244, 0.1356, 0.1462, 0.1657, 0.1747, 0.183], misprints: [21, 22, 23] },
    ],
    explanation: 'The last three printed values have slipped one column to the left: 0.1657 belongs to λ = 22. The paper’s own row of relative errors agrees with the values computed here.',
  },
  {
    number: 3,
    system: { ...GEOMETRIC_SYSTEM, arrivalRate: 15 },
    ...BY_SIGNALS,
    rows: [
      { metric: 'blocking', method: 'exact',
        printed: [0.0556, 0.0528, 0.0499, 0.0476, 0.0455, 0.0437, 0.0422, 0.0407, 0.0395] },
      { metric: 'blocking', method: 'new',
        printed: [0.0555, 0.0525, 0.0499, 0.0478, 0.046, 0.0445, 0.0431, 0.0418, 0.0407] },
      { metric: 'terminationOffered', method: 'exact',
        printed: [0.0027, 0.0125, 0.0232, 0.0326, 0.0409, 0.0485, 0.0555, 0.0619, 0.0678] },
      { metric: 'terminationOffered', method: 'new',
        printed: [0.0027, 0.0126, 0.0238, 0.034, 0.0433, 0.052, 0.06, 0.0676, 0.0747] },
    ],
  },
  {
    number: 4,
    system: { ...GEOMETRIC_SYSTEM, arrivalRate: 25 },
    ...BY_SIGNALS,
    rows: [
      { metric: 'blocking', method: 'exact',
        printed: [0.19, 0.1786, 0.1666, 0.1566, 0.148, 0.1406, 0.1342, 0.1284, 0.1233] },
      { metric: 'blocking', method: 'new',
        printed: [0.1873, 0.1702, 0.1561, 0.1458, 0.1375, 0.1306, 0.1247, 0.1195, 0.1149] },
      { metric: 'terminationOffered', method: 'exact',
        printed: [0.0078, 0.0354, 0.0639, 0.0877, 0.1079, 0.1254, 0.1409, 0.1547, 0.1671] },
      { metric: 'terminationOffered', method: 'new',
        printed: [0.0077, 0.0346, 0.0622, 0.0856, 0.1058, 0.1238, 0.1398, 0.1543, 0.1676] },
    ],
  },
  {
    number: 5,
    system: { ...GEOMETRIC_SYSTEM, arrivalRate: 40, demand: { kind: 'geometric', p: 0.4 } },
    ...BY_SIGNALS,
    rows: [
      { metric: 'blocking', method: 'exact',
        printed: [0.0925, 0.0866, 0.0806, 0.0756, 0.0714, 0.0678, 0.0646, 0.0618, 0.0592] },
      { metric: 'blocking', method: 'new',
        printed: [0.0912, 0.0831, 0.0766, 0.0719, 0.0681, 0.065, 0.0622, 0.0598, 0.0577] },
      { metric: 'terminationOffered', method: 'exact',
        printed: [0.0035, 0.016, 0.0292, 0.0406, 0.0505, 0.0593, 0.0671, 0.0742, 0.0807] },
      { metric: 'terminationOffered', method: 'new',
        printed: [0.0034, 0.0155, 0.0285, 0.038, 0.05, 0.0592, 0.0677, 0.0755, 0.0828], misprints: [1.5] },
    ],
    explanation: 'The printed 0.038 has lost a digit of 0.0398. The paper’s own row of relative errors gives 2.0%, which fits 0.0398.',
  },
];
