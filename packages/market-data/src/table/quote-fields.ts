import { vocabulary, type Field } from './vocabulary.ts';

const SPELLINGS = {
  strike: ['strike strikes strikeprice exerciseprice basispreis ausübungspreis 行使価格 行权价', 'k'],
  expiry: [
    'expiry expiration expirydate expirationdate expiredate expdate exdate maturitydate verfall verfallstag échéance',
  ],
  /** Years, unless the column holds dates. */
  maturity: [
    'maturity maturityyears timetomaturity timetoexpiry timetoexpiration yearstoexpiry years ttm tte tau t tenor laufzeit',
  ],
  days: ['days dte daystoexpiry daystoexpiration daystomaturity maturitydays'],
  impliedVol: [
    'impliedvol impliedvolatility implvol implvolatility impvol iv ivol midiv markiv',
    'volatility sigma vol',
  ],
  spot: [
    'spot spotprice underlyingprice underlyinglast underlyingclose underlyingvalue stockprice activeunderlyingprice s s0',
    'underlying',
  ],
  forward: ['forward forwardprice fwd f'],
  discount: ['discount discountfactor df'],
  rate: ['rate riskfreerate riskfree interestrate zerorate r rf'],
  dividend: ['dividend dividends dividendyield dividendrate divyield div q'],
  quoteDate: [
    'quotedate spotdate valuationdate tradedate datadate asof asofdate',
    'date quotedatetime quotetime',
  ],
  symbol: ['underlyingsymbol ticker symbol actsymbol', 'root'],
  bid: ['bid bidprice bestbid bideod bid1545 geld'],
  ask: ['ask askprice bestask offer bestoffer askeod ask1545 brief'],
  price: [
    'mid midprice mark markprice',
    'price optionprice premium settle settlement settleprice',
    'close last lastprice lastsale ltp',
  ],
};

export type QuoteRole = keyof typeof SPELLINGS;
export type OptionType = 'call' | 'put';

export interface QuoteField extends Field<QuoteRole> {
  /** Set by names like "Call Bid" and C_ASK. */
  type?: OptionType;
}

const lookUp = vocabulary(SPELLINGS);

/** What a column's name says it holds, in a file of option quotes. */
export function quoteField(name: string): QuoteField | undefined {
  if (/\(days?\)$/i.test(name)) return { role: 'days', rank: 0 };
  const plain = lookUp(name);
  if (plain) return plain;
  const text = name.replace(/^\[|\]$/g, '');
  const match = /^(?:calls?|puts?|[cp]e?(?=[\s_.]))|(?<=[\s_.])[cp]$|(?:call|put)s?$/i.exec(text);
  if (!match) return undefined;
  const rest = text.slice(0, match.index) + text.slice(match.index + match[0].length);
  const field = lookUp(rest === '' ? 'price' : rest);
  return field && { ...field, type: /^c/i.test(match[0]) ? 'call' : 'put' };
}
