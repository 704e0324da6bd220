import { createHash } from 'node:crypto';
import { InputError } from '../core/model/input-error.ts';
import type { Database } from './database.ts';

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
    const bytes = this.#database.prepare('SELECT bytes FROM contents WHERE hash = ?').pluck().get(hash);
    if (!Buffer.isBuffer(bytes) || sha256(bytes) !== hash) throw this.#damaged('stored data is missing or altered');
    return bytes;
  }

  putDocument(document: unknown, parts = SHARED_PARTS): string {
    const shell = mapParts(document, parts, (part, inner) => this.putDocument(part, inner));
    return this.putBytes(Buffer.from(JSON.stringify(shell)));
  }

  getDocument(hash: string, parts = SHARED_PARTS): unknown {
    return mapParts(this.#parse(this.getBytes(hash)), parts, (part, inner) => this.getDocument(String(part), inner));
  }

  #parse(bytes: Buffer): unknown {
    try {
      return JSON.parse(bytes.toString());
    } catch {
      throw this.#damaged('a stored document is not JSON');
    }
  }

  #damaged(cause: string): InputError {
    return new InputError(`${this.#path}: the project file is damaged: ${cause}`);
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
