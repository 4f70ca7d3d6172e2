import { describe, expect, test } from 'vitest';
import { encode } from '../../../tools/testing/files.js';
import { listColumns, readAllSeries, readSeries } from '../src/index.js';

/** One short header over digits, which is all the evidence that a price file gives. */
function table(header) {
  const row = (day) => [`2020-03-${day}`, ...header.split(';').slice(1).fill(`${day}.5`)].join(';');
  return [header, ...Array.from({ length: 20 }, (_, i) => row(10 + i)), ''].join('\r\n');
}

describe.each([
  ['windows-1252', ['Datum;Eröffnung', 'Date;Clôture', 'Date;Intérêt', 'Date;Hermès', 'Fecha;España']],
  ['windows-1252', ['Data;Cotação', 'Dato;Mærsk;Ørsted', 'Date;Price (£)', 'Date;Gas €/m³', 'Date;S&P 500®']],
  [
    'windows-1250',
    [
      'Data;Zamknięcie',
      'Data;Cena zł',
      'Datum;Závěrečná cena',
      'Dátum;Előző záró',
      'Datum;Kč',
      'Datum;Výnos',
    ],
  ],
  ['iso-8859-2', ['Dzień;Wartość', 'Datum;Nejvyšší;Nejnižší']],
  [
    'windows-1254',
    ['Tarih;Kapanış', 'Tarih;Değer', 'Tarih;Altın', 'Tarih;Şimdi;Açılış;Yüksek;Düşük', 'TARİH;KAPANIŞ'],
  ],
  ['windows-1251', ['Дата;Цена', 'ДАТА;ЦЕНА', 'Date;Сбербанк', 'Дата;Ціна закриття']],
  ['koi8-r', ['Дата;Закрытие', 'Date;Газпром;Лукойл']],
  ['ibm866', ['Дата;Закрытие']],
  ['gbk', ['日期;收盘价', 'date;贵州茅台', '净值日期;单位净值']],
  ['big5', ['日期;收盤價', 'date;台積電']],
  ['shift_jis', ['日付;終値', 'date;トヨタ自動車', 'date;ﾄﾖﾀ;ｿﾆｰ']],
  ['euc-jp', ['日付;始値;終値', 'date;トヨタ自動車']],
  // The last has a syllable that only Windows' extension holds.
  ['euc-kr', ['일자;종가', 'date;삼성전자', '일자;똠방각하']],
])('%s is detected', (encoding, headers) => {
  test.each(headers)('from %s', async (header) =>
    expect(await listColumns(encode(table(header), encoding))).toEqual(header.split(';').slice(1)),
  );
});

test('the note names the commonest page that fits', async () => {
  const { notes } = await readSeries(encode(table('Datum;Rücknahmepreis'), 'windows-1252'));
  expect(notes).toContain('text read as windows-1252 (--encoding changes that)');
});

test('evidence counts however far down it is', async () => {
  const rows = (ticker) =>
    Array.from({ length: 200 }, (_, i) => `${new Date(i * 864e5).toISOString()},${ticker},${100 + i}\n`);
  const tickers = [...'ABCDEFGHIJKL', 'Сбербанк'];
  const text = `date,ticker,close\n${tickers.flatMap(rows).join('')}`;
  const all = await readAllSeries(encode(text, 'windows-1251'));
  expect(all.map(({ name }) => name)).toEqual(tickers);
});

test.each([
  ['cp932', 'shift_jis', '終値'],
  ['cp949', 'euc-kr', '종가'],
  ['cp1250', 'windows-1250', 'Hermčs'],
])('the label %s overrules detection', async (label, encoding, name) =>
  expect(await listColumns(encode(table(`date;${name}`), encoding), { encoding: label })).toEqual([name]),
);

test.each([
  ['windows-1252', '\u00a0€'],
  ['windows-1252', ' €'],
  ['windows-1252', '€'],
  ['windows-1252', '\u00a0£'],
  ['windows-1251', '\u00a0€'],
])('a currency sign is no letter in %s: %j', async (encoding, sign) => {
  const text = `Datum;Schlusskurs\n13.01.2012;100,35${sign}\n16.01.2012;101,17${sign}\n`;
  expect([...(await readSeries(encode(text, encoding))).values]).toEqual([100.35, 101.17]);
});
