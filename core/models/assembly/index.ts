// The loops of the likelihoods. A fit is over before JavaScript would have compiled them for each model that it tries.
export { linearise, priceBackwards, scoreForwards } from './derivatives';
export { plainGarch } from './plain-garch';
export { filter, nextMean, startUp } from './recursion';
export { addMultiple, coefficients, firstFreeByte, innerProduct, setDays, sum } from './rows';
