// Prints the values of a config as JavaScript.
const WIDTH = 100;

function printKey(key: string): string {
  return /^[a-z_$][\w$]*$/i.test(key) ? key : printValue(key, '');
}

/** An expression that is printed as it stands. It is plain data, so that configs can be compared. */
export const rawCode = (text: string): { $code: string } => ({ $code: text });

export function printValue(value: unknown, indent = '', room = WIDTH): string {
  if (typeof value === 'string') return `'${JSON.stringify(value).slice(1, -1).replaceAll("'", "\\'")}'`;
  if (typeof value !== 'object' || value === null) return String(value);
  if ('$code' in value) return String(value.$code).replaceAll('\n', `\n${indent}`);
  const inner = `${indent}  `;
  const items = Object.entries(value).map(([key, item]) => {
    const label = Array.isArray(value) ? '' : `${printKey(key)}: `;
    return label + printValue(item, inner, WIDTH - inner.length - label.length);
  });
  const [open, close] = Array.isArray(value) ? '[]' : '{}';
  const padding = Array.isArray(value) || items.length === 0 ? '' : ' ';
  const line = open + padding + items.join(', ') + padding + close;
  if (line.length < room && !line.includes('\n')) return line;
  return `${open}\n${items.map((item) => `${inner}${item},\n`).join('')}${indent}${close}`;
}

export function printSetting(key: string, value: unknown, indent = '  '): string {
  return `${key}: ${printValue(value, indent, WIDTH - key.length - indent.length - 2)}`;
}
