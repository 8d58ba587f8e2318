// Prints counts for people.

/** Groups digits by hand, as `toLocaleString` costs some 20 ms on its first call. */
export function number(count: number): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ',');
}

export function plural(count: number, noun: string): string {
  return `${number(count)} ${noun}${count === 1 ? '' : 's'}`;
}
