'use strict';

// Turns a number's bits into text and back, as the runtime does. Bits are BigInts, and a number is one of a register's fields.

const ones = (width) => (1n << BigInt(width)) - 1n;
const bitsIn = (number, raw) => (raw >> BigInt(number.shift)) & ones(number.width);
const maskOf = (number) => ones(number.width) << BigInt(number.shift);
const withBits = (number, raw, bits) => (raw & ~maskOf(number)) | (bits << BigInt(number.shift));
const hex = (bits, width) => '0x' + bits.toString(16).toUpperCase().padStart(Math.ceil(width / 8) * 2, '0');
const isFloat = (number) => number.encoding === 'FloatingPoint';
const isFractional = (number) => isFloat(number) || number.scale !== null;
const memberFor = (number, bits) => number.members.find((member) => BigInt(member.bits) === bits);
const reversed = (bits, width) => BigInt('0b' + [...bits.toString(2).padStart(width, '0')].reverse().join(''));

// The bits of the exponent in IEEE 754, by width.
const exponentBits = { 16: 5, 32: 8, 64: 11 };

function floatShape(width) {
  const bias = 2 ** (exponentBits[width] - 1) - 1;
  return { fractionBits: width - 1 - exponentBits[width], lowest: 1 - bias, highest: bias };
}

function fromFloat(bits, width) {
  const { fractionBits, lowest, highest } = floatShape(width);
  const exponent = Number((bits & ones(width - 1)) >> BigInt(fractionBits)) + lowest - 1;
  const fraction = Number(bits & ones(fractionBits)) / 2 ** fractionBits;
  const size = exponent > highest ? (fraction ? NaN : Infinity) : exponent < lowest ? fraction * 2 ** lowest : (1 + fraction) * 2 ** exponent;
  return bits >> BigInt(width - 1) ? -size : size;
}

function toFloat(value, width) {
  const { fractionBits, lowest } = floatShape(width);
  const size = Math.abs(value);
  let exponent = Math.max(Math.floor(Math.log2(size)), lowest);
  exponent -= exponent > lowest && size < 2 ** exponent ? 1 : 0;
  const steps = (size / 2 ** exponent) * 2 ** fractionBits;
  const nearest = steps % 1 === 0.5 ? 2 * Math.round(steps / 2) : Math.round(steps); // A tie goes to the even one.
  const bits = (BigInt(exponent - lowest) << BigInt(fractionBits)) + BigInt(nearest);
  return bits | (value < 0 || Object.is(value, -0) ? 1n << BigInt(width - 1) : 0n);
}

// The lowest and the highest code.
function codesOf({ width, encoding, isSigned }) {
  if (encoding === 'FloatingPoint') {
    const { fractionBits, highest } = floatShape(width);
    return [-1, 1].map((sign) => sign * (2 - 2 ** -fractionBits) * 2 ** highest);
  }

  const bcd = Number(ones(width).toString(16).replace(/f/g, '9'));
  const half = 2 ** (width - 1);
  return encoding === 'Bcd' ? [0, bcd] : encoding === 'SignMagnitude' ? [1 - half, half - 1] : isSigned ? [-half, half - 1] : [0, 2 * half - 1];
}

// How far a value may lie beyond an end of its range, in codes. It is the runtime's Overshoot.
function slackAt(end, value, { factor, offset, divisor }) {
  const step = Math.abs(factor / divisor);
  const [last, zero] = [(end * factor + offset) / divisor, offset / divisor];
  const ofFloat = Math.min(2 ** -23 * Math.abs(last), Math.fround(value) === value ? step / 2 : step / 100);
  return (1e-6 * step + 1e-14 * (Math.abs(last - zero) + Math.abs(zero)) + ofFloat) / step;
}

// The code before any scale. Null for a digit of BCD that is over 9.
function codeOf(number, bits) {
  const binary = (plain) => (number.isSigned ? BigInt.asIntN(number.width, plain) : plain);
  switch (number.encoding) {
    case 'Bcd':
      return /^\d+$/.test(bits.toString(16)) ? BigInt(bits.toString(16)) : null;
    case 'SignMagnitude':
      return bits >> BigInt(number.width - 1) ? -(bits & ones(number.width - 1)) : bits;
    case 'Reversed':
      return binary(reversed(bits, number.width));
    case 'FloatingPoint':
      return fromFloat(bits, number.width);
    default:
      return binary(bits);
  }
}

// Null for a code that does not fit.
function bitsOfCode(number, code) {
  const plain = BigInt.asUintN(number.width, code);
  const encodings = {
    Bcd: () => BigInt('0x' + (code < 0n ? 0n : code)),
    SignMagnitude: () => (code < 0n ? (1n << BigInt(number.width - 1)) | -code : code),
    Reversed: () => reversed(plain, number.width),
    Binary: () => plain,
  };
  const bits = encodings[number.encoding]() & ones(number.width);
  return codeOf(number, bits) === code ? bits : null;
}

// A BigInt for a whole number, a Number for one with a scale, and null for bits that stand for nothing.
function valueOf(number, bits) {
  const code = codeOf(number, bits);
  return code === null || number.scale === null ? code : (Number(code) * number.scale.factor + number.scale.offset) / number.scale.divisor;
}

// Hex and binary, as datasheets write them. Null for any other text.
function parseBits(text) {
  const plain = text.trim().replace(/[_\s]/g, '').replace(/^([0-9a-f]+)h$/i, '0x$1');
  return /^0(x[0-9a-f]+|b[01]+)$/i.test(plain) ? BigInt(plain) : null;
}

// Hex and binary are the bits, and a decimal is what they stand for. Null for text that is neither, or does not fit.
function parseNumber(number, text) {
  // 0x1A is no number of amperes, and 2Ah no hex where there is a unit.
  const unit = /^\s*0[xb]/i.test(text) ? '' : (number.scale?.unit ?? '');
  const bits = unit === '' ? parseBits(text) : null;
  if (bits !== null) {
    return bits <= ones(number.width) && codeOf(number, bits) !== null ? bits : null;
  }

  const typed = text.trim().replace(/^\+/, '');
  const digits = unit !== '' && typed.endsWith(unit) ? typed.slice(0, -unit.length).trimEnd() : typed;
  if (!isFractional(number)) {
    return /^-?\d+$/.test(digits) && !/^0[01]{2,}$/.test(digits) ? bitsOfCode(number, BigInt(digits)) : null;
  }

  const scale = number.scale ?? { factor: 1, offset: 0, divisor: 1 };
  const value = /^-?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i.test(digits) ? Number(digits) : NaN;
  const code = scale.factor < 0 ? (scale.offset - value * scale.divisor) / -scale.factor : (value * scale.divisor - scale.offset) / scale.factor;
  const [low, high] = codesOf(number);
  if (!Number.isFinite(code) || code < low - slackAt(low, value, scale) || code > high + slackAt(high, value, scale)) {
    return null;
  }

  const inRange = Math.min(Math.max(code, low), high);
  return isFloat(number) ? toFloat(inRange, number.width) : bitsOfCode(number, BigInt(Math.sign(inRange) * Math.round(Math.abs(inRange))));
}

// The shortest text that gives these bits again.
function showNumber(number, bits) {
  const value = valueOf(number, bits);
  if (typeof value === 'bigint') {
    return parseNumber(number, String(value)) === bits ? String(value) : hex(bits, number.width);
  }

  for (let digits = 9; Number.isFinite(value) && digits <= 17; digits++) {
    const text = String(Number(value.toPrecision(digits)));
    if (parseNumber(number, text) === bits) {
      return text;
    }
  }

  return hex(bits, number.width);
}
