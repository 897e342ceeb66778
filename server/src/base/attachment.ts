/** A constructor that returns another object lends it the private fields of a subclass. */
// eslint-disable-next-line @typescript-eslint/no-extraneous-class -- it is there to be extended
class Returning {
  constructor(owner: object) {
    return owner;
  }
}

/** No copy, comparison or listing of the owner sees a private field. */
class Attachments extends Returning {
  readonly #values = new Map<object, unknown>();

  static of(owner: object): Map<object, unknown> | undefined {
    return #values in owner ? owner.#values : undefined;
  }

  static addTo(owner: object): Map<object, unknown> {
    return new Attachments(owner).#values;
  }
}

/**
 * A value for each owner that lives as long as the owner does. A `WeakMap` would do that, but V8's young collections
 * keep all its values, and so every owner that a value refers to: each edit's automata would wait for a full collection.
 */
export class Attachment<Owner extends object, Value> {
  has(owner: Owner): boolean {
    return Attachments.of(owner)?.has(this) ?? false;
  }

  get(owner: Owner): Value | undefined {
    return Attachments.of(owner)?.get(this) as Value | undefined;
  }

  set(owner: Owner, value: Value): this {
    (Attachments.of(owner) ?? Attachments.addTo(owner)).set(this, value);
    return this;
  }

  delete(owner: Owner): void {
    Attachments.of(owner)?.delete(this);
  }
}
