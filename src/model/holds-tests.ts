/** By its look alone. A file without tests of its own is there for the sake of others. */
export const holdsTests = (text: string): boolean =>
  /(?<![.\w])(describe|suite|it|test)(\.\w+)?(\s*\(| ['"])/.test(text);
