/** How Export figure lays out Explore's panels for print. */
export interface FigureOptions {
  panels: 'a' | 'b' | 'both';
  /** Of a journal's page: one is 89 mm wide, and two are 183 mm. */
  columns: 1 | 2;
  grey: boolean;
  title: boolean;
  /** The line at the current point. */
  marker: boolean;
  caption: boolean;
  format: 'png' | 'svg' | 'pdf';
}

export const DEFAULT_FIGURE: FigureOptions = {
  panels: 'both',
  columns: 2,
  grey: false,
  title: false,
  marker: false,
  caption: false,
  format: 'pdf',
};
