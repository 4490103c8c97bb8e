// Small builders for the page. Strings only ever become text nodes, so no label can be markup.

const INK = '#1c2430';
const MUTED = '#5d6878';
const PALETTE = [
  '#2563c9',
  '#ee7f1b',
  '#1f9e6e',
  '#d6409f',
  '#7c55d6',
  '#16a8c7',
  '#c9a400',
  '#d8402f',
  '#7aa826',
  '#9a6240',
  '#0f6b74',
  '#f08ca0',
  '#8a9bf0',
];

function fill(node, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === 'function') {
      node.addEventListener(name, value);
    } else if (value !== undefined) {
      node.setAttribute(name, value);
    }
  }
  for (const child of children.flat().filter(Boolean)) node.append(child);
  return node;
}

/** An attribute whose value is a function listens to the event of that name. */
function html(tag, attributes = {}, ...children) {
  return fill(document.createElement(tag), attributes, children);
}

function svg(tag, attributes = {}, ...children) {
  return fill(document.createElementNS('http://www.w3.org/2000/svg', tag), attributes, children);
}

/** Sets the c of "q_c" low, in HTML or in SVG. */
function typeset(text, inSvg) {
  const low = () => inSvg ? svg('tspan', {'baseline-shift': 'sub', 'font-size': '75%'}, 'c') :
                            html('sub', {}, 'c');
  return text.split(/(?<=\bq)_c\b/).flatMap((part, i) => i === 0 ? [part] : [low(), part]);
}

function button(text, click, title) {
  return html('button', {click, title}, text);
}

function menu(name, choices, choose) {
  const change = (event) => choose(choices[event.target.selectedIndex]);
  const options = choices.map((choice) => html('option', {}, choice));
  return html('label', {}, `${name} `, html('select', {name, change}, options));
}

function card(title, controls, ...content) {
  const bar = html('div', {class: 'bar'}, html('h3', {}, typeset(title)), controls);
  return html('section', {class: 'card'}, bar, ...content);
}

/** A head is a text over numbers, or {name} over text. */
function table(kind, heads, body) {
  const cell = (head) => typeof head === 'string' ? html('th', {}, typeset(head)) :
                                                    html('th', {class: 'name'}, head.name);
  return html('table', {class: kind}, html('thead', {}, html('tr', {}, heads.map(cell))), body);
}

function download(name, type, text) {
  const href = URL.createObjectURL(new Blob([text], {type}));
  html('a', {href, download: name}).click();
  setTimeout(() => URL.revokeObjectURL(href), 60000);
}

function saveButton(name, makeSvg) {
  return button('Save SVG', () => {
    // XML has no way to write most control characters.
    const text =
        new XMLSerializer().serializeToString(makeSvg()).replace(/[\0-\x08\v\f\x0e-\x1f]/g, ' ');
    download(`${name.toLowerCase().replace(/\W+/g, '-')}.svg`, 'image/svg+xml', text);
  });
}

/** The line that lets a reader repeat the run. */
function provenance({version, options}, seeds) {
  const given = options ? html('code', {}, options) : 'the defaults';
  return html('p', {class: 'provenance'}, `geodismantle ${version} · ${seeds} · options: `, given);
}

const amount = (value) => value.toLocaleString('en-US', {maximumSignificantDigits: 9});
const compact = (value) =>
    value.toLocaleString('en-US', {notation: 'compact', maximumSignificantDigits: 9});
const measure = (value) => Number.isFinite(value) ? value.toPrecision(3) : '–';
const percent = (share) => `${amount(Number((100 * share).toPrecision(3)))}%`;
const capitalised = (word) => word[0].toUpperCase() + word.slice(1);
const counted = (count, noun) => `${amount(count)} ${noun}${count === 1 ? '' : 's'}`;
