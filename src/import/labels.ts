import type { Cell } from './types.ts';

/** What a header says that its column holds. */
export type Role = 'units' | 'share' | 'count' | 'cumulative' | 'index' | 'unrelated' | 'result' | 'unknown';

const LONGEST_LABEL = 80;

/** Matches any of the patterns as a whole word. `\b` knows only ASCII letters. */
function words(...patterns: string[]): RegExp {
  return new RegExp(`(?<!\\p{L})(${patterns.join('|').replaceAll('…', '\\p{L}*')})(?!\\p{L})`, 'u');
}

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
  [
    words(
      'probs?|probab…|proba|pmf|pdf|shares?|fraction|proportion|ratio|percent…|pct|density|likelihood',
      'rel(ative)? freq…|wahrscheinlichkeit…|anteil|prozent|pourcentage|porcentaje|вероятност…|доля|процент…',
    ),
    'share',
  ],
  [/%|^(p|pr|pj|pk)( ?[([{].*| [a-z])?$|概率|確率|比例|割合/, 'share'],
  [words('id|[kmg]hz|(total|mean|avg|average) (p?rbs?|units?)|bytes?|[kmg]bps|[kmg]?bit/s'), 'unrelated'],
  [
    words(
      'n?p?rbs?|units?|resources?|sizes?|…einheiten|unités?|unidades|taille|größe|ресурс…|единиц…|размер',
    ),
    'units',
  ],
  [
    words('counts?|freq…|fréq…|frecuencia|weights?|occurrences?|anzahl|häufigkeit|частота|количество|вес'),
    'count',
  ],
  [
    words('cqi|mcs|si?nr|rsr[pq]|time…|date|duration|seconds?|hour|throughput|(bit)?rate|efficiency'),
    'unrelated',
  ],
  [/资源|資源|^[jkr]$/, 'units'],
  [words('demands?|demanded|requirements?|bedarf'), 'units'],
  [words('sessions|users|customers|requests|calls|ues|samples|sitzungen|сесси…|^total$'), 'count'],
  [words('^(cell|ue|user|session|customer|request|sample|slot|frame|year|day|rnti|imsi)$'), 'unrelated'],
];

const TOTAL =
  /^((grand|sub) ?)?(totals?|totale|sum|summe|gesamt\p{L}*|somme|suma|all|итого|всего|сумма|合计|合計|σ|∑)(?!\p{L})/u;
const STATISTIC =
  /^(mean|average|avg|median|mode|std|stdev|variance|min|max|count|mittelwert|среднее)(?!\p{L})/u;

function simplify(label: string): string {
  return label
    .replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2')
    .toLowerCase()
    .replace(/[\s_.]+/g, ' ')
    .replace(/ ?[:=]$/, '')
    .trim();
}

export function roleOf(label: Cell | undefined): Role {
  if (typeof label !== 'string' || label.length > LONGEST_LABEL) return 'unknown';
  const simple = simplify(label);
  return RULES.find(([pattern]) => pattern.test(simple))?.[1] ?? 'unknown';
}

export function isWeightRole(role: Role): boolean {
  return role === 'share' || role === 'count';
}

export function isTotalLabel(cell: Cell): boolean {
  return typeof cell === 'string' && TOTAL.test(cell.toLowerCase());
}

export function isStatisticLabel(cell: Cell): boolean {
  return typeof cell === 'string' && STATISTIC.test(cell.toLowerCase());
}
