/** Vite plugins that bring the first curve sooner. */

/**
 * recharts looks scales up by name, which bundles all of d3's, with dates and their formats. This leaves
 * the ones that a chart of numbers can use.
 */
export function numericScalesOnly() {
  return {
    name: 'numeric-scales-only',
    apply: 'build',
    transform: {
      filter: { id: /victory-vendor[\\/]es[\\/]d3-scale\.js$/ },
      handler: () => `export { scaleBand, scaleLinear, scaleLog, scalePoint } from 'd3-scale';`,
    },
  };
}

/**
 * fflate is one module, so what the lazy workbook reader and PDF writer use of it would come with the first
 * load. This gives links a copy of their own, with only deflate and inflate in it.
 */
export function ownFflateForLinks() {
  return {
    name: 'own-fflate-for-links',
    apply: 'build',
    enforce: 'pre',
    resolveId: {
      filter: { id: /^fflate$/ },
      async handler(source, importer) {
        if (!importer?.endsWith('/formats/link.ts')) return null;
        const resolved = await this.resolve(source, importer);
        return { ...resolved, id: `${resolved.id}?links` };
      },
    },
  };
}

/**
 * The browser would learn of the worker's script and the page's font only once the page's script has run.
 * `collect` goes in the worker's build and `announce` in the page's, where it names them in index.html.
 */
export function preloads() {
  const scripts = new Set();
  const collect = () => ({
    name: 'collect-worker-scripts',
    generateBundle(_, bundle) {
      for (const { isEntry, fileName, imports } of Object.values(bundle))
        if (isEntry && /\/worker-/.test(fileName))
          for (const file of [fileName, ...imports]) scripts.add(file);
    },
  });
  const link = (file, attrs) => ({
    tag: 'link',
    injectTo: 'head',
    attrs: { ...attrs, href: `./${file}`, crossorigin: true, fetchpriority: 'low' },
  });
  const announce = {
    name: 'announce-preloads',
    apply: 'build',
    transformIndexHtml: (_, { bundle }) => [
      ...[...scripts].map((file) => link(file, { rel: 'modulepreload' })),
      ...Object.keys(bundle)
        .filter((file) => /\/inter-.*\.woff2$/.test(file))
        .map((file) => link(file, { rel: 'preload', as: 'font', type: 'font/woff2' })),
    ],
  };
  return { collect, announce };
}
