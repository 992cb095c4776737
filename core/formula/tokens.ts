import { FormulaError, type Span } from './tree.ts';

export interface Token extends Span {
  /** A `heading` is a name in square brackets. */
  kind: 'number' | 'text' | 'word' | 'heading' | 'symbol' | 'end';
  /** Without its quotes or brackets. */
  text: string;
}

const WORD = String.raw`[\p{L}_][\p{L}\p{N}_]*`;

const PATTERNS: [Token['kind'], RegExp][] = [
  ['number', /(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?/iy],
  ['word', new RegExp(WORD, 'uy')],
  ['symbol', /<>|<=|>=|[-+*/^%=<>(),]/y],
  ['text', /"(?:[^"]|"")*"/y],
  ['heading', /\[(?:[^\]]|\]\])*\]/y],
];

const REMEDIES: Record<string, string> = {
  '"': 'This text has no closing quotation mark.',
  '[': 'This name has no closing square bracket.',
  ';': 'Separate arguments with commas, not semicolons.',
  '!': 'Write <> for "not equal", and NOT(…) for "not".',
  '&': 'Write AND(a, b) for "both". Text cannot be joined.',
  '|': 'Write OR(a, b) for "either".',
  '×': 'Write * to multiply.',
  '÷': 'Write / to divide.',
  '−': 'Write the plain hyphen, -, to subtract.',
  $: 'Formulas use names, not cell addresses or currency signs.',
};

/** Whether a name can stand in a formula without square brackets. */
export function isPlainName(name: string): boolean {
  return new RegExp(`^${WORD}$`, 'u').test(name) && !/^(true|false)$/i.test(name);
}

function tokenAt(source: string, from: number): Token {
  for (const [kind, pattern] of PATTERNS) {
    pattern.lastIndex = from;
    const written = pattern.exec(source)?.[0];
    if (written === undefined) continue;
    const closing = written.at(-1)!;
    const text =
      kind === 'text' || kind === 'heading' ? written.slice(1, -1).replaceAll(closing + closing, closing) : written;
    return { kind, text, from, to: from + written.length };
  }
  const character = String.fromCodePoint(source.codePointAt(from)!);
  const plain = character.normalize('NFKC').replace(/[“”]/, '"');
  const remedy =
    plain === character ? `"${character}" has no meaning in a formula.` : `Write ${plain} in place of ${character}.`;
  throw new FormulaError(REMEDIES[character] ?? remedy, { from, to: from + character.length });
}

/** The last token is always the end. */
export function tokensOf(source: string): Token[] {
  const tokens: Token[] = [];
  for (let at = 0; at < source.length;) {
    if (/\s/.test(source[at])) at++;
    else at = tokens[tokens.push(tokenAt(source, at)) - 1].to;
  }
  return [...tokens, { kind: 'end', text: '', from: source.length, to: source.length }];
}
