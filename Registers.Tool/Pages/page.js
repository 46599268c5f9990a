// The value boxes and the search. Text reaches the page only as the content of text nodes, and never as markup.

function make(tag, properties, ...children) {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

// Gives a register's section a box for its value, an input for each field, and the C#. A change to any of them shows in all.
class ValueBox {
  constructor(section, register) {
    this.register = register;
    this.raw = BigInt(register.resets[0] ?? register.default);
    this.inputs = [];
    this.bits = [...section.querySelectorAll('.bit')];
    this.message = make('p', { className: 'message', role: 'status' });
    this.code = make('code', {});

    const whole = { key: register.register, shift: 0, width: register.size, encoding: 'Binary', scale: null, members: [], isRaw: true };
    const box = make('div', { className: 'box' }, make('label', {}, 'Value ', this.inputFor(whole)));
    const number = register.number;
    if (number !== null && (isFractional(number) || number.isSigned || number.encoding !== 'Binary')) {
      box.append(make('label', {}, '= ', this.inputFor(number), ` ${number.scale?.unit ?? ''}`));
    }

    if (register.count) {
      this.index = make('input', { type: 'number', min: 0, max: register.count - 1, value: 0, oninput: () => this.show() });
      this.place = make('span', { className: 'faint' });
      box.append(make('label', {}, 'Element ', this.index, ' ', this.place));
    }

    for (const row of section.querySelectorAll('[data-field]')) {
      const field = register.fields[row.dataset.field];
      row.querySelector('.value').append(this.inputFor(field), ` ${field.scale?.unit ?? ''}`);
    }

    for (const bit of this.bits) {
      Object.assign(bit, { disabled: false, onclick: () => this.set(this.raw ^ (1n << BigInt(bit.dataset.bit))) });
    }

    const copy = make('button', { type: 'button', onclick: () => this.copy() }, 'Copy');
    section.querySelector('.diagram').after(box, this.message);
    section.append(make('div', { className: 'csharp' }, this.code, copy));
    this.show();
  }

  inputFor(number) {
    const options = number.members.map((member) => make('option', { value: member.bits }, member.key));
    const input = number.isFlag
      ? make('input', { type: 'checkbox' })
      : options.length
        ? make('select', {}, ...options, make('option', { value: '', hidden: true }))
        : make('input', { type: 'text', spellcheck: false, className: number.isRaw ? 'raw' : '' });
    input.setAttribute('aria-label', number.key);
    input.oninput = () => {
      const bits = number.isFlag ? BigInt(input.checked) : parseNumber(number, input.value);
      if (bits === null) {
        input.setAttribute('aria-invalid', 'true');
        this.message.textContent = `That is no value for the ${number.width} bits of ${number.key}. Write a decimal, 0x1F, 1Fh or 0b101.`;
        this.code.textContent = '';
      } else {
        this.set(withBits(number, this.raw, bits), input);
      }
    };
    input.onchange = () => input.hasAttribute('aria-invalid') || this.show();
    this.inputs.push({ number, input });
    return input;
  }

  set(raw, source) {
    this.raw = raw;
    this.show(source);
  }

  // The input that is being typed in keeps its text.
  show(source) {
    const { register, raw } = this;
    for (const { number, input } of this.inputs) {
      input.removeAttribute('aria-invalid');
      if (input !== source) {
        showIn(input, number, bitsIn(number, raw));
      }
    }

    for (const bit of this.bits) {
      const isSet = (raw >> BigInt(bit.dataset.bit)) & 1n;
      bit.lastChild.textContent = String(isSet);
      bit.setAttribute('aria-pressed', String(isSet === 1n));
    }

    const element = this.index ? Math.min(Math.max(Math.trunc(this.index.value), 0), register.count - 1) : 0;
    const dropped = register.canWrite ? (raw ^ BigInt(register.default)) & ~BigInt(register.writable) : 0n;
    this.place?.replaceChildren(`${register.register}${element} at ${hex(BigInt(register.address + element * register.stride), 8)}`);
    this.message.textContent = dropped ? `The bits ${hex(dropped, register.size)} are read-only or reserved, and a write does not change them.` : '';
    this.code.textContent = csharpOf(document.querySelector('main').dataset.class, register, element, raw);
  }

  copy() {
    getSelection().selectAllChildren(this.code);
    navigator.clipboard?.writeText(this.code.textContent).catch(() => {});
  }
}

function showIn(input, number, bits) {
  if (number.isFlag) {
    input.checked = bits === 1n;
  } else if (number.members.length) {
    input.lastChild.textContent = `${showNumber(number, bits)} (no name)`;
    input.value = memberFor(number, bits)?.bits ?? '';
  } else {
    input.value = number.isRaw ? hex(bits, number.width) : showNumber(number, bits);
  }
}

// The element of a register that a word names, by its address or as LEVEL3, or -1.
function elementNamed(register, word) {
  const address = parseBits(word);
  const stem = [register.register, register.name].find((name) => word.startsWith(name.toLowerCase()));
  const index = /^\[?(\d+)\]?$/.exec(word.slice(stem?.length ?? word.length))?.[1];
  const offset = Number(address) - register.address;
  const element = address !== null ? Math.floor(offset / (register.count ? register.stride : register.span)) : register.count ? Number(index) : NaN;
  return element >= 0 && element < Math.max(register.count, 1) && (address === null || offset % (register.stride || Infinity) < register.span) ? element : -1;
}

// Every word must be found. One that is an address or an element goes by that alone, and not by the text.
function search(text, items) {
  const words = text.toLowerCase().split(/[\s.]+/).filter((word) => word !== '');
  for (const { element, register, content, box } of items) {
    const named = words.map((word) => (register ? elementNamed(register, word) : -1));
    element.hidden = !words.every((word, i) => named[i] >= 0 || (content.includes(word) && !(register && parseBits(word) !== null)));
    for (const row of element.querySelectorAll('[data-field]')) {
      row.classList.toggle('found', words.some((word) => row.cells[1].textContent.toLowerCase().includes(word)));
    }

    if (box?.index && named.some((index) => index >= 0)) {
      box.index.value = Math.max(...named);
      box.show();
    }
  }

  for (const section of document.querySelectorAll('section:not([data-register])')) {
    section.hidden = !section.querySelector('dl > div:not([hidden])');
  }

  for (const link of document.querySelectorAll('nav a')) {
    link.hidden = document.getElementById(link.getAttribute('href').slice(1)).hidden;
  }

  document.querySelector('.nothing').hidden = items.some((item) => !item.element.hidden);
}

function start() {
  const items = [...document.querySelectorAll('[data-register], dl > div')].map((element) => {
    const register = element.dataset.register ? JSON.parse(element.dataset.register) : null;
    const content = [...element.querySelectorAll('h2, p:not(.faint), td, dt, dd')].map((part) => part.textContent).join(' ').toLowerCase();
    const hasBox = register !== null && register.size <= 64 && element.querySelector('.diagram') !== null;
    return { element, register, content, box: hasBox ? new ValueBox(element, register) : null };
  });

  const input = document.querySelector('.search input');
  Object.assign(input, { hidden: false, oninput: () => search(input.value, items) });
  document.onkeydown = (event) => {
    if (event.key === '/' && !event.target.matches('input, select')) {
      event.preventDefault();
      input.select();
    }
  };
}

start();
