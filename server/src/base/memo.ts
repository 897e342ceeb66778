import { Attachment } from "./attachment";

/** Computes a value on first use, once. */
export function lazy<Value>(compute: () => Value): () => Value {
  let known: { value: Value } | undefined;
  return () => (known ??= { value: compute() }).value;
}

/** Remembers a function's results for as long as the function lives. */
export function memo<Key, Value>(compute: (key: Key) => Value): (key: Key) => Value {
  return remembering(new Map<Key, Value>(), compute);
}

/** Remembers a function of an object for as long as that object lives. */
export function memoByOwner<Owner extends object, Value>(compute: (owner: Owner) => Value): (owner: Owner) => Value {
  return remembering(new Attachment<Owner, Value>(), compute);
}

function remembering<Key, Value>(
  values: { has(key: Key): boolean; get(key: Key): Value | undefined; set(key: Key, value: Value): unknown },
  compute: (key: Key) => Value,
): (key: Key) => Value {
  return (key) => {
    if (!values.has(key)) values.set(key, compute(key));
    return values.get(key)!;
  };
}

/** Remembers, for each owner, the answers to the last few queries: a view asks the same one as it scrolls or steps. */
export class RecentAnswers<Value> {
  private readonly answersOf = memoByOwner(() => new Map<string, Value>());

  constructor(private readonly most: number) {}

  get(owner: object, query: unknown, compute: () => Value): Value {
    const answers = this.answersOf(owner);
    const key = JSON.stringify(query);
    const answer = answers.get(key) ?? compute();
    answers.delete(key);
    answers.set(key, answer);
    if (answers.size > this.most) answers.delete(answers.keys().next().value!);
    return answer;
  }
}
