import type { Findings } from "../findings";
import { type Expression, expression, type Name, type Prop } from "../syntax/tree";

/** The arguments of one template instance, by parameter name. */
export type Bindings = ReadonlyMap<string, Expression>;

export function bind(parameters: readonly Name[], values: readonly Expression[]): Bindings {
  // Of two parameters with one name, the first counts.
  return new Map(parameters.map(({ text }, at) => [text, values[at]] as const).reverse());
}

const ONE_SYMBOL = new Set(["name", "literal", "specialize", "inline"]);

export function substitute(body: Expression, bindings: Bindings, findings: Findings): Expression {
  if (bindings.size === 0) return body;
  const parts = body.parts.map((part) => substitute(part, bindings, findings));
  const argument = body.kind === "name" ? bindings.get(body.name.text) : undefined;
  if (argument && parts.length > 0) {
    if (argument.kind === "name" && argument.parts.length === 0) return expression(argument, body.span, parts);
    findings.error("wrong-arguments", "A parameter that takes arguments must be given a template's name.", body.span);
    return expression({ kind: "unread", mentions: [], markers: [] }, body.span);
  }
  // One symbol stands where the template mentions it; the symbols of a longer argument stay where they were written.
  if (argument) return ONE_SYMBOL.has(argument.kind) ? expression(argument, body.span, argument.parts) : argument;
  if (body.kind === "inline" || body.kind === "specialize") {
    return expression({ ...body, props: substituteProps(body.props, bindings, findings) }, body.span, parts);
  }
  return parts.every((part, at) => part === body.parts[at]) ? body : expression(body, body.span, parts);
}

export function substituteProps(props: readonly Prop[], bindings: Bindings, findings: Findings): readonly Prop[] {
  return props.map(({ name, value }) => ({
    name,
    value: value.map((part) => {
      const argument = part.isParameter ? bindings.get(part.text) : undefined;
      if (!argument) return part;
      const isBareName = argument.kind === "name" && argument.parts.length === 0;
      const text = isBareName ? argument.name.text : argument.kind === "literal" ? argument.value : undefined;
      if (text === undefined) {
        findings.error(
          "invalid-prop",
          `${part.text} is used in a prop, so it must be a name or a string.`,
          argument.span,
        );
      }
      return { ...part, text: text ?? part.text, isParameter: false };
    }),
  }));
}
