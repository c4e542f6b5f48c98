import type { ReactElement } from 'react';
import temml from 'temml';

/** Typesets the project's own TeX as MathML. Never pass it a user's text. */
export function Tex({ children }: { children: string }): ReactElement {
  return <span dangerouslySetInnerHTML={{ __html: temml.renderToString(children) }} />;
}

export function Formula({ children }: { children: string }): ReactElement {
  const html = temml.renderToString(children, { displayMode: true });
  return <div className="formula" tabIndex={0} dangerouslySetInnerHTML={{ __html: html }} />;
}
