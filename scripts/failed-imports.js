/**
 * Vite tells the page of a lazy chunk that fails to load, but not a worker. This plugin, for the workers' build, marks
 * the error of each such `import()`, so that `isUnloaded` can tell it from a fault in the code.
 */
export function markFailedImports() {
  return {
    name: 'mark-failed-imports',
    renderChunk: (code) =>
      code.replace(
        /\bimport\((["'`])\.\/[^"'`]+\.js\1\)/g,
        '$&.catch((error) => { throw Object.assign(error, { unloaded: true }); })',
      ),
  };
}
