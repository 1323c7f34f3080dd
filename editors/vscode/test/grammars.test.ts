// The TextMate grammars, run by the engine that VS Code uses.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { loadWASM, OnigScanner, OnigString } from "vscode-oniguruma";
import { INITIAL, parseRawGrammar, Registry } from "vscode-textmate";
import manifest from "../package.json";

const registry = new Registry({
  onigLib: loadWASM(readFileSync(require.resolve("vscode-oniguruma/release/onig.wasm"))).then(
    () => ({
      createOnigScanner: (patterns) => new OnigScanner(patterns),
      createOnigString: (text) => new OnigString(text),
    }),
  ),
  loadGrammar(syntax) {
    const file = `syntaxes/${syntax.replace("source.owl.", "")}.tmLanguage.json`;
    return Promise.resolve(parseRawGrammar(readFileSync(file, "utf8"), file));
  },
});

/** The text with each scoped token as «text|the last word of its scope». */
async function marked(syntax: string, text: string): Promise<string> {
  const grammar = await registry.loadGrammar(`source.owl.${syntax}`);
  assert.ok(grammar);
  let state = INITIAL;
  const lines = text.split("\n").map((line) => {
    const { tokens, ruleStack } = grammar.tokenizeLine(line, state);
    state = ruleStack;
    const pieces = tokens.map(({ startIndex, endIndex, scopes }) => {
      const piece = line.slice(startIndex, endIndex);
      return scopes[1] ? `«${piece}|${scopes[1].split(".").at(-2)}»` : piece;
    });
    return pieces.join("").replace(/\|(double|single)»«(?=[^|]*\|\1»)/g, "");
  });
  return lines.join("\n");
}

const CASES = {
  manchester: [
    "«Prefix:|import» «ex:|namespace» «<http://example.org/a#b>|link» «# A note|number-sign»",
    "«class:|frame» Cow «SubClassOf:|section» eats «only|expression» («not|expression» Meat)",
    "Handsome, some-one, «ex:|namespace»some",
    "«'part of (some) thing'|label» «min|expression» «2|numeric» 3D",
    "«xsd:|namespace»int[«>=|comparison» «1|numeric», «<|comparison»«5|numeric»,«>|comparison»«2|numeric»]",
    '«"one \\" # and|double»\n«Class: two"|double»«@en-GB|language» «true|language»',
    "«Rule:|frame» p(«?x|parameter», «-1.5f|numeric») «->|comparison» A(«?x|parameter»)",
  ],
  functional: [
    "«Prefix|import»(«:|namespace»=«<http://example.org/a#>|link») «# A note|number-sign»",
    "«SubClassOf|axiom»(«obo:|namespace»x#y «ObjectMinCardinality|expression»(«2|numeric» «:|namespace»Class))",
    '«Declaration|axiom»(«Class|entity»(«a:|namespace»b/c)) «"1)"|double»«^^|datatype»«xsd:|namespace»int',
  ],
  turtle: [
    "«@prefix|import» «ex:|namespace» «<http://example.org/a#>|link» . «# A note|number-sign»",
    "«ex:|namespace»a «a|axiom» [ «:|namespace»p «-1.5|numeric», «true|language» ] ; «a:|namespace»b «_:|namespace»c.",
    '«"""one " # and|double»\n«two"""|double»«@en|language» «\'3\'|single»«^^|datatype»«xsd:|namespace»int',
  ],
  obo: [
    '«[Term]|frame»\n«id:|tag» «XX:|namespace»1\n«name:|tag»« 5" nail: true |unquoted»«! A note|exclamation»',
    '«is_a:|axiom» «XX:|namespace»2 {«source|qualifier»=«"a ! b"|double»} «! fish|exclamation»',
    '«synonym:|tag» «"sea cow"|double» «EXACT|language» [«PMID:|namespace»1, «http://a.org/b|link»]',
  ],
};

for (const [syntax, cases] of Object.entries(CASES)) {
  for (const expected of cases) {
    const text = expected.replace(/«|\|[a-z-]+»/g, "");
    test(`${syntax}: ${text}`, async () => assert.equal(await marked(syntax, text), expected));
  }
}

for (const syntax of ["manchester", "functional"]) {
  test(`${syntax}: every keyword of the parser's grammar is highlighted`, async () => {
    const grammar = readFileSync(`../../grammars/${syntax}.lark`, "utf8");
    const keywords = [...grammar.matchAll(/"([A-Za-z]+:?)"i/g)].map((found) => found[1]);
    assert.ok(keywords.length > 50);
    for (const keyword of keywords) {
      assert.match(await marked(syntax, `${keyword} 1`), RegExp(`^«${keyword}\\|(?!namespace)`));
    }
  });
}

test("the first line tells the language of a file with an unknown extension", () => {
  const languageOf = (line: string) =>
    manifest.contributes.languages.find(
      ({ firstLine }) => firstLine && RegExp(firstLine).test(line),
    )?.id;
  assert.equal(languageOf("Prefix: : <http://example.org/>"), "owl-manchester");
  assert.equal(languageOf("Prefix(:=<http://example.org/>)"), "owl-functional");
  assert.equal(languageOf("PREFIX ex: <http://example.org/>"), undefined);
  assert.equal(languageOf('<?xml version="1.0"?>'), undefined);
});
