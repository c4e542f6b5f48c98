import type { Value } from './table.ts';

/** What a header says that its column holds. */
export type Role =
  | 'units'
  | 'cqi'
  | 'share'
  | 'count'
  | 'cumulative'
  | 'time'
  | 'user'
  | 'class'
  | 'index'
  | 'result'
  | 'unrelated'
  | 'unknown';

const LONGEST_LABEL = 80;

/** Matches any of the patterns as a whole word, with … for any ending. `\b` knows only ASCII letters. */
function words(...patterns: string[]): RegExp {
  return new RegExp(`(?<!\\p{L})(${patterns.join('|').replaceAll('…', '\\p{L}*')})(?!\\p{L})`, 'u');
}

const SHARE =
  'probs?|probab…|proba|pmf|pdf|shares?|fraction|proportion|ratio|percent…|pct|density|likelihood|rel(ative)? freq…|' +
  'wahrscheinlichkeit…|anteil|prozent|pourcentage|porcentaje|вероятност…|доля|процент…';
const SHARE_SIGN = /^(p|pr|pj|pk)( ?[([{].*| [a-z])?$|概率|確率|比例|割合/;
const COUNT =
  'counts?|weights?|occurrences?|erlangs?|offered (load|traffic)|anzahl|häufigkeit|количество|вес';
const COUNTED = 'sessions|customers|requests|calls|reports|sitzungen|сесси…|^total$|^n$';
/** These count the rows of a tally, but in a log they are a carrier's frequency or a cell's state. */
const FREQUENCY = 'freq…|fréq…|frecuencia|частота';
const PRESENT = 'users|ues|samples';
const UNITS = 'n?p?rbs?|units?|resources?|channels|circuits|…einheiten|unités?|unidades|ресурс…|единиц…';
const SIZE = 'sizes?|taille|größe|размер';
const DEMAND = 'demands?|demanded|requirements?|bedarf';
const FILLER = 'of|the|in|number|num|no|n|rel|relative|total|cqi';

/** The first match decides, so that “Share of PRBs” is a share and “Number of PRBs” is units. */
const RULES: [RegExp, Role][] = [
  [/^(|#|№|no|nr|row|index|idx|unnamed: \d+)$/, 'index'],
  [
    words(
      'blocking|termination|signal loss|(arrival|service|signal) rate|utili[sz]ation|relative error',
      'exact|^[λγμ]$|^servers|^capacity|mean (customers|occupied)|occupied units|units (occupied|in use)',
    ),
    'result',
  ],
  [words('cum|cumul…|kumul…|ac?cumul…|acumul…|c?cdf|ecdf|running|накопл…|累计|累積'), 'cumulative'],
  [/[×*·]./, 'unrelated'],
  [words('b?ler|ber|errors?|loss|retx|harq|tbs?|tbsize|start (p?rb)|p?rb (start|offset)'), 'unrelated'],
  [words('cqi (table|offset|period…|config…|mode|valid…)'), 'unrelated'],
  [words(SHARE), 'share'],
  [SHARE_SIGN, 'share'],
  [/%/, 'share'],
  [
    words('c?rnti|imsi|imei|supi|msisdn|^(ue|user|device|subscriber|terminal)( ?(id|idx|index|name))?$'),
    'user',
  ],
  [
    /^(traffic |service )?(class|service|slice|category|type|application|app|5qi|qci|klasse|dienst|classe|clase|класс|услуга)( (id|name))?$/,
    'class',
  ],
  [words('id|[kmg]hz|(total|mean|avg|average) (p?rbs?|units?)|bytes?|[kmg]bps|[kmg]?bit/s'), 'unrelated'],
  [words(UNITS, `^((${DEMAND}|session|request|class|block) )?(${SIZE})( [([].*| [jkr])?$`), 'units'],
  [words(COUNT, FREQUENCY, 'cqi (reports|samples)', '(reports|samples) (of|per|by) cqi'), 'count'],
  [/cqi|channel quality/, 'cqi'],
  [
    words(
      'time|timestamp…|datetime|epoch|elapsed|utc|zeit…|время|^(t|ts|s|secs?|seconds|m?sec|ms)( [([]?[mµun]?s[)\\]]?)?$',
    ),
    'time',
  ],
  [
    words(
      'mcs|si?nr|rsr[pq]|rssi|ri|rank|pmi|pci|speed|lat|lon|latitude|longitude|altitude|distance',
      'date|duration|seconds?|hour|throughput|(bit)?rate|efficiency',
    ),
    'unrelated',
  ],
  [/资源|資源|^[jkr]$/, 'units'],
  [words(DEMAND), 'units'],
  [words(COUNTED, PRESENT), 'count'],
  [
    words(
      '^(cell|site|sector|node|session|customer|request|sample|slot|(sub ?)?frame|sub f|sfn|rv|year|day)$',
    ),
    'unrelated',
  ],
];

const LOAD = words('loads?|erl|intensity|verkehrslast|нагрузка');
const PLAIN_WEIGHT_WORDS = new RegExp(words(SHARE, COUNT, COUNTED, UNITS, SIZE, DEMAND, FILLER), 'gu');
const TOTAL =
  /^((grand|sub) ?)?(totals?|totale|sum|summe|gesamt\p{L}*|somme|suma|all|итого|всего|сумма|合计|合計|σ|∑)(?!\p{L})/iu;
const STATISTIC =
  /^(mean|average|avg|median|mode|std|stdev|variance|min|max|count|mittelwert|среднее)(?!\p{L})/iu;

/** In lower case, with the words of `dl_cqi`, `wbCqi` and `BWPId` set apart. */
export function simplify(label: string): string {
  return label
    .replace(/(\p{Ll})(?=\p{Lu})|(\p{Lu})(?=\p{Lu}(?!s)\p{Ll})/gu, '$1$2 ')
    .toLowerCase()
    .replace(/[\s_.]+/g, ' ')
    .replace(/ ?[:=]$/, '')
    .trim();
}

export function roleOf(label: Value | undefined): Role {
  if (typeof label !== 'string' || label.length > LONGEST_LABEL) return 'unknown';
  const simple = simplify(label);
  return RULES.find(([pattern]) => pattern.test(simple))?.[1] ?? 'unknown';
}

/** A load is never a size, even one of PRBs. It is the weight, unless another column is the key that it may describe. */
export function rolesOf(labels: string[]): Role[] {
  const roles = labels.map(roleOf);
  const loads = labels.map(
    (label, i) => ['unknown', 'units'].includes(roles[i]) && LOAD.test(simplify(label)),
  );
  const load = roles.some((role, i) => isKeyRole(role) && !loads[i]) ? 'unknown' : 'count';
  return roles.map((role, i) => (loads[i] ? load : role));
}

/** What a table is about: the column that its weights belong to. */
export function isKeyRole(role: Role): boolean {
  return role === 'units' || role === 'cqi';
}

export function isWeightRole(role: Role): boolean {
  return role === 'share' || role === 'count';
}

/** Whether the label of a share or a count says so in words, and nothing else: “Number of sessions”, but not “PRB usage (%)”. */
export function isPlainWeight(label: string): boolean {
  const simple = simplify(label);
  const hasLetters = (text: string): boolean => /\p{L}/u.test(text);
  return (
    SHARE_SIGN.test(simple) || (hasLetters(simple) && !hasLetters(simple.replace(PLAIN_WEIGHT_WORDS, '')))
  );
}

export function isCqiLabel(value: Value): boolean {
  return /cqi/i.test(String(value)) && roleOf(value) === 'cqi';
}

/** The name of one CQI's counter, such as “CQI_10” or “L.ChMeas.CQI.DL.7”. */
export function isCqiCounter(value: Value | undefined): boolean {
  return typeof value === 'string' && value.length <= LONGEST_LABEL && /cqi.*\d/i.test(value);
}

export function isSubband(label: string): boolean {
  return /\b(sb|sub ?band)/.test(simplify(label));
}

export function isTotalLabel(value: Value): boolean {
  return typeof value === 'string' && TOTAL.test(value);
}

export function isStatisticLabel(value: Value): boolean {
  return typeof value === 'string' && STATISTIC.test(value);
}
