import { createHash } from 'node:crypto';
import type { Database } from './database.ts';
import { damaged } from './faults.ts';

interface Parts {
  [field: string]: Parts;
}

/** Fields that many documents share. Each is stored on its own, and its hash stands in its place. */
const SHARED_PARTS: Parts = {
  requirements: {},
  technology: {},
  result: {},
  design: { requirements: {}, technology: {} },
};

/** Bytes and JSON documents under their SHA-256, so that whatever is unchanged is stored once. */
export class Contents {
  readonly #database: Database;
  readonly #path: string;

  constructor(database: Database, path: string) {
    this.#database = database;
    this.#path = path;
  }

  putBytes(bytes: Uint8Array): string {
    const hash = sha256(bytes);
    this.#database.prepare('INSERT OR IGNORE INTO contents VALUES (?, ?)').run(hash, Buffer.from(bytes));
    return hash;
  }

  getBytes(hash: string): Buffer {
    return this.#checked(hash, this.#stored(hash));
  }

  putDocument(document: unknown, parts = SHARED_PARTS): string {
    const shell = mapParts(document, parts, (part, inner) => this.putDocument(part, inner));
    return this.putBytes(Buffer.from(JSON.stringify(shell)));
  }

  getDocument(hash: string, parts = SHARED_PARTS): unknown {
    return mapParts(this.parse(hash, this.#stored(hash)), parts, (part, inner) =>
      this.getDocument(typeof part === 'string' ? part : '', inner),
    );
  }

  /** A document as it is stored, with hashes in the place of its shared parts. */
  parse(hash: string, bytes: unknown): unknown {
    const text = this.#checked(hash, bytes).toString();
    try {
      return JSON.parse(text);
    } catch {
      throw damaged(this.#path, 'a stored document is not JSON');
    }
  }

  #stored(hash: string): unknown {
    return this.#database.prepare('SELECT bytes FROM contents WHERE hash = ?').pluck().get(hash);
  }

  #checked(hash: string, bytes: unknown): Buffer {
    if (Buffer.isBuffer(bytes) && sha256(bytes) === hash) return bytes;
    throw damaged(this.#path, 'stored data is missing or altered');
  }
}

function mapParts(document: unknown, parts: Parts, replace: (part: unknown, inner: Parts) => unknown): unknown {
  if (typeof document !== 'object' || document === null || Array.isArray(document)) return document;
  const copy: Record<string, unknown> = { ...document };
  for (const [field, inner] of Object.entries(parts)) {
    if (copy[field] !== undefined) copy[field] = replace(copy[field], inner);
  }
  return copy;
}

function sha256(bytes: Uint8Array): string {
  return createHash('sha256').update(bytes).digest('hex');
}
