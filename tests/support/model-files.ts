export const utf8 = (text) => new TextEncoder().encode(text);

/** The twelve triangles of a box from the origin, each three corners, anticlockwise from outside. */
export function boxTriangles([x, y, z] = [20, 30, 10]) {
  const corner = (bits) => [bits & 1 ? x : 0, bits & 2 ? y : 0, bits & 4 ? z : 0];
  const faces = ['0231', '4576', '0154', '2673', '0462', '1375'].map((face) => [...face].map(Number).map(corner));
  return faces.flatMap(([a, b, c, d]) => [
    [a, b, c],
    [a, c, d],
  ]);
}

export function binaryStl(triangles, header = '') {
  const bytes = Buffer.alloc(84 + 50 * triangles.length);
  bytes.write(header);
  bytes.writeUInt32LE(triangles.length, 80);
  triangles.forEach((triangle, t) =>
    triangle.flat().forEach((value, i) => bytes.writeFloatLE(value, 96 + 50 * t + 4 * i)),
  );
  return bytes;
}

/** The first vertex of triangle t is on line 4 + 7·t. */
export function asciiStl(triangles) {
  const vertices = (triangle) => triangle.map((corner) => `  vertex ${corner.join(' ')}\n`).join('');
  const facets = triangles.map(
    (triangle) => `facet normal 0 0 0\n outer loop\n${vertices(triangle)} endloop\nendfacet\n`,
  );
  return `solid part\n${facets.join('')}endsolid part\n`;
}

/** The ways in which editors save the same text. It may hold Latin-1 letters. */
export const SAVED_AS = {
  'UTF-8': utf8,
  'UTF-8 with a mark': (text) => utf8(`\ufeff${text}`),
  'UTF-16': (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
  'UTF-16 with no mark': (text) => Buffer.from(text, 'utf16le'),
  'big-endian UTF-16': (text) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16(),
  'Windows-1252 with CR LF': (text) => Buffer.from(text.replaceAll('\n', '\r\n'), 'latin1'),
  'CR line ends': (text) => utf8(text.replaceAll('\n', '\r')),
  'a closing Ctrl-Z': (text) => utf8(`${text}\x1a`),
};
