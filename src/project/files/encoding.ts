// Turns bytes into text and back, in the file's own encoding.
import { isAscii, isUtf8 } from 'node:buffer';

/** `latin1` stands for any 8-bit encoding: each byte is one character, and so comes back as it was. */
export type Encoding = 'utf8' | 'utf16le' | 'utf16be' | 'latin1';

export interface Decoded {
  /** With its BOM, if it has one. */
  text: string;
  encoding: Encoding;
}

export function decode({ buffer, byteOffset, length }: Uint8Array): Decoded {
  // A Buffer that comes from another thread is a plain array.
  const bytes = Buffer.from(buffer, byteOffset, length);
  if (isAscii(bytes)) return { text: bytes.toString('latin1'), encoding: 'utf8' };
  const mark = bytes.length >= 2 && bytes.length % 2 === 0 ? bytes.readUInt16BE(0) : 0;
  if (mark === 0xfffe) return { text: bytes.toString('utf16le'), encoding: 'utf16le' };
  if (mark === 0xfeff) return { text: Buffer.from(bytes).swap16().toString('utf16le'), encoding: 'utf16be' };
  if (isUtf8(bytes)) return { text: bytes.toString('utf8'), encoding: 'utf8' };
  const hasUtf8Mark = bytes.length >= 3 && bytes.readUIntBE(0, 3) === 0xefbbbf;
  return { text: hasUtf8Mark ? `\uFEFF${bytes.toString('latin1', 3)}` : bytes.toString('latin1'), encoding: 'latin1' };
}

export function encode({ text, encoding }: Decoded): Buffer {
  if (encoding === 'utf16be') return Buffer.from(text, 'utf16le').swap16();
  return Buffer.from(encoding === 'latin1' ? text.replace(/^\uFEFF/, '\xEF\xBB\xBF') : text, encoding);
}
