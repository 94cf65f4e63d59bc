/** The last part of a path from any system, split at its last dot. The extension is in lower case, without the dot. */
export function splitFileName(path: string): { stem: string; extension: string } {
  const name = path.split(/[\\/]/).at(-1) ?? '';
  const dot = name.lastIndexOf('.');
  return dot < 0
    ? { stem: name, extension: '' }
    : { stem: name.slice(0, dot), extension: name.slice(dot + 1).toLowerCase() };
}
