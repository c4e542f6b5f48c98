/**
 * Some chat apps turn a link's `#` into `%23`, or `%2523`. This gives the address as it was sent, or
 * undefined for any other, such as that of a file with `#` in its name.
 *
 * The build copies this function's text into 404.html and the service worker, so it must stand alone.
 */
export function repairLink(address: string): string | undefined {
  const match = /^([^#]*?)%(?:25)*23(v\d[^#?&/]*)[^#]*(#v\d.*)?/.exec(address);
  if (!match) return undefined;
  const [, page, fragment, edited] = match;
  const followsPage = /(\/|\/index\.html|\?.*)$/.test(page);
  if (!followsPage && !/\.[\da-f]{8}(?:%[\dA-F]{2}|[\W_])*$/.test(fragment)) return undefined;
  // A real fragment was written later, by the page itself.
  return page + (edited ?? `#${fragment}`);
}
