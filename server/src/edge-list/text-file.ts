/** Reads a file of any size, or a pipe, as text in pieces that end with a line. */
import { isUtf8 } from "node:buffer";
import { closeSync, fstatSync, openSync, readSync } from "node:fs";
import { decode, type Encoding } from "../files/encoding";
import { causeOf, InputError } from "../files/errors";

/** Small enough for a piece to be an ordinary, short-lived string. */
const BLOCK_BYTES = 32 * 1024;

/** The longest row, in characters. */
export const MAX_ROW_LENGTH = 1_000_000;

export const STANDARD_INPUT = "-";

export interface Piece {
  /** Ends with a line end, unless the file ends or the line is too long. */
  readonly text: string;
  /** How its characters beyond ASCII were read, if it has any. */
  readonly charset: "unicode" | "legacy" | undefined;
  readonly last: boolean;
}

/** `onProgress` gets the share read so far, which for a pipe stays 0. */
export function* piecesOf(file: string, onProgress: (done: number) => void): Generator<Piece> {
  let descriptor: number | undefined;
  try {
    descriptor = file === STANDARD_INPUT ? 0 : openSync(file, "r");
    const { size } = fstatSync(descriptor);
    const block = Buffer.allocUnsafe(BLOCK_BYTES);
    let encoding: Encoding | undefined;
    // Until a piece is whole, the bytes of any 8-bit encoding stand one to a character.
    let pending = "";
    for (let total = 0, last = false; !last;) {
      let bytes = fill(descriptor, block);
      last = bytes.length < block.length;
      onProgress(size > 0 ? (total += bytes.length) / size : 0);
      if (!encoding) {
        encoding = detect(bytes);
        if (encoding.bom) bytes = bytes.subarray(isWide(encoding) ? 2 : 3);
      }
      pending += isWide(encoding) ? fromUtf16(bytes, encoding) : bytes.toString("latin1");
      const end = last || pending.length > MAX_ROW_LENGTH ? pending.length : afterLastLine(pending);
      const text = pending.slice(0, end);
      pending = pending.slice(end);
      yield { ...(isWide(encoding) ? { text, charset: "unicode" } : fromBytes(text)), last };
    }
  } catch (error) {
    throw new InputError(`Cannot read ${file}: ${causeOf(error)}.`);
  } finally {
    if (descriptor) closeSync(descriptor);
  }
}

function fill(descriptor: number, block: Buffer): Buffer {
  let length = 0;
  for (let read = 1; read > 0 && length < block.length; length += read) {
    read = readSome(descriptor, block.subarray(length));
  }
  return block.subarray(0, length);
}

/** An inherited pipe may refuse to wait, and on Windows its end is an error. */
function readSome(descriptor: number, room: Buffer): number {
  for (;;) {
    try {
      return readSync(descriptor, room);
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      if (code === "EOF") return 0;
      if (code !== "EAGAIN") throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
    }
  }
}

function detect(start: Buffer): Encoding {
  const signature = start.toString("hex", 0, 4);
  if (/^(?:1f8b|504b0304|28b52ffd)/.test(signature)) {
    throw new Error("it is compressed or a workbook; unpack it, or save it as CSV");
  }
  return decode(start.subarray(0, 4)).encoding;
}

function isWide({ charset }: Encoding): boolean {
  return charset === "utf16le" || charset === "utf16be";
}

function fromUtf16(bytes: Buffer, { charset }: Encoding): string {
  if (bytes.length % 2 !== 0) throw new Error("it is UTF-16 that ends in half a character");
  return (charset === "utf16be" ? bytes.swap16() : bytes).toString("utf16le");
}

function fromBytes(text: string): Omit<Piece, "last"> {
  if (Buffer.byteLength(text) === text.length) return { text, charset: undefined };
  const bytes = Buffer.from(text, "latin1");
  return isUtf8(bytes)
    ? { text: bytes.toString(), charset: "unicode" }
    : { text, charset: "legacy" };
}

function afterLastLine(text: string): number {
  // A CR at the very end may be half of a CRLF.
  for (let end = text.length - (text.endsWith("\r") ? 1 : 0); end > 0; end--) {
    if (text[end - 1] === "\n" || text[end - 1] === "\r") return end;
  }
  return 0;
}
