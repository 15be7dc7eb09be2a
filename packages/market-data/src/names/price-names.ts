import { nameKey, vocabulary, type Meaning } from './vocabulary.ts';

const SPELLINGS = {
  date: [
    `date dates datetime tradedate tradingdate tradingday businessdate pricedate navdate datadate datum data fecha
     dato päivä päivämäärä dátum tarih tanggal ngày séance handelstag дата ημερομηνία תאריך تاريخ 日付 日付け 年月日
     日時 日期 交易日期 날짜 일자 observationdate timeperiod timestamp dateutc datetimeutc gmttime localtime
     timeutc opentime timeopen starttime timeperiodstart snappedat dt caldt dlycaldt begin asofdate traddt trddt
     วันที่ วันเดือนปี`,
    'time t ts unix unixtime unixtimestamp epoch mts period week quarter 时间 時間 zeit windowstart',
  ],
  clock: ['uhrzeit hora heure ora tijd czas godzina saat время 時刻 시간 hour minute'],
  zone: ['exchangetimezonename exchangetimezone timezonename timezone tz tzname zone', 'gmtoffset utcoffset'],
  year: ['year jahr année año ano anno'],
  month: ['month monat mois mes mese'],
  day: ['day tag jour día giorno'],
  symbol: [
    'symbol symbols ticker tickers tic sym símbolo symbole тикер tscode secid ric pair tckrsymb',
    'code stockcode isin wkn permno instrument security stock asset coin key код コード 銘柄コード 代码 股票代码 证券代码 證券代號 stkcd 종목코드',
    'name indexname company nom nombre nome nazwa 名称 銘柄名 종목명',
  ],
  close: [
    `close closes closing closeprice closingprice priceclose closelast closevalue closingvalue dlyclose pxclose c
     schluss schlusskurs schlußkurs clôture clot coursdeclôture fermeture cierre preciodecierre fechamento fecho
     chiusura slot slotkoers zamknięcie kurszamknięcia stängning stängningskurs slutkurs sluttkurs lukkekurs päätös
     päätöskurssi záró závěr închidere kapanış kapanışfiyatı penutupan đóngcửa закрытие закр ценазакрытия κλείσιμο
     סגירה إغلاق 終値 收盘 收盘价 收盤 收盤價 종가 closingindexvalue 收市 收市价 收市價 giáđóngcửa ราคาปิด الإغلاق
     prccd prccm clsprc clspric`,
    `settle settlement settleprice settlementprice pxsettle last lastprice pxlast lasttrade lastsale ltp último última
     dernier zuletzt letzter laatste ostatnio senaste şimdi son terakhir послед 현재가 trdprc1 price prices priceusd prc
     kurs preis cours prix precio preço prezzo koers prijs cena fiyat цена курс 価格 价格 가격 mid midprice nav
     netassetvalue navpershare 基準価額 单位净值 最新价 viim viimeisin lầncuối ล่าสุด اخرسعر آخرسعر שער τελευταία
     tradeprice dlyprc curs`,
    'value values obsvalue wert valeur valor valore значение rate level indexlevel indexvalue',
  ],
  adjustedClose: [
    `adjclose adjustedclose closeadj closeadjusted adjusted adjcloseprice adjustedcloseprice adjustedclosingprice
     adjustedprice priceadjusted adjprice adjschluss bereinigterschlusskurs clôtureajustée coursdeclôtureajusté cierreajustado
     cierreajus fechamentoajustado fechajustado chiusuraaggiustata 調整後終値 終値調整値 复权收盘价 수정종가
     adjustmentclose adjc splitadjustedclose splitadjclose dividendadjustedclose 前复权收盘价 后复权收盘价`,
  ],
  open: [
    `open opens opening openprice openingprice priceopen pxopen openvalue openprc dlyopen o first eröffnung eroeffnung
     eröffnungskurs erster ouverture ouv premier apertura abertura openingskoers otwarcie kursotwarcia öppning
     öppningskurs åpning åbning avaus nyitó otevření deschidere açılış pembukaan mởcửa открытие откр ценаоткрытия
     άνοιγμα פתיחה افتتاح 始値 开盘 开盘价 開盤 開盤價 시가 openindexvalue 開市 开市 開市價 eröffn mở giámởcửa ราคาเปิด
     إفتتاح 24hopen prcod opnprc opnpric`,
  ],
  adjustedOpen: ['adjopen adjustedopen openadj openadjusted adjustmentopen adjo'],
  high: [
    `high highprice pricehigh pxhigh h max maximum hoch tageshoch haut plushaut máximo máxima massimo hoog najwyższy
     högsta yüksek макс максимум 高値 高 最高 最高价 最高價 고가 ylin cao สูงสุด أعلى prchd askhi`,
  ],
  low: [
    `low lowprice pricelow pxlow l min minimum tief tagestief bas plusbas mínimo mínima laag najniższy lägsta düşük
     мин минимум 安値 低 最低 最低价 最低價 저가 alin thấp ต่ำสุด أدنى prcld bidlo`,
  ],
  adjustedHigh: ['adjhigh adjustedhigh highadj highadjusted adjustmenthigh adjh'],
  adjustedLow: ['adjlow adjustedlow lowadj lowadjusted adjustmentlow adjl'],
  volume: [
    `volume volumes pxvolume totalvolume totalvolumes volumen wolumen volym hac hacim stücke объём 出来高 成交量 交易量
     거래량 sharestraded tradedvolume cshtrd dlyvol ttltradgvol tottrdqty basevolume`,
    'tickvol tickvolume',
    // MetaTrader leaves VOL at zero beside TICKVOL.
    'vol v',
    'qty quantity size',
  ],
  adjustedVolume: ['adjvolume adjustedvolume volumeadj adjustmentvolume'],
  /** Of each split, or the running product of all adjustments. */
  factor: [
    `adjfactor adjustmentfactor adjustfactor adjustedfactor adjustingfactor priceadjustmentfactor pricefactor cumadjfactor
     cumulativeadjustmentfactor cumulativefactor cumfactor backadjustfactor foreadjustfactor hfqfactor qfqfactor cfacpr
     dlycumfacpr ajexdi ajexm 复权因子 調整係数 split splits stocksplit stocksplits splitratio splitfactor splitcoefficient
     splitcoef splitadjustment splitadjfactor splitadjustmentfactor cumsplitfactor cumulativesplitfactor`,
    'factor adjustment',
  ],
  contract: [
    `contract contractmonth contractcode contractname contractsymbol contractid delivery deliverymonth frontmonth frontcontract
     activecontract pricecontract localsymbol expiry expiration expirydate expirationdate expirymonth
     maturity 合约 合约代码 限月`,
  ],
  /** Could serve as the close, but not without being asked for. */
  side: ['bid ask offer bidprice askprice pxbid pxask geld brief vwap average'],
  /** Numbers that are no price. */
  other: [
    `umsatz 成交额 turnover trades count openint openinterest oi per spread change
     change% %change chg %chg var% %var ret return returns logreturn dividend dividends capitalgains marketcap
     marketcaps nominal weekday id index row rownames no nr n step unnamed0`,
  ],
};

export type PriceRole = keyof typeof SPELLINGS;

export interface PriceMeaning extends Meaning<PriceRole> {
  /** The rest of a name like AAPL.Close or BidOpen. */
  qualifier?: string;
}

const lookUp = vocabulary(SPELLINGS);

/** Words that make "prev close" or "close time" something other than a close. */
const NOT_A_QUALIFIER =
  /%|\b(prev|previous|prior|pre|next|time|date|change|chg|pct|diff|delta|return|ret|log|ratio|lag|s?e?ma|avg|mean|rolling|interest|volume|vol|week|52w?|ant|anterior|veille|vortag)(\b|\d)/i;
const QUALIFIABLE: readonly PriceRole[] = [
  'adjustedClose',
  'adjustedOpen',
  'close',
  'open',
  'high',
  'low',
  'adjustedHigh',
  'adjustedLow',
  'volume',
];

/** A table copied from Yahoo's page brings the closes' explanations along. */
const TOOLTIP = /(?<=close)\W*(adjusted )?close price adjusted.*/i;

/** What a column's name says it holds, in the common languages. */
export function priceMeaning(name: string): PriceMeaning | undefined {
  // C, O and V are also tickers, so only small letters abbreviate.
  if (/^[A-Z]$/.test(name)) return undefined;
  const short = name.slice(0, 100).replace(TOOLTIP, '');
  return lookUp(short) ?? qualifiedMeaning(short);
}

function qualifiedMeaning(name: string): PriceMeaning | undefined {
  const text = name.replace(/['"()[\]]/g, ' ').trim();
  const breaks = [...text.matchAll(/[\s_.,:|/-]+|(?<=[a-z])(?=[A-Z])|(?<=[a-z])(?=\d)|(?<=^(bid|ask))/g)];
  const splits = breaks.flatMap(({ index, 0: gap }) => {
    const before = text.slice(0, index);
    const after = text.slice(index + gap.length);
    return [
      { word: after, qualifier: before },
      { word: before, qualifier: after },
    ];
  });
  // The longest known word wins, so that "Adj Close_AAPL" is adjusted.
  for (const { word, qualifier } of splits.sort((a, b) => b.word.length - a.word.length)) {
    const meaning = lookUp(word);
    const isShort =
      nameKey(word).length < 4 && !/^(bid|ask|low)$/i.test(meaning?.role === 'low' ? word : qualifier);
    if (
      !meaning ||
      !qualifier ||
      isShort ||
      !(meaning.role === 'other' || QUALIFIABLE.includes(meaning.role))
    )
      continue;
    const isDerived = NOT_A_QUALIFIER.test(qualifier.replace(/_/g, ' ')) && !/^[A-Z]{1,3}$/.test(qualifier);
    if (isDerived) return { role: 'other', rank: 0 };
    if (meaning.role === 'volume' ? nameKey(word) === 'volume' : meaning.role !== 'other')
      return { ...meaning, qualifier };
  }
  return undefined;
}
