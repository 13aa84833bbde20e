// The forms that a value of a model may take. They have zod's vocabulary, and `zod-forms.ts` hands them to zod for the
// JSON Schema. They check values themselves: zod takes longer to build its schemas than a long river takes to read.

export type Infer<F extends Form> = F["valueType"];
export type Shape = Readonly<Record<string, Form>>;

type OptionalKeys<S extends Shape> = { [K in keyof S]: S[K] extends OptionalForm ? K : never }[keyof S];
type Flat<T> = { [K in keyof T]: T[K] };
type ValuesOf<S extends Shape> = Flat<
  { -readonly [K in Exclude<keyof S, OptionalKeys<S>>]: Infer<S[K]> } & { [K in OptionalKeys<S>]?: Infer<S[K]> }
>;

export abstract class Form<T = unknown> {
  /** Only a type. */
  declare readonly valueType: T;
  /** Completes the sentence "Give ...". */
  description?: string;
  /** The form that this one only describes anew. */
  original?: Form;

  abstract accepts(value: unknown): boolean;

  describe(description: string): this {
    return Object.assign(Object.create(Object.getPrototypeOf(this)), this, { description, original: this });
  }

  optional(): OptionalForm<this> {
    return new OptionalForm(this);
  }

  nullable(): NullableForm<this> {
    return new NullableForm(this);
  }
}

export class OptionalForm<F extends Form = Form> extends Form<Infer<F> | undefined> {
  readonly isOptional = true;

  constructor(readonly inner: F) {
    super();
  }

  accepts(value: unknown): boolean {
    return value === undefined || this.inner.accepts(value);
  }
}

export class NullableForm<F extends Form = Form> extends Form<Infer<F> | null> {
  constructor(readonly inner: F) {
    super();
  }

  accepts(value: unknown): boolean {
    return value === null || this.inner.accepts(value);
  }
}

export interface Bounds {
  readonly isWhole?: boolean;
  readonly least?: number;
  readonly most?: number;
  readonly isPositive?: boolean;
}

export class NumberForm extends Form<number> {
  constructor(readonly bounds: Bounds) {
    super();
  }

  accepts(value: unknown): boolean {
    if (typeof value !== "number") return false;
    const { isWhole, least = value, most = value, isPositive } = this.bounds;
    const isNumber = isWhole ? Number.isSafeInteger(value) : Number.isFinite(value);
    return isNumber && value >= least && value <= most && (!isPositive || value > 0);
  }

  min(least: number): NumberForm {
    return new NumberForm({ ...this.bounds, least });
  }

  max(most: number): NumberForm {
    return new NumberForm({ ...this.bounds, most });
  }

  positive(): NumberForm {
    return new NumberForm({ ...this.bounds, isPositive: true });
  }
}

export class StringForm extends Form<string> {
  constructor(readonly shortest = 0) {
    super();
  }

  accepts(value: unknown): boolean {
    return typeof value === "string" && value.length >= this.shortest;
  }

  min(length: number): StringForm {
    return new StringForm(length);
  }
}

export class BooleanForm extends Form<boolean> {
  accepts(value: unknown): boolean {
    return typeof value === "boolean";
  }
}

export class LiteralForm<T extends string | number | boolean = string | number | boolean> extends Form<T> {
  constructor(readonly value: T) {
    super();
  }

  accepts(value: unknown): boolean {
    return value === this.value;
  }
}

export class ChoiceForm<T extends string = string> extends Form<T> {
  constructor(readonly options: readonly T[]) {
    super();
  }

  accepts(value: unknown): boolean {
    return this.options.some((option) => option === value);
  }
}

/** What passes a test; or anything, if there is none. */
export class OpenForm<T = unknown> extends Form<T> {
  constructor(readonly test?: (value: unknown) => boolean) {
    super();
  }

  accepts(value: unknown): boolean {
    return this.test?.(value) ?? true;
  }
}

export class ArrayForm<F extends Form = Form> extends Form<Infer<F>[]> {
  constructor(
    readonly element: F,
    readonly shortest = 0,
  ) {
    super();
  }

  accepts(value: unknown): boolean {
    if (!Array.isArray(value) || value.length < this.shortest) return false;
    for (let index = 0; index < value.length; index++) if (!this.element.accepts(value[index])) return false;
    return true;
  }

  min(length: number): ArrayForm<F> {
    return new ArrayForm(this.element, length);
  }
}

export class TupleForm<Items extends readonly Form[] = readonly Form[]> extends Form<{
  -readonly [K in keyof Items]: Infer<Items[K]>;
}> {
  constructor(readonly items: Items) {
    super();
  }

  accepts(value: unknown): boolean {
    const { items } = this;
    if (!Array.isArray(value) || value.length !== items.length) return false;
    for (let index = 0; index < items.length; index++) if (!items[index].accepts(value[index])) return false;
    return true;
  }
}

export class UnionForm<F extends Form = Form> extends Form<Infer<F>> {
  constructor(readonly options: readonly F[]) {
    super();
  }

  accepts(value: unknown): boolean {
    for (const option of this.options) if (option.accepts(value)) return true;
    return false;
  }
}

/** An object with no keys but those of its shape. */
export class ObjectForm<S extends Shape = Shape> extends Form<ValuesOf<S>> {
  private readonly required: readonly string[];

  constructor(readonly shape: S) {
    super();
    this.required = Object.keys(shape).filter((key) => !(shape[key] instanceof OptionalForm));
  }

  accepts(value: unknown): boolean {
    if (typeof value !== "object" || value === null || Array.isArray(value)) return false;
    const { shape } = this;
    for (const key in value) {
      if (!(Object.hasOwn(shape, key) && shape[key].accepts(Reflect.get(value, key)))) return false;
    }
    for (const key of this.required) if (!(key in value)) return false;
    return true;
  }
}

export const number = (): NumberForm => new NumberForm({});
export const int = (): NumberForm => new NumberForm({ isWhole: true });
export const string = (): StringForm => new StringForm();
export const boolean = (): BooleanForm => new BooleanForm();
export const unknown = (): OpenForm => new OpenForm();
export const custom = <T>(test: (value: unknown) => value is T): OpenForm<T> => new OpenForm(test);
export const literal = <const T extends string | number | boolean>(value: T): LiteralForm<T> => new LiteralForm(value);
export const choice = <const T extends string>(options: readonly T[]): ChoiceForm<T> => new ChoiceForm(options);
export const array = <F extends Form>(element: F): ArrayForm<F> => new ArrayForm(element);
export const tuple = <const Items extends readonly Form[]>(items: Items): TupleForm<Items> => new TupleForm(items);
export const union = <const All extends readonly Form[]>(options: All): UnionForm<All[number]> =>
  new UnionForm(options);
export const object = <S extends Shape>(shape: S): ObjectForm<S> => new ObjectForm(shape);
