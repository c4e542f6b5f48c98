import { expect, test } from 'vitest';
import logs from './fixtures/log-inputs.json' with { type: 'json' };
import reference from './fixtures/measurement-inputs.json' with { type: 'json' };
import { choicesOf, countsOf, expectDemand, refused, secondsOf, toBytes } from './fixtures/outcomes.ts';
import { readCqi } from './read-cqi.ts';
import { readDemand } from './read-demand.ts';

const REFUSALS = {
  'column of 16 with an empty cell': /Line 3.*empty/,
  cumulative: /“CDF” is cumulative/,
  'ns-3 SINR trace': /No column of units/,
  'CQI value_counts as a demand': /These are CQIs.*radio cell/,
  'CQI table as a demand': /These are CQIs.*radio cell/,
  'two classes in one table': /2 demands.*“calls” and “video”/,
  'SINR and MCS, but no CQI': /no CQI here, and “mcs” and “SINR\(dB\)” cannot stand in/,
  'SINR only': /no CQI here, and “SINR\(dB\)” cannot stand in/,
  'every report is missing': /“CQI” holds no report.*“-”/,
  'every report is 255': /“CQI” holds no report.*“255”/,
  'an OMNeT++ vector file': /OMNeT.*not a table.*CSV/,
  'nested JSON records': /records are nested.*“ue_list”.*Flatten/,
  'a text log': /not a table.*CSV/,
};
/** The cases that end in a question, and its answer. */
const ANSWERS = {
  'cqi: uniq -c, small counts': { cqi: 'column 2', count: 'column 1' },
  'demand: uniq -c': { units: 'column 2', weights: 'column 1' },
};

test.each([...reference.cases, ...logs.cases])(
  '$reader: $name',
  async ({ name, reader, text, base64, expected, log, seconds, mayRefuse }) => {
    const bytes = base64 ? Buffer.from(base64, 'base64') : toBytes(text);
    const read = reader === 'cqi' ? readCqi : readDemand;
    if (!expected) {
      const { message, question } = await refused(read(bytes));
      if (reader === 'cqi') expect(question).toBeUndefined();
      return expect(message).toMatch(REFUSALS[name]);
    }

    const answer = ANSWERS[`${reader}: ${name}`];
    if (answer) {
      expect(mayRefuse).toBe(true);
      const choices = choicesOf(await refused(read(bytes)));
      for (const option in answer) expect(choices[option]).toEqual(['column 1', 'column 2']);
    }
    if (reader === 'demand') return void (await expectDemand(bytes, expected, answer));
    const reading = await readCqi(bytes, answer);
    const scale = name === 'percent' ? 100 : 1;
    expect(reading.counts.map((count) => scale * count)).toEqual(countsOf(expected));
    if (log) expect(reading.log).toEqual(log);
    if (seconds) expect(secondsOf(reading.log)).toEqual(seconds);
  },
);
