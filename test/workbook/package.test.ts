// What Excel checks on opening. The orders of children are those of ECMA-376: sml.xsd, dml-chart.xsd,
// dml-spreadsheetDrawing.xsd and dml-main.xsd. In each, ! marks a child that must be there and * one that may repeat.
import { posix } from 'node:path';
import JSZip from 'jszip';
import { SaxesParser } from 'saxes';
import { beforeAll, expect, test } from 'vitest';
import { chartsOf, openpyxlTest, readWorkbook } from '../support/office.ts';
import { EVERYTHING, exporter } from './studies.ts';

const AXIS =
  'axId! scaling! delete axPos! majorGridlines minorGridlines title numFmt majorTickMark minorTickMark tickLblPos spPr txPr crossAx! crosses';
const SERIES = 'idx! order! tx spPr';
const TEXT = 'bodyPr! lstStyle p!*';
const CORNER = 'col! colOff! row! rowOff!';
const ORDERS = {
  worksheet:
    'sheetPr dimension sheetViews sheetFormatPr cols sheetData! sheetProtection autoFilter mergeCells conditionalFormatting* dataValidations hyperlinks printOptions pageMargins pageSetup headerFooter rowBreaks colBreaks drawing legacyDrawing picture tableParts extLst',
  sheetPr: 'tabColor outlinePr pageSetUpPr',
  workbook: 'fileVersion workbookPr bookViews sheets! definedNames calcPr',
  wsDr: 'twoCellAnchor*',
  twoCellAnchor: 'from! to! graphicFrame! clientData!',
  from: CORNER,
  to: CORNER,
  graphicFrame: 'nvGraphicFramePr! xfrm! graphic!',
  nvGraphicFramePr: 'cNvPr! cNvGraphicFramePr!',
  chartSpace: 'date1904 lang roundedCorners style chart! spPr txPr printSettings',
  'chartSpace/chart': 'title autoTitleDeleted plotArea! legend plotVisOnly dispBlanksAs',
  title: 'tx layout overlay spPr txPr',
  plotArea: 'layout scatterChart lineChart barChart catAx dateAx valAx!* spPr',
  scatterChart: 'scatterStyle! varyColors ser!* dLbls axId!*',
  lineChart: 'grouping! varyColors ser!* dLbls marker smooth axId!*',
  barChart: 'barDir! grouping varyColors ser!* dLbls gapWidth overlap serLines axId!*',
  'scatterChart/ser': `${SERIES} marker dPt* dLbls xVal! yVal! smooth`,
  'lineChart/ser': `${SERIES} marker dPt* dLbls cat! val! smooth`,
  'barChart/ser': `${SERIES} invertIfNegative dPt* dLbls cat! val! shape`,
  'ser/marker': 'symbol size spPr',
  dLbl: 'idx! tx numFmt spPr txPr dLblPos showLegendKey showVal showCatName showSerName showPercent showBubbleSize',
  dLbls: 'dLbl* numFmt spPr txPr dLblPos showLegendKey showVal showCatName showSerName showPercent showBubbleSize',
  numRef: 'f! numCache!',
  strRef: 'f! strCache!',
  numCache: 'formatCode ptCount pt*',
  strCache: 'ptCount pt*',
  catAx: `${AXIS} auto lblAlgn lblOffset tickLblSkip tickMarkSkip noMultiLvlLbl`,
  dateAx: `${AXIS} auto lblOffset baseTimeUnit majorUnit majorTimeUnit minorUnit minorTimeUnit`,
  valAx: `${AXIS} crossBetween majorUnit minorUnit dispUnits`,
  scaling: 'logBase orientation max min',
  legend: 'legendPos legendEntry* layout overlay spPr txPr',
  legendEntry: 'idx! delete!',
  spPr: 'noFill solidFill ln',
  ln: 'noFill solidFill prstDash round',
  rich: TEXT,
  txPr: TEXT,
  p: 'pPr r* endParaRPr',
  'p/r': 'rPr t!',
  'r/rPr': 'solidFill latin',
  defRPr: 'solidFill latin',
};

function orderPattern(order) {
  const parts = order.split(' ').map((child) => {
    const [, name, required, repeats] = /(\w+)(!?)(\*?)/.exec(child)!;
    return `(${name} ){${required ? 1 : 0},${repeats ? '' : 1}}`;
  });
  return new RegExp(`^${parts.join('')}$`);
}

/** Throws on XML that is not well formed. Gives each element's name, parent, attributes and children's names. */
function elementsOf(xml) {
  const parser = new SaxesParser({ xmlns: true });
  const [elements, open] = [[], []];
  parser.on('opentag', ({ local: name, attributes }) => {
    const values = Object.fromEntries(Object.values(attributes).map(({ local, value }) => [local, value]));
    const element = { name, parent: open.at(-1)?.name, attributes: values, children: [] };
    open.at(-1)?.children.push(name);
    elements.push(element);
    open.push(element);
  });
  parser.on('closetag', () => open.pop());
  parser.write(xml).close();
  return elements;
}

const { exported, compared } = exporter();
const UNTIDY_NAME = `=SUM(A1) & <b>"恒生" \u0007\ud800\uffff _x0041_ ${'&'.repeat(300)}`;
let study, book, comparison, packages;

beforeAll(async () => {
  study = await exported({ ...EVERYTHING, name: UNTIDY_NAME });
  comparison = await compared({ name: UNTIDY_NAME }, { model: { variance: 'gjr' }, basis: { discountRate: 0.01 } });
  book = readWorkbook(study.bytes);
  packages = [];
  for (const { bytes } of [study, comparison]) {
    const parts = new Map();
    for (const file of (await JSZip.loadAsync(bytes)).filter((_, { dir }) => !dir)) {
      const xml = await file.async('string');
      parts.set(file.name, { xml, elements: elementsOf(xml) });
    }
    packages.push(parts);
  }
});

test('every section of a study reaches its sheet', async () => {
  const { result } = study;
  const [{ quantile, cte, adverseIndex, adverseFactor }] = result.reserves!;
  expect(
    book
      .rows('Summary')
      .find(([label]) => label === '95%')
      .slice(1, 8),
  ).toEqual([
    ...[quantile.value, quantile.low, quantile.high, cte.value, cte.standardError, adverseIndex, adverseFactor - 1],
  ]);
  const figures = {
    Data: [result.data!.lastClose, result.data!.annualReturn],
    Model: [
      ...[result.fit!.parameters.beta, result.fit!.standardErrors.robust.beta, result.fit!.logLikelihood],
      ...[result.league!.rows[1].reserves![0].cte.value],
    ],
    Uncertainty: [result.parameterUncertainty!.reserves[0].cte.high],
    Summary: [result.book!.riskNeutral!.timeValue.value],
    Replay: [result.replay!.rows[3].loss],
    Validation: [
      ...[result.valueAtRisk!.rows[0].valueAtRisk / 100, result.backtest![1].kupiecP],
      ...[result.hindsight![0].expectedBreaches, result.calibration!.points[0].factor],
    ],
    Reserves: [result.book!.riskNeutral!.martingale.points[0].value, result.fairFee!.costWithoutFee.value],
    'Confidence levels': [result.book!.curve[0].cte],
    'Cash flows': [result.shares!.cashFlows.tail[0].years[0].presentValue],
    Book: [result.book!.totals.fund, result.shares!.products[1].cte[0]],
    Policies: [result.shares!.policies[1].cte[0]],
    Sensitivities: [
      result.sensitivities!.rows[0].up.reserves[0].cte,
      result.stresses!.rows[0].reserves[1].cte.value,
      result.reserveGrid!.rows[1].reserves[0].cte.value,
    ],
  };
  for (const [sheet, expected] of Object.entries(figures)) {
    expect(
      book.cells(sheet).map(({ v }) => v),
      sheet,
    ).toEqual(expect.arrayContaining(expected));
  }
  for (const sheet of ['Summary', 'Validation']) expect(book.text(sheet)).toContain(result.calibration!.table.caveat);
  for (const { message } of result.warnings) expect(book.text('Run record')).toContain(message);
  expect(book.text('Run record')).toContain(result.inputs[0].sha256);
  expect(book.text()).not.toMatch(/synthetic/i);
});

test('changes and totals in the reports are formulas on their own tables', () => {
  const { sheets, cells } = book;
  const changes = cells('Sensitivities').flatMap(({ f, v }) => (/^\w+-\w+$/.test(f) ? { from: f.split('-'), v } : []));
  expect(changes.length).toBeGreaterThanOrEqual(6 * study.result.sensitivities!.rows.length);
  for (const { from, v } of changes) expect(v).toBe(sheets.Sensitivities[from[0]].v - sheets.Sensitivities[from[1]].v);
  const totals = cells('Cash flows').flatMap(({ f, v }) => (f?.startsWith('SUM(') ? v : []));
  expect(totals).toContainEqual(expect.closeTo(study.result.meanLoss!.value, 8));
});

test('children come in the order of the schema', () => {
  const patterns = new Map(Object.entries(ORDERS).map(([key, order]) => [key, orderPattern(order)]));
  const met = new Set();
  for (const [path, { elements }] of packages.flatMap((parts) => [...parts])) {
    if (!/^xl\/(workbook|worksheets|drawings|charts)/.test(path)) continue;
    for (const { name, parent, children } of elements) {
      const key = [`${parent}/${name}`, name].find((each) => patterns.has(each));
      if (!key) continue;
      met.add(key);
      expect(children.map((child) => `${child} `).join(''), `${key} in ${path}`).toMatch(patterns.get(key));
    }
  }
  expect(met).toEqual(new Set(patterns.keys()));
});

test('every link leads to a part, and every chart and drawing is linked and has its content type', () => {
  for (const parts of packages) {
    const typeOf = new Map(
      parts.get('[Content_Types].xml').elements.map(({ attributes }) => [attributes.PartName, attributes.ContentType]),
    );
    const linked = new Set();
    for (const [path, { elements }] of parts) {
      const links = parts.get(posix.join(posix.dirname(path), '_rels', `${posix.basename(path)}.rels`))?.elements ?? [];
      for (const { name, attributes } of elements) {
        if (!['drawing', 'chart', 'sheet'].includes(name) || !attributes.id) continue;
        const { Target, Type } = links.find((link) => link.attributes.Id === attributes.id).attributes;
        const target = posix.join(posix.dirname(path), Target);
        expect(parts.has(target), target).toBe(true);
        expect(Type).toMatch(new RegExp(`/relationships/(work)?${name}$`));
        expect(typeOf.get(`/${target}`)).toMatch(new RegExp(`${name}\\+xml$`));
        linked.add(target);
      }
    }
    expect(linked).toEqual(new Set([...parts.keys()].filter((path) => /(sheet|drawing|chart)\d+\.xml$/.test(path))));
  }
});

test("nothing passes Excel's limits", () => {
  for (const [path, { xml, elements }] of packages.flatMap((parts) => [...parts])) {
    expect(/NaN|Infinity|undefined/.exec(xml)?.[0], path).toBeUndefined();
    const header = /<oddHeader>(.*)<\/oddHeader>/.exec(xml)?.[1].replace(/&\w+;/g, '&') ?? '';
    expect(header.length).toBeLessThanOrEqual(255);
    for (const { name, attributes } of elements) {
      if (name === 'sheet') expect(attributes.name).toMatch(/^[A-Za-z ]{1,31}$/);
      // With an underscore, a name cannot be taken for a cell's address.
      if (name === 'definedName') expect(attributes.name).toMatch(/^[a-z_][\w.]*_\w+$/);
      if (name === 'row' && attributes.ht) expect(Number(attributes.ht)).toBeLessThanOrEqual(409);
    }
  }
});

test('formulas use only functions that Excel 2016 has, and each has a cached value', () => {
  const formulas = book.cells().filter(({ f }) => f);
  const used = new Set(formulas.flatMap(({ f }) => f.replace(/"[^"]*"/g, '').match(/[A-Z.]+(?=\()/g) ?? []));
  const classic =
    'ABS AND COUNT COUNTIF EXP GAMMALN HYPERLINK IF IFERROR INDEX INT ISERROR ISNUMBER LARGE LN MATCH MAX MIN MOD N NOT OR PI ROUND ROWS SQRT SUM SUMIF SUMPRODUCT SUMSQ';
  expect([...used].filter((name) => !classic.split(' ').includes(name))).toEqual([]);
  expect(formulas.length).toBeGreaterThan(10_000);
  expect(formulas.filter(({ v }) => v === undefined)).toEqual([]);
});

openpyxlTest('openpyxl reads the charts back, and each cache holds what its cells do', async () => {
  const charts = [...(await chartsOf(study.bytes)), ...(await chartsOf(comparison.bytes))];
  const find = (title) => charts.find((chart) => chart.title.startsWith(title));
  expect(find('Fitted volatility')).toMatchObject({ sheet: 'Model', type: 'lineChart' });
  expect(find('Loss distribution')).toMatchObject({ sheet: 'Reserves', type: 'barChart' });
  expect(find('Returns against the 95% VaR').series[2].cells).toHaveLength(study.result.backtest[0].exceptions);
  const values = ({ cells }) => cells.map(([, value]) => value);
  const {
    book: { fan },
    data,
  } = study.result;
  const named = (title, name) => values(find(title).series.find((series) => series.name === name) ?? { cells: [] });
  expect(named('Index projection', 'Median')).toEqual(
    fan.percentiles[3].factors.map((factor) => factor * data.lastClose),
  );
  expect(find('Index projections, median').series).toHaveLength(6);

  // The unseen bars that the steps stand on have a blank name.
  const [base, ends, rises, falls] = [' ', 'CTE', 'Increase', 'Decrease'].map((name) =>
    named('CTE, step by step', name),
  );
  const { from, to, steps } = comparison.change;
  expect(ends).toEqual([from.cte, to.cte]);
  const sum = (amounts) => amounts.reduce((a, b) => a + b, 0);
  expect(from.cte + sum(rises) - sum(falls)).toBeCloseTo(to.cte, 10);
  const levels = [from.cte, ...steps.flatMap(({ parts }) => parts).map(({ after }) => after.cte)];
  expect(base.slice(1, -1)).toEqual(levels.slice(1).map((level, i) => expect.closeTo(Math.min(level, levels[i]), 10)));
  for (const { cache, cells } of charts.flatMap(({ series }) => series)) expect(cache).toEqual(cells);
});
