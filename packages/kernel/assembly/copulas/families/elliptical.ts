import { Doubles } from '../../arrays/doubles';
import { addCombination, affine, multiply } from '../../arrays/vector';
import { takeNormalCdfs } from '../../special/normal-table';
import { StudentTable } from '../../special/student-table';
import { BLOCK, Sampler } from '../sampler';

class GaussianSampler extends Sampler {
  /** `factor` is the correlation matrix's lower Cholesky factor, by rows. */
  constructor(
    dimension: i32,
    private readonly factor: Doubles,
  ) {
    super(dimension);
  }

  protected drawCorrelatedNormals(): void {
    const d = this.dimension;
    const random = this.random;
    const all = this.uniforms;
    random.fillNormals(all, d * BLOCK);
    for (let j = d - 1; j > 0; j--) {
      affine(this.row(j), this.factor[j * d + j], this.row(j), 0, BLOCK);
      addCombination(this.row(j), this.factor.from(j * d), all, j, BLOCK, BLOCK);
    }
  }

  protected draw(): void {
    this.drawCorrelatedNormals();
    for (let j = 0; j < this.dimension; j++) takeNormalCdfs(this.row(j), BLOCK);
  }
}

/** Correlated normals over one shared √(χ²/nu). */
class StudentSampler extends GaussianSampler {
  private readonly table: StudentTable;

  constructor(
    dimension: i32,
    factor: Doubles,
    private readonly nu: f64,
  ) {
    super(dimension, factor);
    this.table = new StudentTable(nu);
  }

  protected draw(): void {
    const table = this.table;
    this.drawCorrelatedNormals();
    for (let i = 0; i < BLOCK; i++)
      this.scratch[i] = Math.sqrt(this.nu / (2 * this.random.gamma(this.nu / 2)));
    for (let j = 0; j < this.dimension; j++) {
      const row = this.row(j);
      multiply(row, row, this.scratch, BLOCK);
      for (let i = 0; i < BLOCK; i++) row[i] = table.cdf(row[i]);
    }
  }
}

export function gaussianSampler(dimension: i32, factor: Doubles): Sampler {
  return new GaussianSampler(dimension, factor);
}

export function studentSampler(dimension: i32, factor: Doubles, nu: f64): Sampler {
  return new StudentSampler(dimension, factor, nu);
}
