const KEY = String.raw`((?:cqi[ _]?)?-?\d[\d.]{0,20})(?: ?(?:p?rbs?|units?))?`;
const LINK = String.raw` {0,20}(?:=>|->|→|[:=]| [-–—] )\s{0,20}`;
const PLAIN = String.raw`-?[\d.]{1,40}(?:e[+-]?\d{1,3})?(?:/\d{1,20})?`;
/** A comma belongs to the weight unless the next size follows it, or the pair is a time of day as in 10:30,5. */
const WITH_COMMA = String.raw`(?:(?<!:)-?\d{1,20}|0)(?:,\d{1,40}){1,4}(?!\d| ?[:=])`;
const WEIGHT = `((?:${WITH_COMMA}|${PLAIN})(?: ?%)?)`;
const END = String.raw`(?:[\s,;]+|$)`;

/** `2: 0.25`, `P(X=2) = 0.25` and `(2, 0.25)`. */
const FORMS = [
  `${KEY}${LINK}${WEIGHT}${END}`,
  String.raw`p[(_[]?(?:[a-z] ?= ?)?${KEY}[)\]]?${LINK}${WEIGHT}${END}`,
  String.raw`\( ?${KEY} ?[,;] ?${WEIGHT} ?\)[\s,;]*`,
].map((form) => new RegExp(form, 'giy'));

/** The pairs on a line, if it holds nothing else. */
export function pairsOn(line: string): string[][] | undefined {
  const text = line.trim().replace(/^[-*•] +/, '');
  for (const form of FORMS) {
    const matches = [...text.matchAll(form)];
    const last = matches.at(-1);
    if (last && last.index + last[0].length === text.length) return matches.map((match) => match.slice(1, 3));
  }
  return undefined;
}

/** One row for each pair. Another line is kept, to become a header, a total or an error. */
export function splitPairs(line: string): string[][] {
  return pairsOn(line) ?? [line.split(/=>|->|→|[:=]/).map((value) => value.trim())];
}
