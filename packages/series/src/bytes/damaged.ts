import { RiskError } from '@tailrisk/core-stats';
import { quote } from '@tailrisk/core-stats/checks';

/** Runs a third-party decoder, and reports any error that it throws as a damaged file. */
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
