import { describe, expect, test } from 'vitest';
import { encode, lines, readAll, readOne } from '../test/files.ts';

// One made-up series, laid out as various vendors and tools lay theirs out.
const BARS = [
  { d: '12', o: 1010.5, h: 1030.25, l: 1001.5, c: 1020.75 },
  { d: '13', o: 1021.5, h: 1040.5, l: 1011.25, c: 1015.5 },
  { d: '14', o: 1014.25, h: 1035.5, l: 1009.75, c: 1031.25 },
].map((bar) => ({ ...bar, iso: `2024-03-${bar.d}`, s: Date.UTC(2024, 2, Number(bar.d)) / 1000 }));

const comma = (value) => value.toFixed(2).replace('.', ',');
const german = (value) => comma(value).replace(/^1/, '1.');
const english = (value) => value.toFixed(2).replace(/^1/, '1,');
const ohlc = (bar, separator, write = String) =>
  [bar.o, bar.h, bar.l, bar.c].map((value) => write(value)).join(separator);
const table = (head, row, ...foot) => lines(...[head].flat(), ...BARS.map(row), ...foot);
const json = JSON.stringify;
const column = (key) => BARS.map((bar) => bar[key]);
const keyed = (key, value) => Object.fromEntries(BARS.map((bar, i) => [key(bar, i), value(bar)]));

const WITH_OPENS = {
  'Kraken CSV': table([], (b) => `${b.s},${ohlc(b, ',')},12.5,40`),
  'Kraken JSON': json({
    error: [],
    result: {
      XXBTZUSD: BARS.map((b) => [b.s, `${b.o}`, `${b.h}`, `${b.l}`, `${b.c}`, '1018.1', '3.5', 7]),
      last: 1,
    },
  }),
  'Coinbase, low first': json(BARS.map((b) => [b.s, b.l, b.h, b.o, b.c, 3.5]).reverse()),
  'Bitfinex, close second': json(BARS.map((b) => [b.s * 1000, b.o, b.c, b.h, b.l, 3.5])),
  'Binance in microseconds': table(
    [],
    (b) => `${b.s}000000,${ohlc(b, ',')},5.5,${b.s + 86_399}999999,100.5,7,1.5,2.5,0`,
  ),
  Polygon: json({
    ticker: 'X',
    results: BARS.map((b) => ({ v: 5, vw: 1018, o: b.o, c: b.c, h: b.h, l: b.l, t: b.s * 1000, n: 3 })),
  }),
  'Polygon flat file': table(
    'ticker,volume,open,close,high,low,window_start,transactions',
    (b) => `X,5,${b.o},${b.c},${b.h},${b.l},${b.s}000000000,3`,
  ),
  Tiingo: json(
    BARS.map((b) => ({
      date: `${b.iso}T00:00:00.000Z`,
      close: 2 * b.c,
      open: 2 * b.o,
      adjClose: b.c,
      adjOpen: b.o,
      splitFactor: 1,
    })),
  ),
  EODHD: table(
    'Date,Open,High,Low,Close,Adjusted_close,Volume',
    (b) => `${b.iso},${ohlc(b, ',')},${b.c},5`,
    '187',
  ),
  Finnhub: json({ c: column('c'), h: column('h'), l: column('l'), o: column('o'), s: 'ok', t: column('s') }),
  OANDA: json({
    candles: BARS.map((b) => ({
      complete: true,
      time: `${b.iso}T00:00:00.000000000Z`,
      mid: { o: `${b.o}`, c: `${b.c}` },
    })),
  }),
  'Yahoo chart': json({
    chart: {
      result: [
        {
          meta: { symbol: 'X', validRanges: ['1d', '5d', '1mo', '1y'] },
          timestamp: column('s'),
          indicators: {
            quote: [{ close: column('c'), open: column('o') }],
            adjclose: [{ adjclose: column('c') }],
          },
        },
      ],
      error: null,
    },
  }),
  'Nasdaq Data Link': json({
    dataset: { column_names: ['Date', 'Open', 'Settle'], data: BARS.map((b) => [b.iso, b.o, b.c]) },
  }),
  'Nasdaq API': json({
    data: {
      tradesTable: {
        headers: { date: 'Date' },
        rows: BARS.map((b) => ({
          date: `03/${b.d}/2024`,
          close: `$${english(b.c)}`,
          open: `$${english(b.o)}`,
        })),
      },
    },
  }),
  'pandas columns': json({
    Open: keyed(
      (b) => b.s * 1000,
      (b) => b.o,
    ),
    Close: keyed(
      (b) => b.s * 1000,
      (b) => b.c,
    ),
  }),
  'pandas columns, numbered rows': json({
    Date: keyed(
      (_, i) => i,
      (b) => b.s * 1000,
    ),
    Open: keyed(
      (_, i) => i,
      (b) => b.o,
    ),
    Close: keyed(
      (_, i) => i,
      (b) => b.c,
    ),
  }),
  'pandas index': json(
    keyed(
      (b) => b.s * 1000,
      (b) => ({ Open: b.o, Close: b.c }),
    ),
  ),
  'pandas split': json({
    columns: ['Open', 'Close'],
    index: BARS.map((b) => b.s * 1000),
    data: BARS.map((b) => [b.o, b.c]),
  }),
  'pandas table': json({
    schema: { fields: [{ name: 'index' }, { name: 'Open' }, { name: 'Close' }], primaryKey: ['index'] },
    data: BARS.map((b) => ({ index: `${b.iso}T00:00:00.000`, Open: b.o, Close: b.c })),
  }),
  'pandas lines': table([], (b) => `{"Date":${b.s * 1000},"Open":${b.o},"Close":${b.c},"Volume":NaN}`),
  'pandas printed': table(['               Open  Adj Close', 'Date'], (b) => `${b.iso}  ${b.o}    ${b.c}`),
  'pandas without names': table(',0,1,2,3,4', (b, i) => `${i},${b.s},${ohlc(b, ',')}`),
  'R write.csv': table(
    '"","Index","X.Open","X.High","X.Low","X.Close","X.Volume","X.Adjusted"',
    (b, i) => `"${i + 1}",${b.iso},${ohlc(b, ',')},5,${b.c}`,
  ),
  'R write.table': table('"Open" "High" "Low" "Close"', (b) => `"${b.iso}" ${ohlc(b, ' ')}`),
  'R write.csv2': table('"";"Open";"High";"Low";"Close"', (b) => `"${b.iso}";${ohlc(b, ';', comma)}`),
  CoinMarketCap: table(
    'timeOpen;timeClose;name;open;high;low;close;marketCap;timestamp',
    (b) =>
      `"${b.iso}T00:00:00.000Z";"${b.iso}T23:59:59.999Z";"2781";${ohlc(b, ';')};9;"${b.iso}T23:59:59.999Z"`,
  ),
  Euronext: table(
    [
      '"Historical Data"',
      '"From 2024-03-12 to 2024-03-14"',
      'FR0000000001',
      'Date;Open;High;Low;Last;Close;"Number of Shares"',
    ],
    (b) => `${b.d}/03/2024;${ohlc(b, ';')};${b.c};5;1018.2`,
  ),
  onvista: encode(
    table('Datum;Eröffnung;Hoch;Tief;Schluss;Volumen', (b) => `${b.d}.03.2024;${ohlc(b, ';', german)};1.200`),
    'windows-1252',
  ),
  Boursorama: table(
    'date\touv\thaut\tbas\tclot\tvol\tdevise\t',
    (b) => `${b.d}/03/2024 00:00\t${ohlc(b, '\t')}\t5\tEUR\t`,
  ),
  'ABC Bourse': table([], (b) => `FR0000000001;${b.d}/03/24;${ohlc(b, ';', comma)};500`),
  Finam: table(
    '<TICKER>;<PER>;<DATE>;<TIME>;<OPEN>;<HIGH>;<LOW>;<CLOSE>;<VOL>',
    (b) => `X;D;202403${b.d};000000;${ohlc(b, ';')};5`,
  ),
  NinjaTrader: table([], (b) => `202403${b.d};${ohlc(b, ';')};5`),
  Dukascopy: table(
    'Local time,Open,High,Low,Close,Volume',
    (b) => `${b.d}.03.2024 00:00:00.000 GMT+0100,${ohlc(b, ',')},5`,
  ),
  'Interactive Brokers': table(
    ',date,open,high,low,close,volume,average,barCount',
    (b, i) => `${i},202403${b.d}  00:00:00 US/Eastern,${ohlc(b, ',')},5,1018,3`,
  ),
  'NSE India': table(
    'Date ,series ,OPEN ,HIGH ,LOW ,close ,PREV. CLOSE ,ltp ,52W H ',
    (b) => `${b.d}-Mar-2024,EQ,"${ohlc(b, '","', english)}",1,2,3`,
  ),
  'Yahoo page': table(
    'Date\tOpen\tHigh\tLow\tClose*\tAdj Close**',
    (b) => `Mar ${b.d}, 2024\t${ohlc(b, '\t', english)}\t${english(b.c)}`,
    'Mar 13, 2024\t0.24 Dividend',
    '*Close price adjusted for splits.',
  ),
  Japanese: encode(
    table('日付,始値,高値,安値,終値', (b) => `2024年3月${b.d}日,${ohlc(b, ',')}`),
    'shift_jis',
  ),
  Chinese: encode(
    table('日期,股票代码,前收盘,开盘价,收盘价', (b) => `${b.iso},'600000,9,${b.o},${b.c}`),
    'gbk',
  ),
  Korean: encode(
    table('일자,종가,대비,시가', (b) => `2024. 03. ${b.d}.,"${english(b.c)}",5,"${english(b.o)}"`),
    'euc-kr',
  ),
  Russian: encode(
    table(
      'Дата;Цена;Откр.;Изм. %',
      (b) => `${b.d} марта 2024 г.;${comma(b.c).replace(/^1/, '1\u00a0')};${comma(b.o)};0,5%`,
    ),
    'windows-1251',
  ),
  Portuguese: table(
    'Data;Abertura;Fechamento',
    (b) => `${b.d} de março de 2024;R$ ${german(b.o)};R$ ${german(b.c)}`,
  ),
  Turkish: encode(
    table(
      '"Tarih","Şimdi","Açılış","Hac."',
      (b) => `"${b.d}.03.2024","${german(b.c)}","${german(b.o)}","1,5M"`,
    ),
    'windows-1254',
  ),
  'an unknown language': table(
    'Kuupäev,Avamine,Kõrgeim,Madalaim,Sulgemine,Käive',
    (b) => `${b.iso},${ohlc(b, ',')},500`,
  ),
  'Excel with sep=': table(
    ['sep=;', 'Date;Open;Close'],
    (b) => `${45_351 + Number(b.d)};${comma(b.o)} €;${comma(b.c)} €`,
    ';;',
    'Total;3046,25;3067,5',
  ),
  'Excel, never split': table('"Date,Open,Close"', (b) => `"${b.iso},${b.o},""${english(b.c)}"""`),
  Markdown: table(['| Date | Open | Close |', '|---|--:|--:|'], (b) => `| ${b.iso} | ${b.o} | ${b.c} |`),
  'a close before the open, with no header': json(BARS.map((b) => [b.s, b.c, b.o, b.h, b.l])),
  'epochs named id, newest first': json(BARS.map((b) => ({ id: b.s, open: b.o, close: b.c })).reverse()),
  'fields with a common prefix': table(
    'CH_TIMESTAMP,CH_OPENING_PRICE,CH_CLOSING_PRICE,CH_LAST_TRADED_PRICE',
    (b) => `${b.iso},${b.o},${b.c},${b.l}`,
  ),
  yfR: table(
    'ref_date,price_open,price_close,price_adjusted',
    (b) => `${b.iso},${2 * b.o},${2 * b.c},${b.c}`,
  ),
  'Yahoo page with explanations': table(
    'Date\tOpen\tClose Close price adjusted for splits.\tAdj Close Adjusted close price adjusted for dividends.',
    (b) => `${b.iso}\t${2 * b.o}\t${2 * b.c}\t${b.c}`,
  ),
  'Python printed': `[${BARS.map((b) => `{'day': '${b.iso}', 'open': ${b.o}, 'close': ${b.c}, 'x': None, 'y': True}`)}]`,
  '.NET': json(BARS.map((b) => ({ Date: `/Date(${b.s - 3600}000+0100)/`, Open: b.o, Close: b.c }))),
  SAS: table('date,open,close', (b) => `${b.d}MAR2024:00:00:00,${b.o},${b.c}`),
  'CRSP, with a midpoint': table('date,OPENPRC,PRC', (b, i) => `${b.iso},${b.o},${i === 1 ? -b.c : b.c}`),
  Compustat: table('datadate,tic,ajexdi,prccd,prchd,prcod', (b) => `202403${b.d},X,1,${b.c},${b.h},${b.o}`),
  'Taiwanese years': table('日期,開盤價,收盤價', (b) => `113/03/${b.d},${b.o},${b.c}`),
  'Chinese weekdays': table('日期,開市,收市', (b, i) => `2024/03/${b.d} (${'二三四'[i]}),${b.o},${b.c}`),
  Vietnamese: table('Ngày,Lần cuối,Mở,Cao,Thấp', (b) => `${b.d}/03/2024,${b.c},${b.o},${b.h},${b.l}`),
  'year, month and day apart': table('Year,Month,Day,Open,Close', (b) => `2024,3,${b.d},${b.o},${b.c}`),
};

const CLOSES_ONLY = {
  'ECB SDMX': table(
    'KEY,FREQ,CURRENCY,TIME_PERIOD,OBS_VALUE,DECIMALS,UNIT_MULT',
    (b) => `EXR.D.X,D,X,${b.iso},${b.c},4,0`,
  ),
  'ECB portal': table(
    '"DATE","TIME PERIOD","Franc/Euro (EXR.D.X)"',
    (b) => `"${b.iso}","${b.d} Mar 2024","${b.c}"`,
  ),
  Bundesbank: table(
    [
      '"";BBEX3.D.X;BBEX3.D.X_FLAGS',
      '"";Referenzkurs der EZB / 1 EUR = ... X;',
      'Dezimalstellen;4;',
      'Einheit;X;',
      'Stand vom;14.03.2024 15:58:43 Uhr;',
      '2024-03-10;.;Kein Wert vorhanden',
    ],
    (b) => `${b.iso};${comma(b.c)};`,
    '"";Bemerkung: 1 Satz.;',
  ),
  'CoinGecko CSV': table(
    'snapped_at,price,market_cap,total_volume',
    (b) => `${b.iso} 00:00:00 UTC,${b.c},9.5,8.5`,
  ),
  'CoinGecko JSON': json({
    market_caps: BARS.map((b) => [b.s * 1000, 9]),
    prices: BARS.map((b) => [b.s * 1000, b.c]),
  }),
  'FRED JSON': json({
    observations: BARS.map((b) => ({ realtime_start: '2024-04-01', date: b.iso, value: `${b.c}` })),
  }),
  'Bloomberg history': table(
    ['Security,X Index', 'Start Date,3/12/2024', 'End Date,3/14/2024', 'Period,D', '', 'Date,PX_LAST'],
    (b) => `3/${b.d}/2024,${b.c}`,
  ),
  'keyed by date': json({
    bpi: keyed(
      (b) => b.iso,
      (b) => b.c,
    ),
    time: { updated: 'now' },
  }),
  'records after a page count': json([{ page: 1 }, BARS.map((b) => ({ date: b.iso, value: b.c }))]),
  'a rate for a nominal amount': table('nominal;data;curs', (b) => `1;${b.d}.03.2024;${comma(b.c)}`),
  'a volume with a qualifier': table('Date,Gold,Gold Volume', (b) => `${b.iso},${b.c},500`),
  'pandas series': table(',0', (b) => `${b.iso},${b.c}`),
  'comments above': table(['# saved 2024-04-01, 3 rows', '# date,close'], (b) => `${b.iso},${b.c}`),
  'a field of two lines': table('Date,Note,Close', (b) => `${b.iso},"one, ""two""\nthree",${b.c}`),
};

describe.each([
  { files: WITH_OPENS, open: column('o') },
  { files: CLOSES_ONLY, open: null },
])('one series', ({ files, open }) => {
  test.each(Object.keys(files))('%s', async (name) => {
    expect(await readOne(files[name])).toMatchObject({
      dates: column('iso'),
      close: column('c'),
      open,
      warnings: [],
    });
  });
});

const records = (factor) => BARS.map((b) => ({ date: b.iso, close: factor * b.c }));
const SEVERAL = {
  wide: table('Date,AAA,LOW', (b) => `${b.iso},${b.c},${2 * b.c}`),
  'long, by date': table('date,ticker,close', (b) => `${b.iso},AAA,${b.c}\n${b.iso},LOW,${2 * b.c}`),
  'long, under an unknown name': table(
    'date,Papier,close',
    (b) => `${b.iso},AAA,${b.c}\n${b.iso},LOW,${2 * b.c}`,
  ),
  'long, with no header': table([], (b) => `AAA,${b.iso},${b.c}\nLOW,${b.iso},${2 * b.c}`),
  'tickers below fields': table(
    ['Price,Close,Close,Open,Open', 'Ticker,AAA,LOW,AAA,LOW', 'Date,,,,'],
    (b) => `${b.iso},${b.c},${2 * b.c},1,2`,
  ),
  'merged tickers above fields': table(
    [',AAA,,LOW,', 'Date,Open,Close,Open,Close'],
    (b) => `${b.iso},1,${b.c},2,${2 * b.c}`,
  ),
  'closes under tickers': table(['Ticker,AAA,LOW', 'Date,,'], (b) => `${b.iso},${b.c},${2 * b.c}`),
  'joined names': table('Date,Close_AAA,Close_LOW,Volume_AAA', (b) => `${b.iso},${b.c},${2 * b.c},5`),
  'tuples as names': table(`Date,"('Close', 'AAA')","('Close', 'LOW')"`, (b) => `${b.iso},${b.c},${2 * b.c}`),
  'dates of their own': lines(
    'AAA,,,LOW,',
    'Date,PX_LAST,,Date,PX_LAST',
    ...BARS.map((b, i) => `${b.iso},${b.c},,${BARS[2 - i].iso},${2 * BARS[2 - i].c}`),
  ),
  'JSON keyed by symbol': json({ bars: { AAA: records(1), LOW: records(2) } }),
  'JSON list of symbols': json([
    { symbol: 'AAA', historical: records(1) },
    { symbol: 'LOW', historical: records(2) },
  ]),
  'JSON keyed by date': json({
    rates: keyed(
      (b) => b.iso,
      (b) => ({ AAA: b.c, LOW: 2 * b.c }),
    ),
  }),
};

test.each(Object.keys(SEVERAL))('several symbols: %s', async (name) => {
  const second = { symbol: 'LOW', dates: column('iso'), close: BARS.map(({ c }) => 2 * c) };
  expect(await readAll(SEVERAL[name])).toMatchObject([
    { symbol: 'AAA', dates: column('iso'), close: column('c') },
    second,
  ]);
  expect(await readOne(SEVERAL[name], { symbol: 'low' })).toMatchObject(second);
});

test('a short list in each record is a column an item', async () => {
  expect(await readAll(json(BARS.map((b) => ({ d: b.iso, fix: [b.c, b.o] }))))).toMatchObject([
    { symbol: 'fix 0', dates: column('iso'), close: column('c') },
    { symbol: 'fix 1', dates: column('iso'), close: column('o') },
  ]);
});
