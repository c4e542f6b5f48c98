/** Letters and digits of any script, joined by hyphens: safe on every file system. */
function slug(text: string): string {
  const words = text.toLowerCase().match(/[\p{L}\p{N}][\p{L}\p{M}\p{N}]*/gu) ?? [];
  return [...words.join('-')].slice(0, 50).join('').replace(/-$/, '');
}

export function fileName(title: string, subject: string, extension: string): string {
  return `${slug(title) || 'rels'}-${slug(subject)}.${extension}`;
}
