export type Method = 'exact' | 'new' | 'old';
export type Approximation = Exclude<Method, 'exact'>;

export const METHOD_NAMES: Method[] = ['exact', 'new', 'old'];
export const APPROXIMATIONS: Approximation[] = ['new', 'old'];
