import { vocabulary, type Meaning } from './vocabulary.ts';

const SPELLINGS = {
  strike: [
    'strike strikes strikepr strkpric strikeprice exerciseprice basispreis ausübungspreis 行使価格 行权价',
    'k',
  ],
  expiry: [
    `expiry expiration exp expirydate expirationdate expiredate expdate exdate maturitydate verfall verfallstag échéance
     expirydt xprydt expirdate dtexpiry expirationtimestamp expirationtime expirytime lasttradedateorcontractmonth 到期日`,
  ],
  /** Years, unless the column holds dates. */
  maturity: [
    'maturity maturityyears timetomaturity timetoexpiry timetoexpiration yearstoexpiry years ttm tte texp yte tau t tenor laufzeit',
  ],
  days: ['days dte daystoexpiry daystoexpiration daystomaturity maturitydays'],
  impliedVol: [
    'impliedvol impliedvolatility implvol implvolatility impvol iv ivol midiv markiv',
    'volatility sigma vol',
  ],
  bidVol: [
    'bidiv ivbid bidivol bidimpliedvol bidimpliedvolatility impliedvolbid bidvolatility',
    'bidvol volbid',
  ],
  askVol: [
    'askiv ivask askivol askimpliedvol askimpliedvolatility impliedvolask askvolatility',
    'askvol volask',
  ],
  weight: ['weight weights wt'],
  style: ['style exercisestyle exercisetype exercise optionstyle amereuro'],
  spot: [
    `spot spotprice underlyingprice underlyinglast underlyingclose underlyingvalue stockprice activeunderlyingprice
     activeunderlyingprice1545 undprice stkpx undrlygpric s s0`,
    'underlying',
    `stockpriceclose stockclose stocklast stockpriceforiv unadjustedstockprice unadjustedclose adjustedstockcloseprice
     underlyinglastprice underlyingcloseprice underlyingmid underlyingspot underlierprice ulprice baselastprice
     spotclose indexprice indexlevel estimateddeliveryprice`,
  ],
  forward: ['forward forwardprice fwd fwdprice f', 'impliedforward futuresprice futureprice'],
  discount: ['discount discountfactor df'],
  rate: ['rate riskfreerate riskfree interestrate irate zerorate r rf'],
  dividend: ['dividend dividends dividendyield dividendrate divyield divrate div q'],
  quoteDate: [
    'quotedatetime quotereadtime',
    'quotedate spotdate valuationdate datadate biddate asof asofdate',
    // Beside one of those, this is the day of the last trade.
    'tradedate traddt dttrade',
    'date quotetime quotetimeinlong',
    'timestamp creationtimestamp snapshottime snapshotdate datetime',
  ],
  symbol: ['underlyingsymbol ticker symbol actsymbol tckrsymb'],
  root: ['root rootsymbol tradingclass'],
  settlement: ['amsettlement settlementtype settlementtime ampm'],
  bid: ['bid bidprice bidpx bestbid bestbidprice pricebid bideod bid1545 geld'],
  ask: ['ask askprice askpx bestask bestaskprice priceask offer bestoffer askeod ask1545 brief'],
  price: [
    'mid midprice mark markprice',
    'price optionprice premium settle settlement settleprice settlementprice settlepr sttlmpric',
    'close last lastprice lastsale ltp clspric',
  ],
};

export type QuoteRole = keyof typeof SPELLINGS;
export type OptionType = 'call' | 'put';

export interface QuoteMeaning extends Meaning<QuoteRole> {
  /** Set by names like "Call Bid" and C_ASK. */
  type?: OptionType;
  /** Set where that rests on one letter, as in PBid, whose P may be for price. */
  isGuess?: boolean;
}

const lookUp = vocabulary(SPELLINGS);

/** pandas tells two columns of one name apart as bid and bid.1, or as bid_x and bid_y. */
export const withoutTwinMark = (name: string): string => name.replace(/\.\d$|_[xy]$/, '');

const PERCENT_MARK = /^(?:%|pct|percent)[\s_]*|[\s_]*(?:in[\s_])?(?:%|pct|percent)(?: ?p\.?a\.?)?$/i;
const IN_PERCENT: QuoteRole[] = ['rate', 'dividend', 'impliedVol', 'bidVol', 'askVol'];

/** What a column's name says it holds, in a file of option quotes. */
export function quoteMeaning(name: string): QuoteMeaning | undefined {
  if (/\(days?\)$/i.test(name)) return { role: 'days', rank: 0 };
  // Read as a rate, basis points would pass for percent.
  if (/[([]bps?[)\]]$/i.test(name)) return undefined;
  const unmarked = PERCENT_MARK.test(name.slice(0, 100))
    ? quoteMeaning(name.slice(0, 100).replace(PERCENT_MARK, ''))
    : undefined;
  if (unmarked && IN_PERCENT.includes(unmarked.role)) return unmarked;
  const plain = lookUp(withoutTwinMark(name)) ?? lookUp(name.replace(/^opt(ion)?(?=[\s_.A-Z])/i, ''));
  if (plain) return plain;
  const text = name.replace(/^\[|\]$/g, '').replace(/^([cpCP])(?=[A-Z][a-z])|^([cp])(?=[A-Z])/, '$1$2 ');
  const match = /^(?:calls?|puts?|[cp]e?(?=[\s_.]))|(?<=[\s_.])[cp]$|(?:call|put)s?$/i.exec(text);
  if (!match) return undefined;
  const rest = text.slice(0, match.index) + text.slice(match.index + match[0].length);
  const meaning = lookUp(rest === '' ? 'price' : rest);
  return (
    meaning && { ...meaning, type: /^c/i.test(match[0]) ? 'call' : 'put', isGuess: match[0].length === 1 }
  );
}
