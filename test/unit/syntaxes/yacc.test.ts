import assert from "node:assert/strict";
import { createRegistry } from "vscode-tmgrammar-test/dist/common";
import { parseGrammarTestCase, runGrammarTestCase } from "vscode-tmgrammar-test/dist/unit/index";

const CASES = String.raw`// SYNTAX TEST "source.yacc"
   %{ static char *s = "%}"; %}
//    ^^^^^^ meta.embedded.block.yacc storage.type.c
//                     ^^^^ meta.embedded.block.yacc string.quoted.double.yacc
   %token <a<b>> N 12 "n\t" <c> M
// ^^^^^^ keyword.control.directive.yacc - meta.embedded.block.yacc
//        ^^^^^^ entity.name.type.tag.yacc
//               ^ variable.other.symbol.yacc
//                 ^^ constant.numeric.yacc
//                      ^^ constant.character.escape.yacc
//                          ^^^ entity.name.type.tag.yacc
   %define lr.type ielr /* %% */
//         ^^^^^^^ support.type.property-name.yacc
//                      ^^^^^^^^ comment.block.yacc
   %%
// ^^ keyword.control.section.yacc
   sum[r]: '{' error { if (x) { $<i>$ = f($[a.b], @2, '}'); } } | %empty
// ^^^ entity.name.function.head.yacc
//     ^ variable.parameter.label.yacc
//         ^^^ string.quoted.single.yacc
//             ^^^^^ constant.language.token.yacc - meta.embedded.block.yacc
//                     ^^ meta.embedded.block.yacc keyword.control.c
//                              ^^^^^ variable.language.reference.yacc
//                                      ^ entity.name.function.c
//                                        ^^^^^^ variable.language.reference.yacc
//                                                              ^ keyword.operator.alternative.yacc - meta.embedded.block.yacc
//                                                                ^^^^^^ constant.language.empty.yacc
term
// <---- entity.name.function.head.yacc
   : N %prec M ;
//     ^^^^^ keyword.control.directive.yacc
   %%
   int main() { a: return 0; }
// ^^^ meta.embedded.block.yacc storage.type.c
//              ^ - entity.name.function.head.yacc
`;

describe("TextMate grammar of Yacc", () => {
  it("scopes the three sections and the code in them", async () => {
    const registry = createRegistry([{ path: "syntaxes/yacc.tmLanguage.json", scopeName: "source.yacc" }]);
    const testCase = parseGrammarTestCase(CASES);
    assert.equal(testCase.assertions.length, 8);
    assert.deepEqual(await runGrammarTestCase(registry, testCase), []);
  });
});
