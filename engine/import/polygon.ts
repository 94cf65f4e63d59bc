import earcut from 'earcut';

/** Component `axis` of the normal of the triangle on vertices a, b and c; the normal's length is twice its area. */
function normalOf(vertices: number[], a: number, b: number, c: number, axis: number): number {
  const u = (axis + 1) % 3;
  const v = (axis + 2) % 3;
  return (
    (vertices[3 * b + u] - vertices[3 * a + u]) * (vertices[3 * c + v] - vertices[3 * a + v]) -
    (vertices[3 * b + v] - vertices[3 * a + v]) * (vertices[3 * c + u] - vertices[3 * a + u])
  );
}

/**
 * Cuts a nearly plane polygon, convex or not, into triangles wound as it is. `face` and the result are indices into
 * `vertices`, which holds x, y, z triples.
 */
export function triangulate(face: number[], vertices: number[]): number[] {
  // The polygon is seen along the axis that shows most of it.
  let across = 0;
  let area = 0;
  for (let axis = 0; axis < 3; axis++) {
    let sum = 0;
    for (let i = 2; i < face.length; i++) sum += normalOf(vertices, face[0], face[i - 1], face[i], axis);
    if (Math.abs(sum) > Math.abs(area)) [across, area] = [axis, sum];
  }
  const isBackward = (a: number, b: number, c: number): boolean => area * normalOf(vertices, a, b, c, across) < 0;

  const fan: number[] = [];
  for (let i = 2; i < face.length && !isBackward(face[0], face[i - 1], face[i]); i++)
    fan.push(face[0], face[i - 1], face[i]);
  if (fan.length === 3 * (face.length - 2)) return fan;

  const outline = face.flatMap((vertex) => [1, 2].map((step) => vertices[3 * vertex + ((across + step) % 3)]));
  const triangles = earcut(outline).map((corner) => face[corner]);
  for (let i = 0; i < triangles.length; i += 3) {
    const [a, b, c] = triangles.slice(i, i + 3);
    if (isBackward(a, b, c)) triangles.splice(i + 1, 2, c, b);
  }
  return triangles;
}
