import { strToU8, zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { sum } from '../model/numerics/sums.ts';
import reference from './fixtures/export-inputs.json' with { type: 'json' };
import { choicesOf, refused, toBytes } from './fixtures/outcomes.ts';
import { readCqi } from './read-cqi.ts';
import { readDemand } from './read-demand.ts';

function bytesOf({ text, parts, damage }) {
  if (!parts) return toBytes(text);
  const files = Object.fromEntries(Object.keys(parts).map((name) => [name, strToU8(parts[name])]));
  const zip = Buffer.from(zipSync(files, { level: damage ? 0 : 1 }));
  if (damage) zip.write(damage[1], zip.indexOf(damage[0]));
  return zip;
}

/** Each key's share of the weights, from pairs of a key and a weight. */
function sharesOf(pairs) {
  const total = sum(pairs.map(([, weight]) => weight));
  const shares = {};
  for (const [key, weight] of pairs) if (weight > 0) shares[key] = (shares[key] ?? 0) + weight / total;
  return shares;
}

function expectInProportion(pairs, expected) {
  const shares = Object.entries(sharesOf(Object.entries(expected)));
  expect(sharesOf(pairs)).toEqual(
    Object.fromEntries(shares.map(([key, share]) => [key, expect.closeTo(share, 12)])),
  );
}

test.each(reference.cases)('$reader: $name', async (file) => {
  const { reader, expected, classes, seconds, ranks, refusal, asks } = file;
  const reading = (reader === 'cqi' ? readCqi : readDemand)(bytesOf(file));
  if (asks) return expect(choicesOf(await refused(reading))[asks]).toHaveLength(2);
  if (refusal) {
    const { message, question } = await refused(reading);
    expect(question).toBeUndefined();
    return expect(message).toMatch(new RegExp(refusal, 'i'));
  }

  const { demand, counts, countsByRank, log, ...rest } = await reading;
  const weights = demand?.entries.map(({ units, probability }) => [units, probability]);
  expectInProportion(weights ?? counts.map((count, i) => [i + 1, count]), expected);
  expect(rest.classes?.map(({ name }) => name)).toEqual(classes);
  if (seconds)
    expectInProportion(
      log.map((entry) => [entry.cqi, entry.seconds]),
      seconds,
    );
  if (!ranks) return expect(countsByRank).toBeUndefined();
  const timeByRank = log?.map((entry) => [entry.layers, entry.seconds]);
  expectInProportion(timeByRank ?? countsByRank.map((own, i) => [i + 1, sum(own)]), ranks);
});
