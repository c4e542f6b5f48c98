export type Method = 'exact' | 'new' | 'old';
export type Approximation = Exclude<Method, 'exact'>;

export const METHODS: Record<Method, { label: string; hint: string }> = {
  exact: { label: 'Exact', hint: 'The balance equations of the (n, r) chain, solved in full.' },
  new: { label: 'New', hint: 'The approximation of Maslov, Sopin and Samouylov (2025).' },
  old: { label: 'Old', hint: 'The approximation of Ageev, Sopin and Shorgin (2021).' },
};

export const METHOD_NAMES = Object.keys(METHODS) as Method[];
export const APPROXIMATIONS: Approximation[] = ['new', 'old'];
