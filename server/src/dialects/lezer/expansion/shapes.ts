import type { Expression, Prop } from "../syntax/tree";

/** Beyond about this many characters, the rest of a list is left out of a symbol's name. */
const LONGEST_LIST = 40;

/**
 * Numbers expressions by structure, wherever they were written, and names them. Both are memoised, as templates can
 * build an expression of exponential size out of shared parts.
 */
export class Shapes {
  private readonly ids = new Map<Expression, number>();
  private readonly idsByKey = new Map<string, number>();
  private readonly names = new Map<number, string>();

  idOf(expression: Expression): number {
    let id = this.ids.get(expression);
    if (id !== undefined) return id;
    const key = `${expression.kind} ${expression.parts.map((part) => this.idOf(part)).join()} ${detailOf(expression)}`;
    id = this.idsByKey.get(key);
    if (id === undefined) this.idsByKey.set(key, (id = this.idsByKey.size));
    this.ids.set(expression, id);
    return id;
  }

  /** Much as it was written, without markers, props and the bodies of inline rules. */
  show(expression: Expression): string {
    const id = this.idOf(expression);
    if (!this.names.has(id)) this.names.set(id, this.spell(expression));
    return this.names.get(id)!;
  }

  /** In parentheses, unless it is one term. */
  showOperand(expression: Expression): string {
    const isGroup = expression.kind === "choice" || (expression.kind === "sequence" && expression.parts.length > 1);
    return isGroup ? `(${this.show(expression)})` : this.show(expression);
  }

  private spell(expression: Expression): string {
    const { parts } = expression;
    const list = (separator: string): string =>
      shorten(
        parts.map((part) => this.show(part)),
        separator,
      );
    switch (expression.kind) {
      case "name":
        return parts.length > 0 ? `${expression.name.text}<${list(", ")}>` : expression.name.text;
      case "literal":
        return JSON.stringify(expression.value);
      case "characters":
        return expression.text;
      case "sequence":
        return (
          shorten(
            parts.map((part) => this.showOperand(part)),
            " ",
          ) || "()"
        );
      case "choice":
        return list(" | ");
      case "repeat":
        return this.showOperand(parts[0]) + expression.operator;
      case "inline": {
        const given = expression.props.find(({ name }) => name.text === "@name");
        return expression.name?.text ?? ((given && propText(given)) || `{ ${list("")} }`);
      }
      case "specialize":
        return `${expression.keyword}<${list(", ")}>`;
      case "unread":
        return "…";
    }
  }
}

function shorten(texts: readonly string[], separator: string): string {
  let result = "";
  for (const text of texts) {
    const room = result === "" ? 2 * LONGEST_LIST : LONGEST_LIST - result.length;
    if (result !== "") result += separator;
    if (text.length > room) return `${result}…`;
    result += text;
  }
  return result;
}

export function propText({ value }: Prop): string {
  return value.map(({ text }) => text).join("");
}

function detailOf(expression: Expression): string {
  const propsKey = (props: readonly Prop[]): string =>
    JSON.stringify(props.map(({ name, value }) => [name.text, value.map(({ text }) => text)]));
  switch (expression.kind) {
    case "name":
      return expression.name.text;
    case "literal":
      return expression.value;
    case "characters":
      return expression.ranges?.join() ?? "_";
    case "sequence":
      return expression.markers.map((gap) => gap.map(({ sign, name }) => sign + name.text).join("")).join();
    case "choice":
      return "";
    case "repeat":
      return expression.operator;
    case "inline":
      return (expression.name?.text ?? "") + propsKey(expression.props);
    case "specialize":
      return expression.keyword + propsKey(expression.props);
    case "unread":
      return String(expression.span.start);
  }
}
