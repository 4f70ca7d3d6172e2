import { gzipSync } from 'node:zlib';
import { strFromU8, unzipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { expectRejection } from '../../../tools/testing/expect.js';
import { workbook, zip } from '../../../tools/testing/files.js';
import { openGrid, settle } from '../src/internal.js';
import { read } from './read.js';

const expected = '2020-03-12=10.5 2020-03-13=11.25';

describe('a workbook', () => {
  const rows = [
    ['Date', 'Close'],
    [new Date('2020-03-12'), 10.5],
    [new Date('2020-03-13'), 11.25],
  ];
  /** The workbook, with one replacement made in all its XML. */
  const edited = (pattern, replacement, extraXml = '') =>
    zip(
      Object.fromEntries(
        Object.entries(unzipSync(workbook({ Data: rows }, extraXml))).map(([name, part]) => [
          name,
          strFromU8(part).replace(pattern, replacement),
        ]),
      ),
    );

  test.each([
    ['"1"', '2024-03-13'],
    ['"true"', '2024-03-13'],
    ["'true'", '2024-03-13'],
    ['"false"', '2020-03-12'],
    ['"0"', '2020-03-12'],
  ])('with date1904=%s starts on %s', async (flag, day) =>
    expect(await read(edited('<sheets>', `<workbookPr date1904=${flag}/><sheets>`))).toContain(`${day}=10.5`),
  );

  test.each([
    '<row r="9"><c r="XFD9" s="1"/></row>',
    '<row r="9"><c r="XFD9" s="1"></c></row>',
    '<row r="9"><c r="XFD9" t="str"><f>""</f><v></v></c></row>',
    '<row r="1048576"><c r="XFD1048576" s="1"/></row>',
  ])('is not made large by the empty %s', async (xml) =>
    expect(await read(workbook({ Data: rows }, xml))).toBe(expected),
  );

  test('keeps an error as its text', async () => {
    const xml = '<row r="4"><c r="A4" t="e"><f>X()</f><v>#NAME?</v></c><c r="B4"><v>12</v></c></row>';
    const { head } = await openGrid(workbook({ Data: rows }, xml), settle({}), []);
    expect(head.at(-1)).toEqual({ line: 4, cells: ['#NAME?', 12] });
  });

  test('keeps an ISO date as written, whatever the zone of the machine', async () => {
    const xml = '<row r="4"><c r="A4" t="d"><v>2020-03-16T00:00:00</v></c><c r="B4"><v>12</v></c></row>';
    const { head } = await openGrid(workbook({ Data: rows }, xml), settle({}), []);
    expect(head.at(-1).cells).toEqual(['2020-03-16T00:00:00', 12]);
  });

  test('may leave out the places of its rows and cells', async () =>
    expect(await read(edited(/ r="\w+"/g, ''))).toBe(expected));

  test('may have a sheet that is only a chart', async () =>
    expect(await read(edited('<sheets>', '<sheets><sheet name="Chart" sheetId="9" r:id="chart"/>'))).toBe(
      expected,
    ));
});

describe('a .gz', () => {
  const [first, second] = ['date,close\n2020-03-12,10.5\n', '2020-03-13,11.25\n'].map((text) =>
    gzipSync(text),
  );
  const whole = Buffer.concat([first, second]);

  test.each([
    ['two members', whole],
    ['an empty last member', Buffer.concat([whole, gzipSync('')])],
    ['an empty first member', Buffer.concat([gzipSync(''), whole])],
    ['zeros after its end', Buffer.concat([whole, Buffer.alloc(512)])],
  ])('reads with %s', async (_, content) => expect(await read(content)).toBe(expected));

  test('is refused if it is cut anywhere in its second member', async () => {
    for (let end = first.length + 1; end < whole.length; end++)
      await expectRejection(read(whole.subarray(0, end)), 'UNSUPPORTED_FILE', /damaged/);
  });

  test.each([first.length - 6, whole.length - 6])('is refused if the checksum at %i is wrong', (at) =>
    expectRejection(read(whole.with(at, whole[at] ^ 1)), 'UNSUPPORTED_FILE', /checksum/),
  );
});
