// Made-up prices, laid out in the manner of each source. All must give the same thirty days.
import { expect, test } from 'vitest';
import { codes, DAYS, expectDays, readPrices, textFile } from './files.ts';

const rows = (write) => DAYS.map(write);
const newestFirst = (write) => DAYS.map(write).reverse();
const q = (...cells) => cells.map((cell) => `"${cell}"`).join(',');
const MEDIUM = { day: '2-digit', month: 'short', year: 'numeric' };

const LAYOUTS = {
  'Yahoo, pasted from the page': [
    [
      'Date\tOpen\tHigh\tLow\tClose*\tAdj Close**\tVolume',
      ...newestFirst((x) => `${x.spelt('en-US', MEDIUM)}\t1\t2\t3\t${x.grouped('en')}\t9.5\t2,013,840,823`),
      '*Close price adjusted for splits.',
    ],
  ],
  'yfinance with a zone': [
    [
      'Date,Open,High,Low,Close,Volume,Dividends,Stock Splits',
      ...rows((x) => `${x.iso} 00:00:00+08:00,${x.bar},0,0.0,0.0`),
    ],
  ],
  'pandas with row numbers': [
    [
      ',trade_date,ts_code,open,close,pre_close,pct_chg,vol',
      ...newestFirst((x) => `${29 - x.t},${x.y}${x.mm}${x.dd},HSI,${x.o},${x.c},${x.l},0.5,${20240101 + x.t}`),
    ],
  ],
  'pandas with an unnamed index': [[',HSI', ...rows((x) => `${x.iso},${x.c}`)]],
  'R with row names': [
    [
      '"HSI.Open" "HSI.High" "HSI.Low" "HSI.Close" "HSI.Volume" "HSI.Adjusted"',
      ...rows((x) => `"${x.iso}" ${x.bar.join(' ')} 0 5.5`),
    ],
  ],
  'R zoo': [[q('Index', 'HSI.Open', 'HSI.Close'), ...rows((x) => `${x.iso},${x.o},${x.c}`)]],
  Investing: [
    [
      q('Date', 'Price', 'Open', 'Vol.', 'Change %'),
      ...newestFirst((x) => q(x.spelt('en-US', MEDIUM), x.grouped('en'), x.o, '2.07B', '-0.5%')),
      '',
      q('Highest:22,000.10', 'Lowest:20,000.00', 'Difference:2,000.10', 'Average:21,000', 'Change %:1.5'),
    ],
  ],
  'Investing, German': [
    [
      q('Datum', 'Zuletzt', 'Eröffn.', 'Hoch', 'Tief', 'Vol.', '+/- %'),
      ...newestFirst((x) => q(`${x.dd}.${x.mm}.${x.y}`, x.grouped('de'), '1,5', '2,5', '1,1', '2,07B', '-0,5%')),
    ],
  ],
  'Investing, French': [
    [
      q('Date', 'Dernier', 'Ouv.', ' Plus Haut', 'Plus Bas', 'Variation %'),
      ...newestFirst((x) => q(`${x.dd}/${x.mm}/${x.y}`, x.grouped('fr'), '1,5', '2,5', '1,1', '-0,5%')),
    ],
  ],
  'Investing, Spanish': [
    [
      'Fecha;Último;Apertura;Máximo;Mínimo',
      ...rows((x) => `${x.spelt('es', { dateStyle: 'full' })};${x.grouped('es')};1;2;3`),
    ],
    'win1252',
  ],
  'Investing, Hong Kong': [
    [
      q('日期', '收市', '開市', '高', '低', '成交量', '升跌（%）'),
      ...newestFirst((x) => q(`${x.y}年${x.m}月${x.d}日`, x.grouped('en'), 1, 2, 3, '2B', '1%')),
    ],
  ],
  'Stooq, Polish': [['Data,Otwarcie,Najwyzszy,Najnizszy,Zamkniecie,Wolumen', ...rows((x) => `${x.iso},${x.bar},55`)]],
  'Stooq, bulk': [
    [
      '<TICKER>,<PER>,<DATE>,<TIME>,<OPEN>,<HIGH>,<LOW>,<CLOSE>,<VOL>,<OPENINT>',
      ...rows((x) => `^HSI,D,${x.y}${x.mm}${x.dd},000000,${x.bar},0,0`),
    ],
  ],
  'Finam, six digits': [['<TICKER>;<DATE>;<CLOSE>', ...rows((x) => `HSI;${x.yy}${x.mm}${x.dd};${x.c}`)]],
  Nasdaq: [
    [
      'Date, Close/Last, Volume, Open, High, Low',
      ...newestFirst((x) => `${x.mm}/${x.dd}/${x.y}, $${x.c}, N/A, $${x.o}, $${x.h}, $${x.l}`),
    ],
  ],
  'Nasdaq index history': [
    [
      'Trade Date,Index Value,Net Change,High,Low',
      ...newestFirst((x) => `${x.m}/${x.d}/${x.y} 12:00:00 AM,${x.c},-4.5,${x.h},${x.l}`),
    ],
  ],
  WSJ: [['Date, Open, High, Low, Close', ...newestFirst((x) => `${x.mm}/${x.dd}/${x.yy}, ${x.bar.join(', ')}`)]],
  MarketWatch: [
    ['Date,Open,Close', ...newestFirst((x) => `${x.mm}/${x.dd}/${x.y},"${x.grouped('en')}", "${x.grouped('en')}"`)],
  ],
  FRED: [['observation_date,NIKKEI225', '2023-12-15,.', ...rows((x) => `${x.iso},${x.c}`), '2024-01-29,']],
  'FRED, as text': [
    [
      'Title:               An index',
      'Date Range:          2023-12-18 to 2024-01-26',
      'Notes:               One; two, three',
      '',
      'DATE          VALUE',
      ...rows((x) => `${x.iso}  ${x.c}`),
    ],
  ],
  Bloomberg: [
    [
      'Security,HSI Index,',
      'Start Date,12/18/2023 0:00,',
      'End Date,1/26/2024 0:00,',
      'Period,D,',
      ',,',
      'Date,PX_LAST,PX_VOLUME',
      ...newestFirst((x) => `${x.m}/${x.d}/${x.y},${x.c},#N/A N/A`),
    ],
  ],
  Refinitiv: [
    [
      '.HSI\tPrice History',
      'History Period: 18-Dec-2023 - 26-Jan-2024',
      '',
      'Price\t\t\tVolume',
      'High\t21,900.5\t03-Jan-2024\tMax\t12345',
      'Low\t20,100.5\t05-Jan-2024\tMin\t2345',
      '',
      'Exchange Date\tClose\tNet\t%Chg\tOpen',
      ...newestFirst(
        (x) => `${x.spelt('en-GB', MEDIUM).replaceAll(' ', '-')}\t${x.grouped('en')}\t+12.5\t+0.1%\t${x.o}`,
      ),
    ],
  ],
  Datastream: [
    [
      'Start,18/12/2023',
      'Frequency,D',
      'Name,HANG SENG - PRICE INDEX',
      'Code,HNGKNGI(PI)',
      'CURRENCY,K$',
      ...rows((x) => `${x.dd}/${x.mm}/${x.y},${x.c}`),
    ],
  ],
  'FT, with the date twice': [
    [
      'Date\tOpen\tClose',
      ...rows(
        (x) =>
          `${x.spelt('en-US', { dateStyle: 'full' })}${x.spelt('en-US', { weekday: 'short', ...MEDIUM })}\t${x.o}\t${x.c}`,
      ),
    ],
  ],
  'Google Sheets': [['Date,Close', ...rows((x) => `${x.m}/${x.d}/${x.y} 16:10:00,${x.c}`)]],
  'NetEase, GBK': [
    [
      '日期,股票代码,名称,收盘价,最高价,前收盘,涨跌额,成交金额',
      ...newestFirst((x) => `${x.iso},'000001,上证指数,${x.c},${x.h},${x.l},None,1.5e+11`),
    ],
    'gbk',
  ],
  Tongdaxin: [
    [
      'HSI 恒生指数 日线 不复权',
      '      日期\t    开盘\t    最高\t    最低\t    收盘',
      ...rows((x) => `${x.y}/${x.mm}/${x.dd}\t${x.bar.join('\t')}`),
      '数据来源:通达信',
    ],
    'gbk',
  ],
  Tonghuashun: [
    [
      '时间\t开盘\t收盘\t涨幅',
      ...rows((x) => `${x.iso},${'日一二三四五六'[x.date.getUTCDay()]}\t${x.o}\t${x.c}\t+1.2%`),
    ],
    'gbk',
  ],
  'TWSE, Big5': [
    [
      '"113年01月 發行量加權股價指數歷史資料"',
      `${q('日期', '開盤指數', '最高指數', '最低指數', '收盤指數')},`,
      ...rows((x) => `${q(` ${x.y - 1911}/${x.mm}/${x.dd}`, x.o, x.h, x.l, x.grouped('en'))},`),
      '"說明:"',
    ],
    'big5',
  ],
  'TWSE turnover': [
    [
      q('日期', '成交股數', '成交金額', '成交筆數', '發行量加權股價指數', '漲跌點數'),
      ...rows(
        (x) =>
          `="${x.y - 1911}${x.mm}${x.dd}",${q('6,411,778,806', '301,290,668,897', '2,267,660', x.grouped('en'), '-77.05')}`,
      ),
    ],
    'big5',
  ],
  'Taiwanese years in words': [['日期,收盤價', ...rows((x) => `民國${x.y - 1911}年${x.m}月${x.d}日,${x.c}`)], 'big5'],
  'Hang Seng Indexes, UTF-16': [
    [
      '\ufeff"交易日"\t"指數"\t"指數貨幣"\t"全日最高"\t"指數收市"\t"點數變動"\t"市盈率(倍)"',
      '"Trade Date"\t"Index"\t"Index Currency"\t"Daily High"\t"Index Close"\t"Point Change"\t"PE Ratio (times)"',
      ...rows((x) => `"${x.y}${x.mm}${x.dd}"\t"Hang Seng Index 恒生指數"\t"HKD"\t"${x.h}"\t"${x.c}"\t"-5.5"\t"9.5"`),
    ],
    'utf16le',
  ],
  'UTF-16 without a mark': [['Date\tClose', ...rows((x) => `${x.iso}\t${x.c}`)], 'utf16be'],
  'Nasdaq Nordic': [
    [
      'sep=;',
      'Datum;Högsta kurs;Lägsta kurs;Stängningskurs;Genomsnittspris;Total volym;Omsättning;',
      ...newestFirst((x) => `${x.iso};1,5;1,2;${x.grouped('sv')};;1;;`),
    ],
    'win1252',
  ],
  'Oslo Børs': [
    [
      'OSEBX;Siste;Høy;Lav;Omsatt (NOK)',
      ...newestFirst((x) => `${x.dd}.${x.mm}.${x.yy};${x.grouped('nb')};1,5;1,2;5123456789`),
    ],
    'win1252',
  ],
  Euronext: [
    [
      '"Historical Data"',
      '"From 2023-12-18 to 2024-01-26"',
      'FR0003500008',
      'Date;Open;High;Low;Last;Close;"Number of Shares";Turnover',
      ...newestFirst((x) => `${x.dd}/${x.mm}/${x.y};'${x.o};'${x.h};'${x.l};'${x.o};'${x.c};0;0`),
    ],
  ],
  SIX: [
    ['SMI®;', 'ISIN;CH0009980894', 'Date;Close', ...newestFirst((x) => `${x.dd}.${x.mm}.${x.y};${x.grouped('de-CH')}`)],
    'win1252',
  ],
  Boursorama: [
    [
      'date\touv\thaut\tbas\tclot\tvol\tdevise\t',
      ...rows((x) => `${x.dd}/${x.mm}/${x.y} 00:00\t${x.bar.join('\t')}\t0\tPts\t`),
    ],
  ],
  'MetaTrader 4': [rows((x) => `${x.y}.${x.mm}.${x.dd},00:00,${x.bar},${900 + x.t ** 2}`)],
  'MetaTrader 5': [
    [
      '<DATE>\t<OPEN>\t<HIGH>\t<LOW>\t<CLOSE>\t<TICKVOL>\t<VOL>\t<SPREAD>',
      ...rows((x) => `${x.y}.${x.mm}.${x.dd}\t${x.bar.join('\t')}\t5\t0\t50`),
    ],
  ],
  'NinjaTrader, no headings': [rows((x) => `${x.y}${x.mm}${x.dd};${x.bar.join(';')};${1_700_000_000 + x.t ** 3}`)],
  Dukascopy: [
    ['Local time,Open,High,Low,Close', ...rows((x) => `${x.dd}.${x.mm}.${x.y} 00:00:00.000 GMT+0800,${x.bar}`)],
  ],
  TradingView: [['time,open,high,low,close,MA', ...rows((x) => `${x.date / 1000 + 5400},${x.bar},${x.o}`)]],
  'Unix milliseconds at Hong Kong midnight': [['timestamp,close', ...rows((x) => `${x.date - 8 * 3_600_000},${x.c}`)]],
  'a zone that would change the date in UTC': [['Date,Close', ...rows((x) => `${x.iso}T23:30:00.000-05:00,${x.c}`)]],
  "JavaScript's dates": [
    [
      'Date,Close',
      ...rows(
        (x) =>
          `${x.spelt('en-US', { weekday: 'short', ...MEDIUM }).replaceAll(',', '')} 00:00:00 GMT+0800 (Hong Kong Standard Time),${x.c}`,
      ),
    ],
  ],
  'serials without headings': [rows((x) => `${x.serial}\t${x.c}`)],
  'serials among dates': [['Date,Close', ...rows((x) => `${x.t % 7 === 0 ? x.serial : x.iso},${x.c}`)]],
  'a column each for year, month and day': [['Year,Month,Day,HSI', ...rows((x) => `${x.y},${x.m},${x.d},${x.c}`)]],
  'day first, eight digits': [['Date,Close', ...rows((x) => `${x.d}${x.mm}${x.y},${x.c}`)]],
  'SAS dates': [['date,close', ...rows((x) => `${x.spelt('en-GB', MEDIUM).replaceAll(' ', '').toUpperCase()},${x.c}`)]],
  "Excel's short form": [
    ['Date,Close', ...rows((x) => `${x.spelt('en-GB', { ...MEDIUM, year: '2-digit' }).replaceAll(' ', '-')},${x.c}`)],
  ],
  'each line quoted whole': [['"Date,Close"', ...rows((x) => `"${x.iso},""${x.grouped('en')}"""`)]],
  'a Markdown table': [['| Date | Close |', '|---|--:|', ...rows((x) => `| ${x.iso} | ${x.grouped('en')} |`)]],
  'an HTML table saved as .xls': [
    [
      '<html><body><p>Prices</p><table><thead><tr><th>Datum</th><th>Schluss</th></tr></thead>',
      ...rows((x) => `<tr><td>${x.dd}/${x.mm}/${x.y}</td><td><b>${x.grouped('de')}</b>&nbsp;</td></tr>`),
      '</table></body></html>',
    ],
  ],
  'an XML workbook saved as .xls': [
    [
      '<?xml version="1.0"?><Workbook xmlns="urn:schemas-microsoft-com:office:spreadsheet" xmlns:ss="urn:schemas-microsoft-com:office:spreadsheet"><Worksheet ss:Name="A"><Table>',
      ...rows(
        (x) =>
          `<Row><Cell><Data ss:Type="DateTime">${x.iso}T00:00:00.000</Data></Cell><Cell><Data ss:Type="Number">${x.c}</Data></Cell></Row>`,
      ),
      '</Table></Worksheet></Workbook>',
    ],
  ],
  'a stray quotation mark': [['Date,Close,Note', ...rows((x) => `${x.iso},${x.c},${x.t === 3 ? '"half day' : ''}`)]],
  'two downloads joined': [rows((x) => `${x.t % 15 === 0 ? '\ufeffDate,Close\n' : ''}${x.iso},${x.c}`)],
  'a download date on every row': [['Downloaded,Date,Close', ...rows((x) => `2024-02-01,${x.iso},${x.c}`)]],
  'a date and a figure in the title': [
    ['2024-02-01,30', 'Date,Close', ...rows((x) => `${x.iso},${x.c}`), 'Average,21000.5'],
  ],
};

test.each(Object.keys(LAYOUTS))('%s', async (name) => {
  const [lines, encoding] = LAYOUTS[name];
  const reading = await readPrices(
    textFile(
      lines.map((line) => line.replaceAll('\u202f', '\u00a0')),
      encoding,
    ),
  );
  expectDays(reading);
  expect(reading.quality.frequency).toBe('daily');
  const expected = ['no-value', 'unix-time', 'assumed-close'];
  expect(codes(reading.quality.warnings).filter((code) => !expected.includes(code))).toEqual([]);
});

const FIVE_MINUTES = [570, 575, 580, 780, 960];
const two = (number) => String(number).padStart(2, '0');
const clock = (minutes, mark = ':') => `${two(Math.floor(minutes / 60))}${mark}${two(minutes % 60)}`;
const twelveHour = (minutes) => clock(((minutes - 60) % 720) + 60);

test.each([
  ['Timestamp,Price', (x, m) => `${x.iso} ${clock(m)}`],
  ['Timestamp,Price', (x, m) => `${x.iso}T${clock(m)}:00+08:00`],
  ['Timestamp,Price', (x, m) => `${x.y}${x.mm}${x.dd} ${clock(m, '')}00`],
  ['Timestamp,Price', (x, m) => `${x.y}${x.mm}${x.dd}${clock(m, '')}`],
  ['Timestamp,Price', (x, m) => `${x.y}/${x.m}/${x.d} ${m < 720 ? '上午' : '下午'} ${twelveHour(m)}:00`],
  ['Timestamp,Price', (x, m) => `${x.serial + m / 1440}`],
  ['Timestamp,Price', (x, m) => `${x.date / 1000 + 60 * m}`],
  ['Date,Time,Price', (x, m) => `${x.m}/${x.d}/${x.y},${twelveHour(m)} ${m < 720 ? 'AM' : 'PM'}`],
  ['Date,Time,Price', (x, m) => `${x.iso},${Number(`${clock(m, '')}00`)}`],
  ['Date,Time,Price', (x, m) => `${x.iso},${Number(clock(m, ''))}`],
  ['Date,Time,Price', (x, m) => `${x.serial},${m / 1440}`],
  ['Date,Time,Price', (x, m) => `${x.iso},${x.iso} ${clock(m)}`],
  ['', (x, m) => `${x.y}.${x.mm}.${x.dd},${clock(m)}`],
])('intraday times are read as written: %s, case %#', async (header, stamp) => {
  const lines = DAYS.flatMap((x) => FIVE_MINUTES.map((m) => `${stamp(x, m)},${x.close + m / 8}`));
  const reading = await readPrices([header, ...lines]);
  expect(reading.quality.frequency).toBe('intraday');
  expect(reading.dates).toEqual(DAYS.flatMap(({ iso }) => FIVE_MINUTES.map(() => iso)));
  expect([...reading.minutes]).toEqual(DAYS.flatMap(() => FIVE_MINUTES));
});

test.each([
  ['2023-11', '2023-12', '2024-01', '2024-02'],
  ['Nov 23', 'Dec 23', 'Jan 24', 'Feb 24'],
  ['202311', '202312', '202401', '202402'],
  ['2023M11', '2023M12', '2024M01', '2024M02'],
  ['2023年11月', '2023年12月', '2024年1月', '2024年2月'],
  ['11/2023', '12/2023', '01/2024', '02/2024'],
])('a month such as %s stands for its last day', async (...months) => {
  const reading = await readPrices(['Month,Close', ...months.map((month, t) => `${month},${100.5 + t}`)]);
  expect(reading.dates).toEqual(['2023-11-30', '2023-12-31', '2024-01-31', '2024-02-29']);
  expect(reading.quality.frequency).toBe('monthly');
});
