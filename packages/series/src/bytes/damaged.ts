import { RiskError } from '@tailrisk/core-stats';
import { quote } from '@tailrisk/core-stats/checks';

/** Runs a decoder of someone else's format, whose every complaint means that the file is damaged. */
export async function orDamaged<Result>(format: string, decode: () => Promise<Result>): Promise<Result> {
  try {
    return await decode();
  } catch (error) {
    if (error instanceof RiskError) throw error;
    const cause = quote(error instanceof Error ? error.message : error);
    throw new RiskError(
      'UNSUPPORTED_FILE',
      `This ${format} is damaged, cut short or protected (${cause}). Download or save it again.`,
    );
  }
}
