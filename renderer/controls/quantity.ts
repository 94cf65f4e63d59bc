import { MILLIMETRES_PER, unitsNamed } from '../../engine/geometry/units.ts';

const DECIMAL = String.raw`\d+[.,]?\d*|[.,]\d+`;
const QUANTITY = new RegExp(String.raw`^([-+−]?)\s*(?:(?:(\d+)[\s-]+)?(\d+)\s*/\s*(\d+)|(${DECIMAL}))\s*(.*)$`);
/** "1,200" is 1.2 to some and 1200 to others. */
const AMBIGUOUS = /^[1-9]\d{0,2},\d{3}$/;

/** A typed number in `unit`: 6, 6,5 or 1 1/4; a length may end in another unit, such as " or in. Else the cure. */
export function readQuantity(text: string, unit = ''): number | { cure: string } {
  const [, sign, whole = '0', over, under, decimal, suffix] = QUANTITY.exec(text.trim()) ?? [];
  const cure = unit === 'mm' ? 'Type a length such as 6, 6,5, 1/4" or 0.25 in.' : 'Type a number.';
  if (suffix === undefined) return { cure };
  if (AMBIGUOUS.test(decimal)) return { cure: `Type ${decimal.replace(',', '')} or ${decimal.replace(',', '.')}.` };
  const size = decimal ? Number(decimal.replace(',', '.')) : Number(whole) + Number(over) / Number(under);
  const other = unit === 'mm' ? unitsNamed(/^["”″]$/.test(suffix) ? 'in' : suffix) : undefined;
  if (!Number.isFinite(size) || (suffix && suffix !== unit && !other)) return { cure };
  return Number(((sign && sign !== '+' ? -size : size) * (other ? MILLIMETRES_PER[other] : 1)).toPrecision(12));
}

/** For a field: to a tenth of a micron, without trailing zeros. */
export function showNumber(value: number): string {
  return String(Number(value.toFixed(4)));
}

/** "0:45", "12:05", "1:02:30" */
export function showTime(seconds: number): string {
  const whole = Math.round(seconds);
  const [hours, minutes] = [Math.floor(whole / 3600), Math.floor(whole / 60) % 60];
  const two = (value: number): string => String(value).padStart(2, '0');
  return `${hours ? `${hours}:${two(minutes)}` : minutes}:${two(whole % 60)}`;
}
