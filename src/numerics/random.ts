import { uniformFloat64 } from "pure-rand/distribution/uniformFloat64";
import { mersenne } from "pure-rand/generator/mersenne";

/** Random numbers that are the same for one seed on every machine. */
export class Random {
  private readonly generator: ReturnType<typeof mersenne>;

  constructor(seed: number) {
    this.generator = mersenne(seed);
  }

  /** Above 0 and below 1. */
  share(): number {
    return uniformFloat64(this.generator) || this.share();
  }

  /** A whole number from 0 up to, but not including, `count`. */
  index(count: number): number {
    return Math.floor(count * this.share());
  }

  /** With mean 0 and variance 1 (Box and Muller 1958). */
  normal(): number {
    return Math.sqrt(-2 * Math.log(this.share())) * Math.cos(2 * Math.PI * this.share());
  }

  /** One column of a Latin hypercube: a share in each of `count` equal strata, in random order (McKay, Beckman and Conover 1979). */
  strata(count: number): number[] {
    const shares = Array.from({ length: count }, (_, stratum) => (stratum + this.share()) / count);
    for (let last = count - 1; last > 0; last--) {
      const other = this.index(last + 1);
      [shares[last], shares[other]] = [shares[other], shares[last]];
    }
    return shares;
  }
}
