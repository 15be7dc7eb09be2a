export { isTokensFile, makeToken, wordsOf } from './http/tokens.ts';
export { checkBinding, startApi, type Binding, type RunningApi } from './start-api.ts';
