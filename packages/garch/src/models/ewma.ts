import { garch } from './garch.js';
import type { VarianceModel } from './model.js';

export const ewma: VarianceModel = { ...garch, regressors: 'none', isFirstOrder: true, defaultDecay: 0.94 };
