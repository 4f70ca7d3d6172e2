// A process of its own, so that its peak memory is its own.
import { fitPortfolio, portfolioRisk } from '@tailrisk/portfolio';
import { simulateReturns } from '../testing/markets.js';

const [market, ...own] = Array.from({ length: 501 }, (_, j) => simulateReturns(2500, j + 1));
const assets = own.map((column, j) => column.map((value, t) => value + (0.5 + j / 500) * market[t]));
console.log(portfolioRisk(fitPortfolio(assets), { levels: [0.99] })[0].expectedShortfall);
