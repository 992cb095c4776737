import { isUtf8 } from 'node:buffer';
import { InputError } from '../../runtime/problems.ts';
import type { InputFile } from '../types.ts';

const SAMPLE_BYTES = 65_536;

// A file may have too little Chinese for a statistical detector. Its words nearly always use these characters, which a
// wrong encoding hardly ever produces.
const COMMON_CHINESE =
  /[日期时時间間年月收盘盤开開市价價最高低成交量额額指数數代码碼名称稱涨漲跌幅恒恆生股证證券单單位男女性别別龄齡岁歲死亡率保险險编編号號产產品基金费費利身故满滿给給付是否合计計总總港元波动動来來源]/g;
/** For each encoding, the characters expected in headings, and the number of distinct matches required. */
const ENCODING_CLUES: [encoding: string, common: RegExp, fewest: number][] = [
  ['gb18030', COMMON_CHINESE, 1],
  ['big5', COMMON_CHINESE, 1],
  ['shift_jis', /[日付年月終値始高安出来経平均株価指数]/g, 2],
  ['euc-kr', /[날짜일자년월종가시고저거래량지수현재]/g, 2],
  ['windows-1251', /дата|цена|закр|откр|макс|индекс/gi, 1],
];

function unicodeEncoding(bytes: Buffer): string | undefined {
  const start = bytes.toString('hex', 0, 4);
  if (start === 'fffe0000') return 'utf-32le';
  if (start === '0000feff') return 'utf-32be';
  if (start.startsWith('fffe')) return 'utf-16le';
  if (start.startsWith('feff')) return 'utf-16be';
  if (start.startsWith('efbbbf')) return 'utf-8';
  // Without a byte-order mark, UTF-16 is detected by the zero byte of each digit.
  const sample = bytes.subarray(0, 4096);
  const zeros = [0, 0];
  sample.forEach((byte, index) => (zeros[index % 2] += byte === 0 ? 1 : 0));
  if (zeros[1] > sample.length / 5 + 4 * zeros[0]) return 'utf-16le';
  if (zeros[0] > sample.length / 5 + 4 * zeros[1]) return 'utf-16be';
  return undefined;
}

function occurrences(text: string, pattern: RegExp): number {
  return text.match(pattern)?.length ?? 0;
}

async function legacyEncoding(bytes: Buffer): Promise<string> {
  const { default: iconv } = await import('iconv-lite');
  const lineStart =
    bytes.lastIndexOf(
      10,
      bytes.findIndex((byte) => byte > 127),
    ) + 1;
  const sample = bytes.subarray(lineStart, lineStart + SAMPLE_BYTES);
  const asUtf8 = sample.toString('utf8');
  if (occurrences(asUtf8, /[^\0-\x7f\ufffd]/g) > 3 * occurrences(asUtf8, /\ufffd/g)) return 'utf-8';

  const scores = ENCODING_CLUES.map(([encoding, common, fewest]) => {
    const text = iconv.decode(sample, encoding);
    const score = new Set(text.match(common)).size - Math.min(occurrences(text, /\ufffd/g), 10) / 2;
    return score >= fewest ? score : 0;
  });
  if (Math.max(...scores) > 0) return ENCODING_CLUES[scores.indexOf(Math.max(...scores))][0];

  // Western text has an accent here and there; other scripts have whole words of high bytes.
  const latin = sample.toString('latin1');
  if (occurrences(latin, /[\x80-\xff]{3}/g) * 9 < occurrences(latin, /[\x80-\xff]/g)) return 'windows-1252';
  const { analyse } = await import('chardet');
  const words = Buffer.from(latin.replace(/[\s\d,;.]{2,}/g, ' '), 'latin1');
  const match = analyse(words).find(({ name }) => !name.startsWith('UTF') && iconv.encodingExists(name));
  return match?.name.toLowerCase() ?? 'windows-1252';
}

/** A byte-order mark outranks the `chosen` encoding, since it cannot be wrong. */
export async function decodeText(file: InputFile, chosen?: string): Promise<{ text: string; encoding: string }> {
  const bytes = Buffer.from(file.bytes.buffer, file.bytes.byteOffset, file.bytes.byteLength);
  const encoding = unicodeEncoding(bytes) ?? chosen ?? (isUtf8(bytes) ? 'utf-8' : await legacyEncoding(bytes));
  if (encoding === 'utf-8') return { text: new TextDecoder().decode(bytes), encoding };
  const { default: iconv } = await import('iconv-lite');
  if (iconv.encodingExists(encoding)) return { text: iconv.decode(bytes, encoding), encoding };
  const known = ['utf-8', 'utf-16le', 'big5', 'gb18030', 'windows-1252'];
  throw new InputError(`The encoding "${chosen}" is not known. The usual ones are ${known.join(', ')}.`, {
    question: {
      option: 'encoding',
      prompt: 'Which encoding does the file use?',
      choices: known.map((value) => ({ value, label: value })),
    },
  });
}
