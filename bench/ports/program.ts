// A program for RV32I that stores words, halves and bytes, loads them again, and adds in words of another memory.

export const WORDS = 200;
/** Of the words, then the halves, the bytes and the sum, each with 1 KiB to itself. */
export const DATA_ADDRESS = 0x1000;
const SEED = 0x12345;

const [ZERO, X, T, WORD_AT, HALF_AT, BYTE_AT, LEFT, SUM, OTHER_AT] = Array.from({ length: 9 }, (_, at) => at);
const [BYTE, HALF, WORD, UNSIGNED] = [0, 1, 2, 4];

const immediate = (opcode: number, funct: number, to: number, from: number, value: number): number =>
  (value << 20) | (from << 15) | (funct << 12) | (to << 7) | opcode;
const addi = (to: number, from: number, value: number): number => immediate(0x13, 0, to, from, value);
const load = (size: number, to: number, at: number): number => immediate(0x03, size, to, at, 0);
const store = (size: number, from: number, at: number): number => immediate(0x23, size, 0, at, from);
const add = (to: number, from: number): number => immediate(0x33, 0, to, to, from);
const mix = (funct: number, bits: number): number[] => [
  immediate(0x13, funct, T, X, bits),
  immediate(0x33, 4, X, X, T),
];
const set = (to: number, value: number): number[] => [
  ((value + 0x800) & ~0xfff) | (to << 7) | 0x37,
  addi(to, to, value),
];
const EBREAK = 0x0010_0073;

/** Runs the body for each word, with the three addresses. */
function loop(body: number[]): number[] {
  const steps = [
    ...body,
    addi(WORD_AT, WORD_AT, 4),
    addi(HALF_AT, HALF_AT, 2),
    addi(BYTE_AT, BYTE_AT, 1),
    addi(LEFT, LEFT, -1),
  ];
  const back = -4 * steps.length;
  const bne = (1 << 31) | (((back >> 5) & 0x3f) << 25) | immediate(0x63, 1, (back & 0x1e) | 1, LEFT, ZERO);
  const starts = [WORD_AT, HALF_AT, BYTE_AT].flatMap((register, at) => set(register, DATA_ADDRESS + 0x400 * at));
  return [...starts, ...set(LEFT, WORDS), ...steps, bne];
}

export function programFor(otherAddress: number): Uint8Array {
  const loads = [
    load(WORD, T, WORD_AT),
    load(HALF + UNSIGNED, T, HALF_AT),
    load(BYTE + UNSIGNED, T, BYTE_AT),
    load(WORD, T, OTHER_AT),
  ];
  const words = [
    ...[...set(X, SEED), ...set(SUM, 0), ...set(OTHER_AT, otherAddress)],
    ...loop([
      ...mix(1, 13),
      ...mix(5, 17),
      ...mix(1, 5),
      store(WORD, X, WORD_AT),
      store(HALF, X, HALF_AT),
      store(BYTE, X, BYTE_AT),
    ]),
    ...loop([...loads.flatMap((one) => [one, add(SUM, T)]), addi(OTHER_AT, OTHER_AT, 4)]),
    ...[...set(T, DATA_ADDRESS + 0xc00), store(WORD, SUM, T), EBREAK],
  ];
  return new Uint8Array(Int32Array.from(words).buffer);
}

/** Does to `own` what the program must. */
export function runProgram(own: Buffer, other: Buffer): void {
  let [x, sum] = [SEED, 0];
  for (let at = 0; at < WORDS; at++) {
    x ^= x << 13;
    x ^= x >>> 17;
    x ^= x << 5;
    own.writeInt32LE(x, DATA_ADDRESS + 4 * at);
    own.writeUInt16LE(x & 0xffff, DATA_ADDRESS + 0x400 + 2 * at);
    own.writeUInt8(x & 0xff, DATA_ADDRESS + 0x800 + at);
    sum = (sum + x + (x & 0xffff) + (x & 0xff) + other.readInt32LE(4 * at)) | 0;
  }
  own.writeInt32LE(sum, DATA_ADDRESS + 0xc00);
}
