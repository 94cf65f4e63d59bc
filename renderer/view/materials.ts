import { Constants } from '@babylonjs/core/Engines/constants.js';
import { ShaderMaterial } from '@babylonjs/core/Materials/shaderMaterial.js';
import type { Scene } from '@babylonjs/core/scene.js';
import type { Palette } from './palette.ts';

export interface Look {
  /** A colour of the palette, which follows the theme, or #rrggbb. */
  colour: keyof Palette | `#${string}`;
  alpha?: number;
  /** The mesh's indices are pairs, drawn as unlit lines. */
  lines?: boolean;
  /** The section plane cuts it. */
  sectioned?: boolean;
  /** It lies on another surface, and is drawn over that. */
  decal?: boolean;
  /** Only its far side is drawn, so that it does not tint what is inside it. */
  farSide?: boolean;
}

/** GLSL: `shade(colour, normal)` lights a surface as all others are lit. The unit normal is in the view's frame. */
export const SHADING = `
vec3 shade(vec3 colour, vec3 normal) {
  float key = max(0.0, dot(normal, vec3(-0.36, 0.66, 0.66)));
  float fill = max(0.0, dot(normal, vec3(0.74, -0.1, 0.66)));
  float gleam = pow(max(0.0, dot(normal, vec3(-0.2, 0.36, 0.911))), 36.0);
  // A low light rounds off upright cylinders: bosses, bores and tools.
  float sheen = pow(max(0.0, dot(normal, vec3(-0.25, -0.42, 0.872))), 14.0);
  return colour * (0.44 + 0.54 * key + 0.14 * fill + 0.08 * normal.z + 0.14 * sheen) + 0.13 * gleam + 0.06 * sheen;
}`;

const VERTEX = `
precision highp float;
attribute vec3 position;
uniform mat4 world;
uniform mat4 worldView;
uniform mat4 worldViewProjection;
uniform vec4 section;
uniform vec4 paint;
varying float beyond;
varying vec4 tint;
#ifndef LINES
attribute vec3 normal;
varying vec3 facing;
#endif
void main() {
  gl_Position = worldViewProjection * vec4(position, 1.0);
  beyond = dot(section, world * vec4(position, 1.0));
  tint = paint;
#ifndef LINES
  facing = mat3(worldView) * normal;
#endif
}`;

const FRAGMENT = `
precision highp float;
uniform vec4 section;
varying float beyond;
varying vec4 tint;
#ifndef LINES
varying vec3 facing;
#endif
${SHADING}
void main() {
  vec3 colour = tint.rgb;
#ifndef LINES
  colour = shade(colour, normalize(gl_FrontFacing ? facing : -facing));
#endif
#ifdef SECTIONED
  if (beyond > 0.0) discard;
#ifndef LINES
  // The inside, seen through the cut, is drawn flat and hatched so that it reads as the cut face.
  if (!gl_FrontFacing && section.xyz != vec3(0.0)) {
    colour = tint.rgb * (mod(gl_FragCoord.x + gl_FragCoord.y, 9.0) < 1.5 ? 0.5 : 0.74);
  }
#endif
#endif
  gl_FragColor = vec4(colour * tint.a, tint.a);
}`;

/** The viewer sets its `paint` and `section` before each frame. */
export function materialFor(scene: Scene, look: Look): ShaderMaterial {
  const { alpha = 1, lines, sectioned, decal, farSide } = look;
  const flags = Object.entries({ LINES: lines, SECTIONED: sectioned });
  const material = new ShaderMaterial(
    'look',
    scene,
    { vertexSource: VERTEX, fragmentSource: FRAGMENT },
    {
      attributes: lines ? ['position'] : ['position', 'normal'],
      uniforms: ['world', 'worldView', 'worldViewProjection', 'section', 'paint'],
      defines: flags.flatMap(([name, isSet]) => (isSet ? [`#define ${name}`] : [])),
      needAlphaBlending: alpha < 1,
    },
  );
  material.alphaMode = Constants.ALPHA_PREMULTIPLIED_PORTERDUFF;
  material.sideOrientation = Constants.MATERIAL_CounterClockWiseSideOrientation;
  material.backFaceCulling = alpha < 1;
  material.cullBackFaces = !farSide;
  if (lines) material.fillMode = Constants.MATERIAL_LineListDrawMode;
  // Surfaces stand back a little, so that the edges and toolpaths on them show.
  else [material.zOffset, material.zOffsetUnits] = decal ? [0.5, 1] : farSide ? [2, 8] : [1, 4];
  return material;
}
