const LONGEST_STEM = 40;
const WINDOWS_DEVICES = /^(con|prn|aux|nul|com\d|lpt\d)$/i;

function unaccented(text: string): string {
  return text.normalize('NFKD').replace(/\p{M}/gu, '').replaceAll('ß', 'ss');
}

/**
 * Text that does nothing in a comment. Brackets and line ends would close it; GRBL acts on "!", "?", "~" and bytes
 * past ASCII wherever they stand; "%" ends a tape, "$" continues APT and "#" is a parameter.
 */
export function commentText(text: string, longest: number): string {
  const plain = unaccented(text).replace(/[^A-Za-z0-9 .,:_+=/-]+/g, ' ');
  return plain.replace(/ +/g, ' ').trim().slice(0, longest).trimEnd();
}

/** File names without extensions that are safe on any system, and differ even where case is ignored. */
export function fileStems(names: string[]): string[] {
  const taken = new Set<string>();
  return names.map((name) => {
    const plain = unaccented(name).replace(/[^A-Za-z0-9_]+/g, '-');
    const short = plain.slice(0, LONGEST_STEM).replace(/^-|-$/g, '') || 'setup';
    const base = WINDOWS_DEVICES.test(short) ? `${short}_` : short;
    let stem = base;
    for (let count = 2; taken.has(stem.toLowerCase()); count++) stem = `${base}-${count}`;
    taken.add(stem.toLowerCase());
    return stem;
  });
}
