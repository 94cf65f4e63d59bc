import { Constants } from '@babylonjs/core/Engines/constants.js';
import { ShaderMaterial } from '@babylonjs/core/Materials/shaderMaterial.js';
import type { Scene } from '@babylonjs/core/scene.js';
import { REMAINING_REACH } from '../../engine/playback/chunk.ts';
import { SHADING } from '../view/materials.ts';
import { channelsOf } from '../view/palette.ts';
import { GOUGE_COLOUR, OPERATION_COLOURS, REMAINING_COLOURS, UNCUT_COLOUR } from './colours.ts';
import type { ColourBy } from './display.ts';

const glsl = (colour: string): string => `vec3(${channelsOf(colour).map((channel) => channel.toFixed(4))})`;
const MACHINED = glsl('#c6ccd5');
const CUT_FACE = glsl('#c9a566');
const GHOST_ALPHA = 0.38;

const VERTEX = `
precision highp float;
attribute vec3 position;
attribute vec3 normal;
attribute float value;
uniform mat4 world;
uniform mat4 worldView;
uniform mat4 worldViewProjection;
uniform vec4 section;
uniform vec2 heights;
varying float sunk;
varying float beyond;
varying vec3 facing;
// A colour, or the stock remaining in its first lane.
varying vec3 tint;
void main() {
  gl_Position = worldViewProjection * vec4(position, 1.0);
  vec4 inWorld = world * vec4(position, 1.0);
  beyond = dot(section, inWorld);
  sunk = (heights.y - inWorld.z) / (heights.y - heights.x);
  facing = mat3(worldView) * normal;
#ifdef REMAINING
  tint = vec3(value);
#else
  tint = ${MACHINED};
#ifdef OPERATION
  float entry = mod(value - 0.5, ${OPERATION_COLOURS.length}.0);
  ${OPERATION_COLOURS.map((colour, i) => `if (entry > ${i}.0) tint = ${glsl(colour)};`).join('\n  ')}
#endif
  if (value < 0.5) tint = ${glsl(UNCUT_COLOUR)};
#endif
}`;

const [ON_SIZE, ...THICKER] = REMAINING_COLOURS.map(glsl);
const FRAGMENT = `
precision highp float;
uniform float gougeDepth;
varying float sunk;
varying float beyond;
varying vec3 facing;
varying vec3 tint;
${SHADING}
void main() {
  vec3 colour = tint;
#ifdef REMAINING
  float stop = ${THICKER.length}.0 * sqrt(max(0.0, tint.x / ${REMAINING_REACH.toFixed(3)}));
  colour = ${ON_SIZE};
  ${THICKER.map((next, i) => `colour = mix(colour, ${next}, clamp(stop - ${i}.0, 0.0, 1.0));`).join('\n  ')}
  if (tint.x < -gougeDepth) colour = ${glsl(GOUGE_COLOUR)};
#endif
  // Depth dims, or every floor would look like the top.
  colour = shade(colour, normalize(facing + 1e-6)) * (1.0 - 0.26 * sunk);
#ifdef SECTIONED
  if (beyond > 0.0) discard;
  // The surface is closed, so wherever its inside is seen the plane has cut through solid.
  if (!gl_FrontFacing) colour = ${CUT_FACE} * (mod(gl_FragCoord.x - gl_FragCoord.y, 9.0) < 1.5 ? 0.78 : 1.0);
#endif
#ifdef GHOST
  gl_FragColor = vec4(colour, 1.0) * ${GHOST_ALPHA};
#else
  gl_FragColor = vec4(colour, 1.0);
#endif
}`;

export interface StockLook {
  colourBy: ColourBy;
  isSectioned: boolean;
  /** Translucent, so that the part shows through. */
  isGhost: boolean;
}

/** Its user sets `section`, as the viewer gives it, `heights`, the stock's bottom and top in the world, and `gougeDepth`, mm. */
export function stockMaterial(scene: Scene, { colourBy, isSectioned, isGhost }: StockLook): ShaderMaterial {
  const flags = [colourBy.toUpperCase(), isSectioned && 'SECTIONED', isGhost && 'GHOST'];
  const material = new ShaderMaterial(
    'cut stock',
    scene,
    { vertexSource: VERTEX, fragmentSource: FRAGMENT },
    {
      attributes: ['position', 'normal', 'value'],
      uniforms: ['world', 'worldView', 'worldViewProjection', 'section', 'heights', 'gougeDepth'],
      defines: flags.flatMap((flag) => (flag ? [`#define ${flag}`] : [])),
      needAlphaBlending: isGhost,
    },
  );
  material.alphaMode = Constants.ALPHA_PREMULTIPLIED_PORTERDUFF;
  material.sideOrientation = Constants.MATERIAL_CounterClockWiseSideOrientation;
  material.backFaceCulling = isGhost || !isSectioned;
  // Solid, it stands behind the path on it, and before a vice's jaw, which would else show through the cut face.
  // A ghost comes forward, or it would flicker on finished faces.
  [material.zOffset, material.zOffsetUnits] = isGhost ? [-1, -64] : [0.7, 2];
  return material;
}
