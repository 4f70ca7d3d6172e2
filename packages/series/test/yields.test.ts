import { expect, test } from 'vitest';
import { readYields } from '../src/index.js';

test.each([
  [
    'the Treasury',
    'Date,"1 Mo","1.5 Month"\n04/19/2023,3.95,4.1\n04/18/2023,0.00,\n',
    [
      ['1 Mo', [0, 3.95]],
      ['1.5 Month', [4.1]],
    ],
  ],
  [
    'FRED',
    'observation_date,DGS2\n2023-04-17,4.18\n2023-04-18,.\n2023-04-19,4.24\n',
    [['DGS2', [4.18, 4.24]]],
  ],
  [
    'the ECB',
    `KEY,TIME_PERIOD,OBS_VALUE,DECIMALS\n${['SR_3M', 'SR_1Y'].flatMap((key, i) => [17, 18, 19].map((day) => `YC.${key},2023-04-${day},-0.${i}${day},6\n`)).join('')}`,
    [
      ['YC.SR_3M', [-0.017, -0.018, -0.019]],
      ['YC.SR_1Y', [-0.117, -0.118, -0.119]],
    ],
  ],
])('yields are read as %s publishes them', async (_, text, columns) => {
  expect((await readYields(text)).map(({ name, values }) => [name, [...values]])).toEqual(columns);
});
