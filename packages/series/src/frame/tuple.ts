const PART = /'([^']*)'|"([^"]*)"|(?<=[( ])(-?[\d.]+)(?=[,)])/g;

/** The parts of a MultiIndex label, which pandas writes as Python prints it: (Timestamp('2020-03-16 00:00:00'), 'AAPL'). */
export function splitTuple(label: string): string[] | undefined {
  if (label.length > 500 || !/^\(.*,.*\)$/.test(label)) return undefined;
  const plain = label
    .replace(/, tz='[^']*'/g, '')
    .replace(
      /datetime\.date\((\d{4}), (\d+), (\d+)\)/g,
      (_, year: string, month: string, day: string) => `'${year}-${month}-${day}'`,
    );
  const parts = Array.from(plain.matchAll(PART), (match) => match.slice(1).join(''));
  return parts.length > 1 ? parts : undefined;
}
