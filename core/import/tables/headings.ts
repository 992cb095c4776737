// What a column's heading says, in any of the languages that the reader knows.

// Traditional characters are folded into Simplified ones, so that each Chinese word is listed once.
const TRADITIONAL =
  '時間盤開價額數碼稱漲證單別齡歲險編號產費滿給計總動後復權調結賬戶餘現幣劃鎖輪積繳領張筆貨週轉換報資類帳齊絕當場約圍點淨棘個預壽線與為萬';
const SIMPLIFIED =
  '时间盘开价额数码称涨证单别龄岁险编号产费满给计总动后复权调结账户余现币划锁轮积缴领张笔货周转换报资类账齐绝当场约围点净棘个预寿线与为万';

/** In lower case and without accents, with one space between words. "termMonths" is two words. */
export function wordsOf(text: string): string {
  return text
    .slice(0, 300)
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .normalize('NFC')
    .replace(/([a-z])([A-Z])/g, '$1 $2')
    .toLowerCase()
    .replace(/\p{Script=Han}/gu, (character) => SIMPLIFIED[TRADITIONAL.indexOf(character)] ?? character)
    .replace(/ø/g, 'o')
    .replace(/ı/g, 'i')
    .replace(/[^\p{L}\d]+/gu, ' ')
    .trim();
}

export function keyOf(text: string): string {
  return wordsOf(text).replaceAll(' ', '');
}

/** A regular expression that matches any of the whitespace-separated `words`. */
export function anyOf(words: string): string {
  return `(?:${words.trim().split(/\s+/).join('|')})`;
}

/**
 * A column's role, from the strongest sign of a closing price to the weakest, followed by the roles that are not a
 * close.
 */
export type Role =
  'close' | 'last' | 'adjusted' | 'price' | 'level' | 'range' | 'other' | 'date' | 'time' | 'ticker' | 'unknown';

const DATE = anyOf(`dates? datum data dato dag dagur fecha jour tag day paiva(maara)? pvm dt dtyyyymmdd yyyymmdd caldt
  (trade|trading|exchange|observation|asof|price|value|nav|index|effective|business|ref|cob)?(date|day|dt) handelstag
  (unix|local|gmt|open)?(datetime|timestamp|epoch) unix(time)? period month zeitpunkt (交易|截止|净值|资料)?日期.* 交易日 年月日? .{0,3}日付け? дата
  tarih tanggal ngay 날짜 일자 (dly)?caldt datadate trddt timekey`);
const TIME = anyOf('(local|gmt|utc|trade|open)?time uhrzeit zeit heure hora ora tijd tid aika (交易)?时间 时刻');
const TICKER = anyOf(`ticker symbol (ts|sec|stock|index|wind)?code ric isin security instrument (index)?name series
  permno gvkeyx? indexcd (证券|股票|指数)?(代码|代号|名称|简称)[a-z]*`);
const CLOSE =
  anyOf(`\\bclos(e|ing)\\b \\bclos(e|ing)(price|index|value)\\b \\b(tages)?schluss \\bcloture \\bfermeture \\bcierre \\bchiusura
  \\bfech(amento|o)\\b \\bslot \\bstangning \\bslutt?(kurs|pris)?\\b \\blukke \\bpaatos \\blokaver \\bzamkni \\bpx.last\\b
  \\btrdprc \\bcls(idx|index)\\b \\bclspr \\bprccd\\b \\bspindx\\b \\bschlie(ß|ss)en \\bkapanis 收盘 收市 今收 終値 종가 закрыт`);
const LAST =
  anyOf(`last(price|px|trade|sale|value)? latest zuletzt letzter(kurs|preis)? dernier(cours)? ultimo(precio|prezzo)? laatste
  senaste?(betalt|kurs)? si(d)?ste seneste viimeisin ostatnio simdi son terakhir lancuoi 현재가 最新价? 现价 成交价`);
const PRICE =
  anyOf(`prices? kurs preis cours prix precio prezzo preco koers pris kurssi hinta nav index(value|level|price)
  settle(ment)?(price)? (单位)?净值 (dly)?prc цена 价格 股价 点位`);
const LEVEL = anyOf('(obs)?value level index wert stand valeur valor valore waarde varde c 指数 数值');
const RANGE = anyOf(`\\b(open(ing)?|high(est)?|low(est)?|max(imo|imum)?|min(imo|imum)?|massimo|maxima|minima)\\b ^[ohl]$
  \\beroffn \\berster\\b \\b(tages)?(hoch|tief) \\bouv \\b(haut|bas)\\b \\babertura \\bapertura \\bho(og|gst|y|j) \\bla(ag|gst|v)
  \\boppning \\b(a|aa)[bp]ning \\bavaus \\b(ylin|alin)\\b \\botwarcie \\bnaj
  \\b(open|high|low)(price|index|prc)\\b \\b(acilis|yuksek|dusuk)\\b ^(откр|макс|мин) ^(시가|고가|저가|오픈)$ 开盘 开市 今开 最高 最低 ^[高低]$ 始値 高値 安値`);
const OTHER =
  anyOf(`\\b(prev(ious)?|pre|prior|change|chg|pct|percent|ret|returns?|volume?n?|volym|turnover|amount|shares|trades)\\b
  \\b(dividends?|yield|splits?|gains|bid|ask|spread|vwap|ratio|interest|openint|oi|tickvol|currency|flow|market.cap)\\b
  ^(vol|net|v|per|pe|pb|no|id|obs|row|year|weekday|unnamed[\\d\\s]+)$ \\b(tick|real).vol \\bvar(iation|iacion|iazione|iacao)?$
  \\b(umsatz|stuck|vortag|veille|omsattning|omsetning|genomsnitt|forandring|vaihto|wolumen) veranderung
  ^(ln|average|avg)\\b \\b(moving|weighted).average \\b(log|lag\\d*|diff|next|[se]?ma\\d+|[se]ma|smavg|totval|totcnt|shrout)\\b \\b(open|close).time\\b
  거래 出来高 объем 成交[^价] 交易量 涨 跌 升 [前昨]日?收 振幅 换手 市盈 市值 股息 收益率 序号 变[动化]`);

const EXACT: [Role, RegExp][] = Object.entries({
  date: DATE,
  time: TIME,
  ticker: TICKER,
  last: LAST,
  price: PRICE,
  level: LEVEL,
}).map(([role, pattern]) => [role as Role, new RegExp(`^${pattern}$`)]);
const [CLOSE_WORD, RANGE_WORD, OTHER_WORD] = [CLOSE, RANGE, OTHER].map((pattern) => new RegExp(pattern));

export function withoutBrackets(heading: string): string {
  return heading.replace(/[(（[][^)）\]]*[)）\]]/g, ' ');
}

export function roleOf(fullHeading: string): Role {
  // A heading pasted from Yahoo Finance includes its tooltip.
  const heading = fullHeading.replace(/(?<=Close)\s*(Adjusted c|C)lose price adjusted.*/s, '');
  const words = wordsOf(withoutBrackets(heading)) || wordsOf(heading);
  const key = words.replace(/\b(hkd|usd|eur|cny)$/, '').replaceAll(' ', '');
  const exact = EXACT.find(([, pattern]) => pattern.test(key));
  if (exact) return exact[0];
  // A total return index is a series in its own right, not a column of returns.
  if (heading.includes('%') || OTHER_WORD.test(words.replace(/\b(total|price|net|gross) return\b/, 'index')))
    return 'other';
  if (RANGE_WORD.test(words)) return 'range';
  if (/\badj|复权|调整|bereinigt|^ber |\bajus/.test(wordsOf(heading))) return 'adjusted';
  if (/ (last price|px last)$/.test(words)) return 'close';
  return CLOSE_WORD.test(words) ? 'close' : 'unknown';
}

/** Whether a heading includes a series' name: "VHSI Close" does, but "Close" and "Closing price" do not. */
export function namesItsSeries(heading: string): boolean {
  const rest = wordsOf(withoutBrackets(heading)).replace(new RegExp(`${CLOSE}\\S*( last)?`), '');
  return !/^(price|index|value|level|daily|official|de|cours|precio|di|prezzo|hkd|usd|\s)*$/.test(rest);
}

const TOTAL = new RegExp(
  `^${anyOf('(grand|sub)?.?totals? sum summe summa gesamt totaal totale totalt yhteensa [合总小共]计 总[和数额]')}( .*)?$|. (sub)?total$`,
);

export function isTotalLabel(text: string): boolean {
  return TOTAL.test(wordsOf(text));
}
