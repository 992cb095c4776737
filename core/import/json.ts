// A study's JSON, in whichever encoding an editor saved it.
import { isUtf8 } from 'node:buffer';
import { visit } from 'jsonc-parser';
import { InputError } from '../runtime/problems.ts';
import { decodeText } from './tables/encoding.ts';
import type { InputFile } from './types.ts';

/** Chinese characters, Simplified and Traditional, that are common in the names of studies, products and files. */
const USUAL_IN_NAMES =
  /[一二三四五上下中大年月日季度期末新旧舊保险險单單证證人寿壽金基本投资資储儲蓄退休计計划劃产產品成功稳穩健安心平康福富盛丰豐利益增值长長恒恆生指数數价價格收市香港国國准準备備估评評测測试試情景方案压壓力假设設模型命表死亡率曲线線男女性组組合万萬能连連结結强強积積]/g;

/** JSON.parse silently keeps the last of two equal keys. */
function refuseRepeatedKeys(name: string, text: string): void {
  const open: Set<string>[] = [];
  visit(text, {
    onObjectBegin: () => void open.push(new Set()),
    onObjectEnd: () => void open.pop(),
    onObjectProperty(key, _offset, _length, line, _column, path) {
      const keys = open.at(-1)!;
      if (!keys.has(key)) return void keys.add(key);
      const message = `${name} gives "${key}" twice, the second time on line ${line + 1}. Join the two, or remove one.`;
      throw new InputError(message, { field: [...path(), key].join('.') });
    },
  });
}

/**
 * Chinese Windows saves text as GBK or Big5. Each decodes most of the other's bytes, but the wrong one gives rare
 * characters.
 */
async function chineseEncoding(bytes: Uint8Array): Promise<string | undefined> {
  const { default: iconv } = await import('iconv-lite');
  const raw = Buffer.from(bytes).toString('latin1');
  const pairs = Array.from(raw.matchAll(/[\x81-\xff][^]/g), ([pair]) => [pair.charCodeAt(0), pair.charCodeAt(1)]);
  const isCommon: Record<string, (pair: number[]) => boolean> = {
    // The byte ranges of common characters: GB 2312 with its punctuation, and Big5's first level.
    gb18030: ([lead, trail]) => trail >= 0xa1 && ((lead >= 0xa1 && lead <= 0xa3) || (lead >= 0xb0 && lead <= 0xf7)),
    big5: ([lead, trail]) => lead >= 0xa1 && lead <= 0xc6 && trail >= 0x40,
  };
  const scored = Object.entries(isCommon).map(([encoding, test]) => {
    const text = iconv.decode(Buffer.from(bytes), encoding);
    return {
      encoding,
      score: text.includes('\ufffd') ? -1 : pairs.filter(test).length + (text.match(USUAL_IN_NAMES)?.length ?? 0),
    };
  });
  // An accent in Western text stands alone among letters, where Chinese has runs of high bytes.
  const isWestern = pairs.every(([, trail]) => trail < 0x80) && !/([\x81-\xff][^]){2}/.test(raw);
  const [best] = scored.sort((a, b) => b.score - a.score);
  return isWestern || best.score < 0 ? undefined : best.encoding;
}

export async function readJson(file: InputFile): Promise<unknown> {
  const { text } = await decodeText(file, isUtf8(file.bytes) ? undefined : await chineseEncoding(file.bytes));
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch (error) {
    const reason = (error as Error).message.replace(/\s+/g, ' ');
    throw new InputError(`${file.name} is not a study: it is not valid JSON. ${reason}.`);
  }
  try {
    refuseRepeatedKeys(file.name, text);
  } catch (error) {
    // Nesting deep enough to exhaust the stack is refused when the study is checked.
    if (!(error instanceof RangeError)) throw error;
  }
  return value;
}
