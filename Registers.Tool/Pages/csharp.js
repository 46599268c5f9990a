// The C# that writes a value to a register. Every name in it has passed the generator's checks.

// Null for bits that the number's C# type cannot stand for.
function literalOf(className, number, bits) {
  const text = showNumber(number, bits);
  if (number.isFlag) {
    return bits ? 'true' : 'false';
  }

  if (text.startsWith('0x')) {
    return null;
  }

  if (number.enumType !== null) {
    const member = memberFor(number, bits);
    return member ? `${className}.${number.enumType}.${member.name}` : `(${className}.${number.enumType})(${text})`;
  }

  const quantity = number.scale?.quantity;
  if (quantity) {
    return `UnitsNet.${quantity.type}.From(${text}, UnitsNet.Units.${quantity.type}Unit.${quantity.unit})`;
  }

  const isSingle = isFloat(number) && number.scale === null && number.width < 64;
  return isSingle ? `${text}f` : isFractional(number) && /^-?\d{10,}$/.test(text) ? `${text}d` : text;
}

// It names the fields that differ from new(). Fields that share their bits would repeat each other, so those take the raw value.
function initializerOf(className, register, raw) {
  const base = BigInt(register.default);
  const changed = register.fields
    .filter((field) => field.canWrite && bitsIn(field, raw) !== bitsIn(field, base))
    .sort((one, other) => other.shift - one.shift);
  const literals = changed.map((field) => literalOf(className, field, bitsIn(field, raw)));
  if (literals.includes(null) || changed.some((field) => changed.some((other) => other !== field && maskOf(other) & maskOf(field)))) {
    const sent = (raw & BigInt(register.writable)) | (base & ~BigInt(register.writable));
    return `${className}.${register.valueType}.FromRaw(${hex(sent, register.size)})`;
  }

  const members = changed.map((field, i) => `${field.scaleBy ? field.codeName : field.name} = ${literals[i]}`);
  return members.length ? `new() { ${members.join(', ')} }` : `new ${className}.${register.valueType}()`;
}

function csharpOf(className, register, element, raw) {
  const handle = `chip.${register.name}${register.count ? `[${element}]` : ''}`;
  const number = register.number;
  if (!register.canWrite) {
    return `var value = ${handle}.Read();`;
  }

  const isBits = number !== null && !isFractional(number) && !number.isSigned && number.encoding === 'Binary';
  const value = number === null ? initializerOf(className, register, raw) : isBits ? hex(raw, register.size) : literalOf(className, number, raw);
  return value === null ? `// ${hex(raw, register.size)} is no value that ${handle} can be given.` : `${handle}${number?.scaleBy ? '.Code' : ''}.Write(${value});`;
}
